//! Takes `/fr` off the front of a path before it is routed.

use crate::service::App;
use axum::extract::{Request, State};
use std::sync::Arc;

#[derive(Clone)]
pub struct Prefix(pub String);

/// The APIs take any two letters, because shops have languages that we lack. Pages take only ours.
pub async fn strip(State(app): State<Arc<App>>, mut request: Request) -> Request {
    let target = request.uri().path_and_query().map_or("", |target| target.as_str());
    let Some((code, rest)) = target.strip_prefix('/').and_then(|target| target.split_at_checked(2)) else {
        return request;
    };
    let rest = match rest.chars().next() {
        Some('/') => rest.to_owned(),
        Some('?') | None => format!("/{rest}"),
        Some(_) => return request,
    };
    let for_an_api =
        super::rest::Dialect::of(&rest).is_some() && code.bytes().all(|b| b.is_ascii_lowercase());
    if let Some(uri) =
        rest.parse().ok().filter(|_| for_an_api || app.locales.languages().iter().any(|known| known == code))
    {
        let prefix = Prefix(code.to_owned());
        request.extensions_mut().insert(prefix);
        *request.uri_mut() = uri;
    }
    request
}
