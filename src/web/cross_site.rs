//! The defence against forged requests. Browsers say where a request comes from, and a page cannot lie about it.

use crate::domain::{Origin, Store};
use axum::http::{HeaderMap, header};

/// Whether a browser sent this for a page that is not the store's.
pub fn is_foreign(headers: &HeaderMap, store: &Store) -> bool {
    !origin(headers).flatten().is_some_and(|origin| store.trusts(&origin)) && is_from_elsewhere(headers)
}

/// Whether a script or a form of another origin sent this, a listed one included. Following a link does not count.
pub fn is_cross_origin(headers: &HeaderMap, store: &Store) -> bool {
    origin(headers).is_some_and(|origin| origin.as_ref() != Some(&store.url)) && is_from_elsewhere(headers)
}

fn get<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name).map(|value| value.to_str().unwrap_or("unreadable"))
}

fn origin(headers: &HeaderMap) -> Option<Option<Origin>> {
    get(headers, header::ORIGIN.as_str()).map(Origin::parse)
}

fn is_from_elsewhere(headers: &HeaderMap) -> bool {
    match (get(headers, "sec-fetch-site"), origin(headers)) {
        (Some(site), _) => !matches!(site, "same-origin" | "none"),
        // An older browser, or plain HTTP.
        (None, Some(origin)) => {
            origin.is_none_or(|origin| Some(origin.authority()) != get(headers, header::HOST.as_str()))
        }
        // Not a browser, so it holds nobody else's cookie.
        (None, None) => false,
    }
}
