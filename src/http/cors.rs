//! Lets the scripts of a store's listed origins call the APIs.

use crate::{domain::Origin, web::Caller};
use axum::{
    http::{HeaderValue, Method, header},
    response::Response,
};

const GRANTS: [(header::HeaderName, &str); 5] = [
    (header::ACCESS_CONTROL_ALLOW_CREDENTIALS, "true"),
    (header::ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, DELETE"),
    (
        header::ACCESS_CONTROL_ALLOW_HEADERS,
        "Authorization, Content-Type, Accept-Language, X-Requested-With, X-WP-Nonce, Store, Content-Currency",
    ),
    (header::ACCESS_CONTROL_EXPOSE_HEADERS, "Retry-After"),
    (header::ACCESS_CONTROL_MAX_AGE, "3600"),
];

pub fn is_preflight(caller: &Caller, method: &Method) -> bool {
    method == Method::OPTIONS && caller.header(header::ACCESS_CONTROL_REQUEST_METHOD.as_str()).is_some()
}

pub fn grant(caller: &Caller, response: &mut Response) {
    let headers = response.headers_mut();
    headers.append(header::VARY, HeaderValue::from_static("Origin"));
    let origin = caller
        .header(header::ORIGIN.as_str())
        .and_then(Origin::parse)
        .filter(|origin| caller.store().trusts(origin));
    if let Some(origin) = origin.and_then(|origin| HeaderValue::from_str(origin.as_str()).ok()) {
        headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, origin);
        headers.extend(GRANTS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    }
}

/// For routes that read no cookie.
pub fn grant_to_all(response: &mut Response) {
    let grants = [
        (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"),
        (header::ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, Content-Type"),
        (header::ACCESS_CONTROL_EXPOSE_HEADERS, "WWW-Authenticate"),
    ];
    response.headers_mut().extend(grants.map(|(name, value)| (name, HeaderValue::from_static(value))));
}
