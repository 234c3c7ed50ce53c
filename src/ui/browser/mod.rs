//! Calling server functions from the browser, with the token that it keeps.

pub mod token;
pub mod webauthn;

use super::next::Next;
use crate::domain::{Move, Notice, Panel, Refusal};
use gloo_net::http::Request;
use leptos::prelude::{document, location};
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

const RENEW: &str = "/api/renew";

pub enum Trouble {
    Refused(Refusal),
    /// No answer, or none of ours. It says nothing about the session.
    Unreachable,
}

/// Sends a form. When the token has lapsed, renews it and sends once more.
pub async fn submit<T: DeserializeOwned>(endpoint: &str, body: &JsValue) -> Result<T, Trouble> {
    match call(endpoint, body).await {
        Err(Trouble::Refused(refusal)) if refusal.is_not_signed_in() => {
            renew().await?;
            call(endpoint, body).await
        }
        outcome => outcome,
    }
}

/// Trades the cookie for a fresh token. Only a definite refusal signs the visitor out.
pub async fn renew() -> Result<(), Trouble> {
    let renewed = call::<String>(RENEW, &JsValue::UNDEFINED).await;
    if matches!(&renewed, Err(Trouble::Refused(refusal)) if refusal.is_not_signed_in()) {
        token::clear();
        let login = const { Panel::Login.after(Move::Unauthorized).unwrap() }.path();
        let here = String::from(js_sys::encode_uri_component(&location().pathname().unwrap_or_default()));
        go(&[&prefix(), login, "?notice=", Notice::SessionEnded.name(), "&redirect_to=", &here].concat());
    }
    renewed.map(|fresh| token::keep(&fresh))
}

async fn call<T: DeserializeOwned>(endpoint: &str, body: &JsValue) -> Result<T, Trouble> {
    let mut request = Request::post(&(prefix() + endpoint));
    if let Some(token) = token::read() {
        request = request.header("Authorization", &["Bearer ", &token].concat());
    }
    let request = request.body(body).map_err(|_| Trouble::Unreachable)?;
    let response = request.send().await.map_err(|_| Trouble::Unreachable)?;
    let text = response.text().await.map_err(|_| Trouble::Unreachable)?;
    if response.ok() {
        serde_json::from_str(&text).map_err(|_| Trouble::Unreachable)
    } else {
        Err(serde_json::from_str(&text).map_or(Trouble::Unreachable, Trouble::Refused))
    }
}

pub fn follow(next: &Next) {
    if let Some(token) = &next.token {
        token::keep(token);
    } else if next.signed_out {
        token::clear();
    }
    go(&next.location);
}

/// The language prefix of this page's address, if it has one.
fn prefix() -> String {
    document().document_element().and_then(|html| html.get_attribute("data-prefix")).unwrap_or_default()
}

fn go(url: &str) {
    drop(location().assign(url));
}

/// Asks for this page again with GET, even if a plain form's POST produced it.
pub fn refresh() {
    let here = location();
    drop(here.replace(&(here.pathname().unwrap_or_default() + &here.search().unwrap_or_default())));
}
