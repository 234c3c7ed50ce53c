//! The browser's passkey dialogue, through WebAuthn's JSON forms.

use js_sys::{JSON, Object, Promise, Reflect};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, AbortSignal};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = PublicKeyCredential, js_name = parseCreationOptionsFromJSON)]
    fn creation_options(json: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_namespace = PublicKeyCredential, js_name = parseRequestOptionsFromJSON)]
    fn request_options(json: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_namespace = PublicKeyCredential, js_name = isConditionalMediationAvailable)]
    fn has_conditional_mediation() -> Result<Promise, JsValue>;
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
    let own = AbortController::new().ok()?;
    if let Some(earlier) = PENDING.replace(Some(own.clone())) {
        earlier.abort();
    }
    Some(own.signal())
}

pub fn has_been_asked() -> bool {
    PENDING.with_borrow(Option::is_some)
}

pub fn is_available() -> bool {
    let member = |owner: &JsValue, name: &str| Reflect::get(owner, &name.into()).unwrap_or_default();
    member(&member(&js_sys::global(), "PublicKeyCredential"), "parseRequestOptionsFromJSON").is_function()
}

pub async fn has_autofill() -> bool {
    let Ok(answer) = has_conditional_mediation() else { return false };
    JsFuture::from(answer).await.is_ok_and(|answer| answer.is_truthy())
}

/// The credential as JSON, or the name of the browser's error.
pub async fn ask(ask: Ask, options: &str, signal: &AbortSignal) -> Result<String, String> {
    let answer = async {
        let (request, options) = (Object::new(), JSON::parse(options)?);
        let options =
            if ask == Ask::Create { creation_options(&options) } else { request_options(&options) }?;
        Reflect::set(&request, &"publicKey".into(), &options)?;
        Reflect::set(&request, &"signal".into(), signal)?;
        if ask == Ask::Autofill {
            Reflect::set(&request, &"mediation".into(), &"conditional".into())?;
        }
        let credential =
            JsFuture::from(if ask == Ask::Create { create(&request) } else { get(&request) }?).await?;
        JSON::stringify(&credential).map(String::from)
    };
    answer.await.map_err(|error| {
        Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string()).unwrap_or_default()
    })
}
