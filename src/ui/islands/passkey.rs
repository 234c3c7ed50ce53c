use super::form::{FormState, find};
use crate::{
    domain::Ceremony,
    ui::browser::{
        self, Trouble, body_of,
        webauthn::{self, Ask},
    },
};
use leptos::{ev, html, prelude::*, task::spawn_local};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

#[derive(Clone, Serialize, Deserialize)]
pub struct PasskeySpec {
    /// The server function that gives the challenge.
    pub begin: String,
    pub creates: bool,
    pub autofills: bool,
    /// It gives fresh proof for a form that has a button of its own.
    pub proves: bool,
    pub label: String,
    pub cancelled: String,
    pub already_there: String,
    pub unreachable: String,
}

/// Asks the browser for a passkey, and sends its form with the answer. It has its place from the start, so that
/// nothing moves when the WASM arrives, and goes only where the browser knows no passkeys.
#[island]
pub fn LivePasskey(spec: PasskeySpec) -> impl IntoView {
    let form = expect_context::<FormState>();
    let (label, proves, spec) = (spec.label.clone(), spec.proves, StoredValue::new(spec));
    let [ceremony, credential] = [(); 2].map(|()| NodeRef::<html::Input>::new());
    let available = RwSignal::new(None);

    let run = move |ask: Ask| async move {
        let turn = webauthn::take_turn()?;
        let spec = spec.get_value();
        let element = credential.get_untracked()?.form()?;
        // Adding a passkey needs fresh proof before the browser is asked.
        let body = if spec.creates { body_of(&element, false)? } else { JsValue::UNDEFINED };
        let trouble = match browser::submit::<Ceremony>(&spec.begin, &body).await {
            // The visitor has left the panel, or asked again.
            Ok(_) if turn.aborted() => return None,
            Ok(begun) => match webauthn::ask(ask, &begun.options, &turn).await {
                Ok(answer) => {
                    ceremony.get_untracked()?.set_value(&begun.state);
                    credential.get_untracked()?.set_value(&answer);
                    return if proves {
                        find(&element, "button:not([type=button])").map(|own| own.click())
                    } else {
                        element.request_submit().ok()
                    };
                }
                Err(name) if name == "InvalidStateError" => spec.already_there,
                Err(_) => spec.cancelled,
            },
            Err(Trouble::Refused(refusal)) if spec.creates => {
                form.show(&element, refusal).await;
                return None;
            }
            Err(Trouble::Refused(refusal)) => refusal.message,
            Err(Trouble::Unreachable) => spec.unreachable,
        };
        if ask != Ask::Autofill && !turn.aborted() {
            form.raise(&element, trouble).await;
        }
        None
    };
    Effect::new(move || {
        available.set(Some(webauthn::is_available()));
        if webauthn::is_available() && spec.read_value().autofills {
            spawn_local(async move {
                if webauthn::has_autofill().await && !webauthn::has_been_asked() {
                    run(Ask::Autofill).await;
                }
            });
        }
    });
    let clicked = move |event: ev::MouseEvent| {
        event.prevent_default();
        form.alert.set(String::new());
        spawn_local(async move {
            run(if spec.read_value().creates { Ask::Create } else { Ask::Get }).await;
        });
    };
    view! {
        <div class="passkey" class:off=move || available.get() == Some(false)>
            <input type="hidden" name=if proves { "proof_ceremony" } else { "ceremony" } node_ref=ceremony />
            <input type="hidden" name=if proves { "proof_credential" } else { "credential" } node_ref=credential />
            <button type=if proves { "button" } else { "submit" } class="button" disabled=move || available.get().is_none() on:click=clicked>{label}</button>
        </div>
    }
}
