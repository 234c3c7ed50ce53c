//! What happens around every page, server function and API call, so that no handler can forget it.

use super::{Caller, Failure, client_address, cross_site, panel_api, upload, with_status};
use crate::{
    service::{App, Visit},
    ui,
};
use axum::{
    body::{Body, HttpBody},
    extract::{ConnectInfo, MatchedPath, Request, State},
    http::{HeaderValue, Uri, header},
    middleware::Next,
    response::{IntoResponse, Response},
};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use std::{net::SocketAddr, sync::Arc, time::Duration};
use tower_cookies::Cookies;

const BODY_TIMEOUT: Duration = Duration::from_secs(30);

/// A page replaces the policy with one that holds its nonce.
const DEFAULT_HEADERS: [(header::HeaderName, &str); 5] = [
    (header::CACHE_CONTROL, "no-store"),
    (header::CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::X_FRAME_OPTIONS, "DENY"),
];

pub async fn pass(
    State(app): State<Arc<App>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    cookies: Cookies,
    request: Request,
    next: Next,
) -> Response {
    let headers = request.headers();
    let address = client_address::of(peer.ip(), headers, &app.settings.server.trusted_proxies);
    let user_agent =
        headers.get(header::USER_AGENT).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let visit = Visit::new(app, address, user_agent, super::cookies::browser(&cookies));
    let caller = Caller::new(visit, headers.clone(), cookies);
    let (method, uri, route) =
        (request.method().clone(), request.uri().clone(), request.extensions().get::<MatchedPath>().cloned());

    let mut response = match admit(&caller, request).await {
        Ok(request) => next.run(request).await,
        Err(failure) => failure.into_response(),
    };
    if let Some(failure) = response.extensions_mut().remove::<Arc<Failure>>() {
        response = explain(&caller, &uri, &failure).await;
    }
    for (name, value) in DEFAULT_HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    // The route's pattern, because a real path or query can hold a token.
    tracing::debug!(%method, route = route.as_ref().map(MatchedPath::as_str), status = response.status().as_u16());
    response
}

async fn admit(caller: &Caller, request: Request) -> Result<Request, Failure> {
    let (mut parts, body) = request.into_parts();
    if !parts.method.is_safe() && cross_site::is_foreign(&parts.headers, caller.store()) {
        return Err(Failure::CrossSite);
    }
    let is_upload =
        [upload::PANEL_ROUTE, upload::FETCH_ROUTE, upload::PLAIN_ROUTE].contains(&parts.uri.path());
    let body =
        if is_upload { body } else { read_body(body, caller.app.settings.server.max_body_bytes).await? };
    parts.extensions.insert(caller.clone());
    Ok(Request::from_parts(parts, body))
}

async fn read_body(body: Body, max_bytes: usize) -> Result<Body, Failure> {
    if body.size_hint().lower() > max_bytes as u64 {
        return Err(Failure::TooLarge { max_bytes });
    }
    match tokio::time::timeout(BODY_TIMEOUT, Limited::new(body, max_bytes).collect()).await {
        Ok(Ok(collected)) => Ok(collected.to_bytes().into()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(Failure::TooLarge { max_bytes }),
        Ok(Err(_)) | Err(_) => Err(Failure::Incomplete),
    }
}

/// Puts a failure into the dialect of the door that was called.
async fn explain(caller: &Caller, uri: &Uri, failure: &Failure) -> Response {
    let refusal = failure.refusal(&caller.text);
    let response = if uri.path().starts_with(panel_api::PREFIX) {
        panel_api::refuse(failure, &refusal)
    } else {
        ui::refuse(caller, uri, &refusal).await
    };
    with_status(response, &refusal)
}
