//! What happens around every page, server function and API call, so that no handler can forget it.

use super::{
    client_address, cors, graphql, oidc, panel_api, request_id,
    rest::{self, Dialect},
    rewrite::{Prefix, StaffProfile, is_api},
};
use crate::{
    config::ServerSettings,
    domain::{Invalid, Origin, Problem},
    service::{App, Arrival, Visit, access::authority::Authority},
    ui,
    web::{Caller, Failure, Side, caller, cookies, cross_site, paths, upload, with_status},
};
use axum::{
    body::{Body, HttpBody},
    extract::{ConnectInfo, MatchedPath, Request, State},
    http::{HeaderValue, Method, StatusCode, Uri, header},
    middleware::Next,
    response::{IntoResponse, Response},
};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use std::{net::SocketAddr, sync::Arc, time::Instant};
use tower_cookies::Cookies;
use tracing::Instrument;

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
    let is_proxy =
        app.settings.server.trusted_proxies.iter().any(|range| range.contains(&peer.ip().to_canonical()));
    let id = request_id::of(request.headers(), is_proxy);
    // At the highest level, so that no setting takes the id off an error.
    let span = tracing::error_span!("request", request_id = id.to_str().unwrap_or_default());
    let caller = span.in_scope(|| identify(app, peer, is_proxy, cookies, &request));
    let mut response = answer(caller, request, next).instrument(span).await;
    response.headers_mut().insert(request_id::HEADER, id);
    response
}

async fn answer(caller: Caller, request: Request, next: Next) -> Response {
    let started = Instant::now();
    let (method, uri, route) =
        (request.method().clone(), request.uri().clone(), request.extensions().get::<MatchedPath>().cloned());

    let is_api = is_api(uri.path());
    let is_open_to_all = oidc::is_back_channel(uri.path());
    let mut response = match admit(&caller, request).await {
        Ok(_) if (is_api || is_open_to_all) && cors::is_preflight(&caller, &method) => {
            StatusCode::NO_CONTENT.into_response()
        }
        Ok(request) => next.run(request).await,
        Err(failure) => failure.into_response(),
    };
    if let Some(failure) = response.extensions_mut().remove::<Arc<Failure>>() {
        response = explain(&caller, &uri, &failure).await;
    }
    if is_api {
        cors::grant(&caller, &mut response);
    } else if is_open_to_all {
        cors::grant_to_all(&mut response);
    }
    for (name, value) in DEFAULT_HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    // The route's pattern, because a real path or query can hold a token.
    tracing::debug!(%method, route = route.as_ref().map(MatchedPath::as_str), status = response.status().as_u16(), micros = started.elapsed().as_micros() as u64);
    if let Some(route) = route {
        response.extensions_mut().insert(route);
    }
    response
}

fn side_of(request: &Request) -> Side {
    let path = request.uri().path();
    let is_for_staff = paths::is_admin_path(path)
        || ["/rest/admin", "/rest/auth/admin", "/api/admin-", "/guard/staff"]
            .iter()
            .any(|start| path.starts_with(start))
        || request.extensions().get::<StaffProfile>().is_some()
        || request.headers().contains_key(ui::STAFF_PAGE_HEADER);
    if is_for_staff { Side::Staff } else { Side::Customer }
}

fn identify(app: Arc<App>, peer: SocketAddr, is_proxy: bool, jar: Cookies, request: &Request) -> Caller {
    let (headers, proxies) = (request.headers(), &app.settings.server.trusted_proxies);
    let header = |name: &str| headers.get(name).and_then(|value| value.to_str().ok());
    let host_name = |authority: &str| Origin::host_of(authority).trim_end_matches('.').to_ascii_lowercase();
    let forwarded_host = header("x-forwarded-host").filter(|_| is_proxy).map(host_name);
    let guard_query = super::guards::query(request.uri());
    let arrival = Arrival {
        store: guard_query.text("store"),
        host: &header("host").or(request.uri().host()).map(host_name).unwrap_or_default(),
        forwarded_host: forwarded_host.as_deref(),
        address: client_address::of(peer.ip(), headers, proxies),
        user_agent: header("user-agent").unwrap_or_default(),
        prefix: request.extensions().get().map(|Prefix(code)| code.as_str()),
        accept_language: header("accept-language").unwrap_or_default(),
        browser: cookies::browser(&jar),
        bearer: caller::bearer(headers).map(Into::into),
    };
    let mut visit = Visit::new(app, arrival);
    visit.on_pages = !is_api(request.uri().path());
    Caller::new(visit, headers.clone(), jar, side_of(request))
}

