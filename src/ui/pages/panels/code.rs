//! What the panels that take a mailed code have in common.

use super::{Card, PanelForm};
use crate::{
    domain::Panel,
    service::base::mail,
    ui::{
        islands::rule::Rule,
        kit::{Field, Hidden, OtherAction, Submit, Terms},
        page::{Page, t, t_with},
    },
    web::paths,
};
use leptos::prelude::*;

/// Asks for a mailed code, and for the address too when this browser did not start the flow.
/// `verify` and `resend` are server functions; the other texts are message keys.
#[component]
pub fn CodePanel(
    panel: Panel,
    heading: &'static str,
    lead: &'static str,
    submit: &'static str,
    verify: &'static str,
    resend: &'static str,
    /// Where a mistyped address is corrected. Without it, this panel asks for another.
    #[prop(optional_no_strip, into)]
    other_address: Option<String>,
) -> impl IntoView {
    let page = Page::current();
    let email = page.caller.flow().email.filter(|_| page.query.text("email") != Some("ask"));
    let is_known = email.is_some();
    let lead = email.as_ref().map_or_else(|| t("code-lead-anonymous"), |email| t_with(lead, "email", email));
    let ask = paths::with_parameter(&super::href(panel), "email=ask");
    // The code may be from a registration in another browser.
    let from_elsewhere =
        (is_known && panel == Panel::Activation && other_address.is_some()).then(|| ask.clone());
    let ask = other_address.unwrap_or(ask);
    let uses_mailbox = mail::uses_mailbox(&page.caller);
    let may_make_account = matches!(panel, Panel::SignInCode | Panel::ProveAddress);
    let address = || {
        match email {
        Some(value) => view! { <Hidden name="email" value /> }.into_any(),
        None => view! { <Field name="email" label="field-email" rule=Rule::Email autocomplete="email" first=true /> }.into_any(),
    }
    };
    view! {
        <Card panel heading lead>
            <PanelForm action=verify>
                {uses_mailbox.then(|| view! { <p class="notice">{t("mailbox-hint")}</p> })}
                {address()}
                <Field name="code" label="field-code" rule=Rule::Code autocomplete="one-time-code" first=is_known />
                {may_make_account.then(Terms)}
                <Submit label=submit />
                <div class="other-ways">
                    <OtherAction action=resend label="code-resend" />
                    {is_known.then(|| view! { <a href=ask>{t("code-other-address")}</a> })}
                    {from_elsewhere.map(|ask| view! { <a href=ask>{t("code-from-elsewhere")}</a> })}
                </div>
            </PanelForm>
        </Card>
    }
}
