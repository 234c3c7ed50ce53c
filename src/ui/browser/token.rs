//! The access token in localStorage. Where storage is blocked or full, the cookie alone carries the session.

use gloo_storage::{LocalStorage, Storage};

pub const KEY: &str = "ct_auth_token";

/// Raw, because gloo's typed calls would wrap the token in JSON quotes that a shop's scripts do not expect.
fn storage() -> Option<web_sys::Storage> {
    // `raw` throws where storage is blocked.
    leptos::prelude::window().local_storage().ok().flatten().map(|_| LocalStorage::raw())
}

pub fn read() -> Option<String> {
    let token = storage()?.get_item(KEY).ok()??;
    // Another script may have left something here that no header can carry.
    token.bytes().all(|b| b.is_ascii_graphic()).then_some(token)
}

pub fn keep(token: &str) {
    if storage().is_some_and(|storage| storage.set_item(KEY, token).is_err()) {
        clear();
    }
}

pub fn clear() {
    drop(storage().map(|storage| storage.remove_item(KEY)));
}

/// A shop on this origin may keep a guest's token here, for the sign-in to carry along.
pub fn is_a_guests() -> bool {
    let claims = read().and_then(|token| Some(token.split('.').nth(1)?.replace('-', "+").replace('_', "/")));
    claims
        .and_then(|claims| leptos::prelude::window().atob(&claims).ok())
        .is_some_and(|json| json.contains(r#""type":"guest""#))
}

/// True the first time on this device, and never where storage is blocked.
pub fn mark_once(key: &str) -> bool {
    storage()
        .is_some_and(|storage| storage.get_item(key) == Ok(None) && storage.set_item(key, "true").is_ok())
}