async fn admit(caller: &Caller, request: Request) -> Result<Request, Failure> {
    let (mut parts, body) = request.into_parts();
    if !parts.method.is_safe()
        && !oidc::takes_foreign_posts(parts.uri.path())
        && cross_site::is_foreign(&parts.headers, caller.store())
    {
        return Err(Failure::CrossSite);
    }
    let is_upload = [
        upload::PANEL_ROUTE,
        upload::FETCH_ROUTE,
        upload::PLAIN_ROUTE,
        rest::AVATAR_PATH,
        upload::IMPORT_FETCH_ROUTE,
        upload::IMPORT_PLAIN_ROUTE,
        upload::SETTINGS_FETCH_ROUTE,
        upload::SETTINGS_PLAIN_ROUTE,
    ]
    .contains(&parts.uri.path());
    let body = if is_upload { body } else { read_body(body, &caller.app.settings.server).await? };
    // The audit log of a key's own doings must hold the address that it really called from.
    let caller = if parts.uri.path().starts_with("/rest/admin") {
        caller.clone()
    } else {
        for_back_end(caller.clone(), &parts.method).await?
    };
    parts.extensions.insert(caller);
    Ok(Request::from_parts(parts, body))
}

/// A shop's back end may name its visitor's address. Without an API key the header is ignored.
async fn for_back_end(caller: Caller, method: &Method) -> Result<Caller, Failure> {
    const HEADER: &str = "x-client-address";
    let visit = match (caller.api_key(), caller.header(HEADER)) {
        (Some(key), Some(named)) => {
            let authority = Authority::of_key(&caller, key).await?;
            let address =
                named.trim().parse().map_err(|_| Invalid::field(HEADER, Problem::AddressMalformed))?;
            caller.on_behalf_of(address, &authority)
        }
        // These routes need no key, so a dead one only means that the caller is limited like anyone.
        (Some(key), None) if !method.is_safe() => match Authority::of_key(&caller, key).await {
            Ok(authority) => caller.of_back_end(&authority),
            Err(_) => return Ok(caller),
        },
        _ => return Ok(caller),
    };
    Ok(caller.with_visit(visit))
}

async fn read_body(body: Body, settings: &ServerSettings) -> Result<Body, Failure> {
    let max_bytes = settings.max_body_bytes;
    if body.is_end_stream() {
        return Ok(body);
    }
    if body.size_hint().lower() > max_bytes as u64 {
        return Err(Failure::TooLarge { max_bytes });
    }
    match tokio::time::timeout(settings.client_timeout.into(), Limited::new(body, max_bytes).collect()).await
    {
        Ok(Ok(collected)) => Ok(collected.to_bytes().into()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(Failure::TooLarge { max_bytes }),
        Ok(Err(_)) | Err(_) => Err(Failure::Incomplete),
    }
}

/// Puts a failure into the dialect of the door that was called.
async fn explain(caller: &Caller, uri: &Uri, failure: &Failure) -> Response {
    let refusal = failure.refusal(caller.text());
    let response = if uri.path().starts_with(panel_api::PREFIX) {
        panel_api::refuse(failure, &refusal)
    } else if let Some(dialect) = Dialect::of(uri.path()) {
        dialect.refuse(failure, &refusal)
    } else if uri.path() == graphql::PATH {
        graphql::refuse(failure, &refusal)
    } else if oidc::is_back_channel(uri.path()) {
        oidc::refuse(failure, &refusal)
    } else {
        ui::refuse(caller, uri, &refusal).await
    };
    with_status(response, &refusal)
}
