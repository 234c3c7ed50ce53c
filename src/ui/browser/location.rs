//! This page's URL, and leaving it.

use leptos::prelude::{document, location};

/// The language prefix of this page's address, if it has one.
pub fn prefix() -> String {
    document().document_element().and_then(|html| html.get_attribute("data-prefix")).unwrap_or_default()
}

pub fn go(url: &str) {
    drop(location().assign(url));
}

/// This page's path and query.
pub fn here() -> String {
    location().pathname().unwrap_or_default() + &location().search().unwrap_or_default()
}

/// Asks for this page again with GET, even if a plain form's POST produced it.
pub fn refresh() {
    drop(location().replace(&here()));
}

/// This page's path, as the value of a parameter.
pub fn encoded_path() -> String {
    js_sys::encode_uri_component(&location().pathname().unwrap_or_default()).into()
}
