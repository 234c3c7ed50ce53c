//! The browser's passkey dialogue.
//!
//! It translates to and from JSON itself: older browsers lack WebAuthn's helpers for that, and so do the
//! credentials of some password managers.

use js_sys::{Array, Function, JSON, Object, Promise, Reflect, Uint8Array};
use leptos::prelude::window;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, AbortSignal};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "credentials"])]
    fn create(request: &Object) -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ["navigator", "credentials"])]
    fn get(request: &Object) -> Result<Promise, JsValue>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ask {
    Create,
    Get,
    /// Among the name field's suggestions, without a dialogue.
    Autofill,
}

thread_local! {
    static PENDING: RefCell<Option<AbortController>> = const { RefCell::new(None) };
}

/// Ends any earlier request: a browser runs one at a time, and the autofill's never ends by itself.
pub fn take_turn() -> Option<AbortSignal> {
    give_up();
    let own = AbortController::new().ok()?;
    PENDING.set(Some(own.clone()));
    Some(own.signal())
}

pub fn give_up() {
    if let Some(earlier) = PENDING.take() {
        earlier.abort();
    }
}

pub fn has_been_asked() -> bool {
    PENDING.with_borrow(Option::is_some)
}

fn member(owner: &JsValue, name: &str) -> JsValue {
    Reflect::get(owner, &name.into()).unwrap_or_default()
}

fn set(owner: &JsValue, name: &str, value: &JsValue) {
    drop(Reflect::set(owner, &name.into(), value));
}

/// `None` where the owner has no such method.
fn call(owner: &JsValue, method: &str) -> Option<JsValue> {
    member(owner, method).dyn_into::<Function>().ok()?.call0(owner).ok()
}

fn interface() -> JsValue {
    member(&js_sys::global(), "PublicKeyCredential")
}

pub fn is_available() -> bool {
    interface().is_truthy()
}

async fn says_yes(question: &str) -> bool {
    let Some(answer) = call(&interface(), question) else { return false };
    JsFuture::from(Promise::resolve(&answer)).await.is_ok_and(|answer| answer.is_truthy())
}

pub async fn has_autofill() -> bool {
    says_yes("isConditionalMediationAvailable").await
}

pub async fn can_make_passkey() -> bool {
    says_yes("isUserVerifyingPlatformAuthenticatorAvailable").await
}

/// Turns a member from base64url into bytes, if it is there.
fn decode(owner: &JsValue, name: &str) {
    let Some(text) = member(owner, name).as_string() else { return };
    let bytes: Vec<_> =
        window().atob(&respelt(&text, "-_", "+/")).unwrap_or_default().chars().map(|c| c as u8).collect();
    set(owner, name, &Uint8Array::from(bytes.as_slice()).buffer());
}

fn encoded(buffer: &JsValue) -> JsValue {
    let text: String = Uint8Array::new(buffer).to_vec().into_iter().map(char::from).collect();
    respelt(window().btoa(&text).unwrap_or_default().trim_end_matches('='), "+/", "-_").into()
}

/// Between the two alphabets of base64.
fn respelt(text: &str, from: &str, to: &str) -> String {
    text.chars()
        .map(|c| from.chars().zip(to.chars()).find(|(each, _)| *each == c).map_or(c, |pair| pair.1))
        .collect()
}

fn options_of(json: &str) -> Result<JsValue, JsValue> {
    let options = JSON::parse(json)?;
    decode(&options, "challenge");
    decode(&member(&options, "user"), "id");
    for list in ["allowCredentials", "excludeCredentials"] {
        let credentials = member(&options, list).dyn_into::<Array>().unwrap_or_default();
        credentials.iter().for_each(|credential| decode(&credential, "id"));
    }
    Ok(options)
}

fn json_of(credential: &JsValue) -> Result<String, JsValue> {
    let (json, response, own) = (Object::new(), Object::new(), member(credential, "response"));
    for name in ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"] {
        if let Some(bytes) = Some(member(&own, name)).filter(JsValue::is_object) {
            set(&response, name, &encoded(&bytes));
        }
    }
    set(&response, "transports", &call(&own, "getTransports").unwrap_or_default());
    set(&json, "response", &response);
    set(&json, "id", &member(credential, "id"));
    set(&json, "rawId", &encoded(&member(credential, "rawId")));
    set(&json, "type", &member(credential, "type"));
    set(&json, "clientExtensionResults", &call(credential, "getClientExtensionResults").unwrap_or_default());
    JSON::stringify(&json).map(String::from)
}

/// The credential as JSON, or the name of the browser's error.
pub async fn ask(ask: Ask, options: &str, signal: &AbortSignal) -> Result<String, String> {
    let answer = async {
        let request = Object::new();
        set(&request, "publicKey", &options_of(options)?);
        set(&request, "signal", signal);
        if ask == Ask::Autofill {
            set(&request, "mediation", &"conditional".into());
        }
        json_of(&JsFuture::from(if ask == Ask::Create { create(&request) } else { get(&request) }?).await?)
    };
    answer.await.map_err(|error| member(&error, "name").as_string().unwrap_or_default())
}
