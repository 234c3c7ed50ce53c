//! Calling server functions from the browser, with the token that it keeps.

mod location;
pub mod panels;
pub mod token;
pub mod webauthn;

pub use location::refresh;

use super::next::Next;
use crate::domain::{Move, Notice, Panel, Refusal};
use gloo_net::http::Request;
use leptos::prelude::document;
use location::{encoded_path, go, prefix};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{FormData, HtmlFormElement, UrlSearchParams};

const RENEW: &str = "/api/renew";
pub const KEEP_DRAFT: &str = "/api/keep-draft";
/// Says that a call comes from one of the staff's pages, where a browser has two sessions.
pub const STAFF_PAGE_HEADER: &str = "latchkey-staff-page";
/// In localStorage, once this device has been offered a passkey.
const OFFERED_KEY: &str = "latchkey_passkey_offered";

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
        keep_draft(".account form.edited").await;
        token::clear();
        let login = match is_staff_page() {
            true => "/admin/login",
            false => const { Panel::Login.after(Move::Unauthorized).unwrap() }.path(),
        };
        let here = encoded_path();
        go(&[&prefix(), login, "?notice=", Notice::SessionEnded.name(), "&redirect_to=", &here].concat());
    }
    renewed.map(|fresh| token::keep(&fresh))
}

async fn call<T: DeserializeOwned>(endpoint: &str, body: &JsValue) -> Result<T, Trouble> {
    serde_json::from_str(&send(endpoint, body).await?).map_err(|_| Trouble::Unreachable)
}

async fn send(endpoint: &str, body: &JsValue) -> Result<String, Trouble> {
    let mut request = Request::post(&(prefix() + endpoint));
    if let Some(token) = token::read() {
        request = request.header("Authorization", &["Bearer ", &token].concat());
    }
    if is_staff_page() {
        request = request.header(STAFF_PAGE_HEADER, "true");
    }
    let request = request.body(body).map_err(|_| Trouble::Unreachable)?;
    let response = request.send().await.map_err(|_| Trouble::Unreachable)?;
    let text = response.text().await.map_err(|_| Trouble::Unreachable)?;
    if response.ok() {
        Ok(text)
    } else {
        Err(serde_json::from_str(&text).map_or(Trouble::Unreachable, Trouble::Refused))
    }
}

/// Has the server keep what was typed in the first such form, since this page is about to go.
pub async fn keep_draft(selector: &str) {
    let form = document().query_selector(selector).ok().flatten();
    if let Some(body) = form.and_then(|form| body_of(form.unchecked_ref(), false)) {
        let page = encoded_path();
        drop(send(&[KEEP_DRAFT, "?page=", &page].concat(), &body).await);
    }
}

pub fn body_of(form: &HtmlFormElement, files: bool) -> Option<JsValue> {
    let data = FormData::new_with_form(form).ok()?;
    if files {
        return Some(data.into());
    }
    UrlSearchParams::new_with_str_sequence_sequence(&data).ok().map(Into::into)
}

pub async fn follow(next: Next) {
    if let Some(token) = &next.token {
        token::keep(token);
    }
    if next.signed_out {
        token::clear();
    } else {
        keep_draft(".account form.edited:not(.sending)").await;
    }
    let location = match next.passkey_offer {
        Some(offer) if webauthn::can_make_passkey().await && token::mark_once(OFFERED_KEY) => offer,
        _ => next.location,
    };
    if panels::leads_to_one(&location) { panels::show(location).await } else { go(&location) }
}

fn is_staff_page() -> bool {
    document().query_selector("body.staff-page").is_ok_and(|body| body.is_some())
}
