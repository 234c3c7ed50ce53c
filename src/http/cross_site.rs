//! The defence against forged requests. Browsers say where a request comes from, and a page cannot lie about it.

use crate::domain::{Origin, Store};
use axum::http::{HeaderMap, header};

/// Whether a browser sent this for a page that is not the store's.
pub fn is_foreign(headers: &HeaderMap, store: &Store) -> bool {
    let get = |name: &str| headers.get(name).map(|value| value.to_str().unwrap_or("unreadable"));
    let origin = get(header::ORIGIN.as_str()).map(Origin::parse);
    if origin.as_ref().is_some_and(|origin| origin.as_ref().is_some_and(|origin| store.trusts(origin))) {
        return false;
    }
    match (get("sec-fetch-site"), origin) {
        (Some(site), _) => !matches!(site, "same-origin" | "none"),
        // An older browser, or plain HTTP.
        (None, Some(origin)) => {
            origin.is_none_or(|origin| Some(origin.authority()) != get(header::HOST.as_str()))
        }
        // Not a browser, so it holds nobody else's cookie.
        (None, None) => false,
    }
}
