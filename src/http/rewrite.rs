//! Brings a URL into the form that the routes know, before it is routed.

use super::{graphql, panel_api, rest::Dialect};
use crate::{service::App, web::paths};
use axum::extract::{Request, State};
use std::sync::Arc;

/// The language that the URL started with.
#[derive(Clone)]
pub struct Prefix(pub String);

/// The URL was under `/admin/profile`.
#[derive(Clone)]
pub struct StaffProfile;

pub fn is_api(path: &str) -> bool {
    path.starts_with(panel_api::PREFIX) || path == graphql::PATH || Dialect::of(path).is_some()
}

/// The APIs take any two letters, because shops have languages that we lack. Pages take only ours.
fn without_language<'a>(app: &App, path: &'a str) -> Option<(&'a str, &'a str)> {
    let (code, rest) = path.strip_prefix('/')?.split_at_checked(2)?;
    let for_an_api = Dialect::of(rest).is_some() && code.bytes().all(|b| b.is_ascii_lowercase());
    let is_prefix = (rest.is_empty() || rest.starts_with('/'))
        && (for_an_api || app.locales.languages().iter().any(|known| known == code));
    is_prefix.then_some((code, if rest.is_empty() { "/" } else { rest }))
}

pub async fn apply(State(app): State<Arc<App>>, mut request: Request) -> Request {
    let uri = request.uri().clone();
    let mut path = uri.path();
    if let Some((code, rest)) = without_language(&app, path) {
        request.extensions_mut().insert(Prefix(code.to_owned()));
        path = rest;
    }
    if let Some(rest) = path.strip_prefix(paths::ADMIN).filter(|rest| rest.starts_with(paths::PROFILE)) {
        request.extensions_mut().insert(StaffProfile);
        path = rest;
    }
    // `DELETE …/sessions/` is more likely a missing id than a wish to end them all.
    if request.method().is_safe() || !is_api(path) {
        path = path.strip_suffix('/').filter(|rest| !rest.is_empty()).unwrap_or(path);
    }
    if path.len() != uri.path().len()
        && let Ok(target) =
            uri.query().map_or_else(|| path.to_owned(), |query| format!("{path}?{query}")).parse()
    {
        *request.uri_mut() = target;
    }
    request
}
