use crate::{
    domain::Refusal,
    ui::browser::{self, Trouble, body_of},
};
use leptos::{ev, html, prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlFormElement, ScrollIntoViewOptions, ScrollLogicalPosition};

/// The hidden field that names a plain form's server function.
pub const FORM_FIELD: &str = "_form";
/// A second button names another server function under this name.
#[cfg(feature = "ssr")]
pub const ACTION_FIELD: &str = "_action";

/// What a form shares with its fields.
#[derive(Clone, Copy)]
pub struct FormState {
    /// Messages by field name, from the server or from the live checks.
    pub errors: RwSignal<Vec<(String, String)>>,
    /// For the confirmation field to compare with.
    pub new_password: RwSignal<String>,
    /// For the fields that follow the chosen country.
    pub country: RwSignal<String>,
    pub sending: RwSignal<bool>,
    /// It holds text that is not saved.
    pub edited: RwSignal<bool>,
    /// What is wrong with the form as a whole.
    pub alert: RwSignal<String>,
}

impl FormState {
    pub(super) async fn show(self, form: &HtmlFormElement, refusal: Refusal) {
        // A passkey's answer works once, and must not stand in the way of a password.
        if let Some(answer) = find(form, "[name=proof_credential]") {
            answer.unchecked_ref::<web_sys::HtmlInputElement>().set_value("");
        }
        // A postcode that has been questioned is kept when it is sent again.
        if let Some((kept, postcode)) = find(form, "[name=kept_postcode]").zip(find(form, "[name=postcode]"))
            && refusal.fields.iter().any(|(name, _)| name == "postcode")
        {
            let typed = postcode.unchecked_ref::<web_sys::HtmlInputElement>().value();
            let both = [&self.country.get_untracked(), " ", typed.trim()].concat();
            kept.unchecked_ref::<web_sys::HtmlInputElement>().set_value(&both);
        }
        let proof = find(form, "fieldset.proof").filter(|_| refusal.code == Refusal::PROOF_NEEDED);
        let first = match proof {
            Some(proof) => {
                for name in ["hidden", "disabled"] {
                    drop(proof.remove_attribute(name));
                }
                find(form, ".proof :is(input:not([type=hidden]), a, button)")
            }
            None => refusal
                .fields
                .first()
                .and_then(|(name, _)| find(form, &["[name='", name, "']:not([type=hidden])"].concat())),
        };
        self.errors.set(refusal.fields);
        match first {
            Some(field) => bring_to_notice(&field).await,
            None => self.raise(form, refusal.message).await,
        }
    }

    /// Says what is wrong with the form as a whole.
    pub(super) async fn raise(self, form: &HtmlFormElement, message: String) {
        self.alert.set(message);
        if let Some(alert) = find(form, "[role=alert]") {
            bring_to_notice(&alert).await;
        }
    }
}

async fn bring_to_notice(element: &HtmlElement) {
    // The message must be in the page before focus makes a screen reader look for it.
    leptos::task::tick().await;
    drop(element.focus());
    // Focus leaves a field at the screen's edge, with its message beyond it.
    let nearest = ScrollIntoViewOptions::new();
    nearest.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&nearest);
}

/// A plain form that posts to `page` until it is hydrated, and calls `endpoint` itself afterwards.
#[island]
pub fn LiveForm(
    endpoint: String,
    page: String,
    refusal: Option<Refusal>,
    unreachable: String,
    files: bool,
    children: Children,
) -> impl IntoView {
    let (edited, refusal) = (RwSignal::new(refusal.is_some()), refusal.unwrap_or_default());
    let alert = RwSignal::new(if refusal.fields.is_empty() { refusal.message } else { String::new() });
    let state = FormState {
        errors: RwSignal::new(refusal.fields),
        new_password: RwSignal::default(),
        country: RwSignal::default(),
        sending: RwSignal::new(false),
        edited,
        alert,
    };
    provide_context(state);

    let form = NodeRef::<html::Form>::new();
    let live = RwSignal::new(false);
    Effect::new(move || {
        live.set(true);
        // Back may restore the page as it was left: in the middle of sending.
        window_event_listener(ev::pageshow, move |_| state.sending.set(false));
    });

    let own_endpoint = endpoint.clone();
    let submit = move |event: ev::SubmitEvent| {
        let Some((form, body)) =
            form.get_untracked().and_then(|form| body_of(&form, files).map(|body| (form, body)))
        else {
            return;
        };
        event.prevent_default();
        // A date that does not exist would be sent as an empty one, and clear the saved date.
        let bad_date = form.query_selector("[type=date]:invalid").ok().flatten();
        if state.sending.get_untracked()
            || bad_date
                .is_some_and(|input| !input.unchecked_ref::<web_sys::HtmlInputElement>().report_validity())
        {
            return;
        }
        state.sending.set(true);
        alert.set(String::new());
        let endpoint = event
            .submitter()
            .and_then(|button| button.get_attribute("value"))
            .unwrap_or_else(|| own_endpoint.clone());
        let unreachable = unreachable.clone();
        spawn_local(async move {
            match browser::submit(&endpoint, &body).await {
                Ok(next) => return browser::follow(next).await,
                Err(Trouble::Unreachable) => state.raise(&form, unreachable).await,
                Err(Trouble::Refused(refusal)) => state.show(&form, refusal).await,
            }
            state.sending.set(false);
        });
    };

    view! {
        <form
            node_ref=form
            method="post"
            action=page
            enctype=files.then_some("multipart/form-data")
            novalidate
            class:live=move || live.get()
            class:sending=move || state.sending.get()
            class:edited=move || edited.get()
            on:submit=submit
        >
            <div role="alert" tabindex="-1" autofocus=!alert.read_untracked().is_empty()>{move || Some(alert.get()).filter(|text| !text.is_empty()).map(|text| view! { <p class="alert">{text}</p> })}</div>
            <input type="hidden" name=FORM_FIELD value=endpoint />
            {children()}
        </form>
    }
}

pub(super) fn find(form: &HtmlFormElement, selector: &str) -> Option<HtmlElement> {
    form.query_selector(selector).ok()??.dyn_into().ok()
}
