use crate::ui::{
    islands::passkey::{LivePasskey, PasskeySpec},
    page::t,
};
use leptos::prelude::*;

/// The submit button of a form that takes a passkey's answer. `begin` is the server function that gives the challenge.
#[component]
pub fn PasskeyButton(
    begin: &'static str,
    label: &'static str,
    #[prop(optional)] creates: bool,
    #[prop(optional)] autofills: bool,
    #[prop(optional)] proves: bool,
) -> impl IntoView {
    let spec = PasskeySpec {
        begin: begin.to_owned(),
        creates,
        autofills,
        proves,
        label: t(label),
        cancelled: t("passkey-cancelled"),
        already_there: t("passkey-already-there"),
        unreachable: t("error-unreachable"),
    };
    view! { <LivePasskey spec /> }
}
