//! Asking who the visitor is, inside the form that needs to know.

use super::{
    fields::Field,
    form::{AccountHint, CurrentForm, Hidden},
    passkey::PasskeyButton,
};
use crate::{
    domain::{Ceremony, Refusal, forms::FreshProof},
    service::access::{
        factors::passkeys,
        proof::{FirstStep, Means},
    },
    ui::{
        actions::caller,
        islands::rule::Rule,
        page::{Page, link, t, t_with},
    },
    web::paths,
};
use leptos::{prelude::*, server_fn::ServerFn};

/// Goes before the submit button of a form whose server function may need fresh proof. It stays hidden until then, unless `open`.
/// With `has_password`, the form asks for the current password already. An account without one is then asked for a
/// mailed code, however fresh its session is.
#[component]
pub fn Proof(#[prop(optional)] open: bool, #[prop(optional)] has_password: bool) -> impl IntoView {
    let (page, means) = (Page::current(), use_context::<Means>()?);
    let own = page.account().ok()?;
    let replaces_password = has_password && means.first == FirstStep::MailedCode;
    let is_hidden =
        (own.is_fresh(&page.caller) && !replaces_password) || !(open || CurrentForm::asks_for_proof());
    let first = match means.first {
        FirstStep::Password if has_password => ().into_any(),
        FirstStep::Password => view! {
            <Field name=FreshProof::PASSWORD label="proof-password" rule=Rule::Password autocomplete="current-password" first=!is_hidden />
            <AccountHint name=own.account_name() />
        }.into_any(),
        FirstStep::MailedCode => view! {
            <p>{t_with("proof-mailed", "email", &own.customer().email.readable())}</p>
            <Field name=FreshProof::MAILED_CODE label="proof-mailed-code" rule=Rule::Code autocomplete="one-time-code" first=!is_hidden />
        }.into_any(),
        FirstStep::Sso => {
            let start = link(&format!("{}?prompt=login", paths::SSO_LOGIN));
            view! { <p>{t("proof-sso")}</p><a class="button" href=start target="_blank">{t("sso-sign-in")}</a> }.into_any()
        }
        FirstStep::Passkey => view! { <p>{t("second-step-passkey-lead")}</p> }.into_any(),
    };
    let has_passkey = means.passkey && passkeys::are_possible(&page.caller);
    Some(view! {
        <fieldset class="proof" hidden=is_hidden disabled=is_hidden>
            <legend>{t("proof-heading")}</legend>
            {(!replaces_password).then(|| view! { <Hidden name=FreshProof::ASKED value="true" /> })}
            {first}
            {means.app.then(|| view! { <Field name=FreshProof::APP_CODE label="proof-app-code" rule=Rule::LoginName autocomplete="one-time-code" /> })}
            {has_passkey.then(|| view! { <PasskeyButton begin=BeginProofPasskey::PATH label="proof-passkey" proves=true /> })}
        </fieldset>
    })
}

#[server(endpoint = "begin-proof-passkey")]
async fn begin_proof_passkey() -> Result<Ceremony, Refusal> {
    Ok(passkeys::begin_sign_in(&caller().own().await?.0)?)
}
