//! Asks for the address that a sign-in code goes to.

use super::{Card, PanelForm, ProviderButtons, passkey::PasskeySignIn};
use crate::{
    domain::{Agreed, Email, Fields, Notice, Panel, Refusal, SignInWays},
    service::access::sign_in_by_code,
    ui::{
        actions::caller,
        islands::{form::ACTION_FIELD, rule::Rule},
        kit::{Field, MarketingBox, Submit, Terms},
        next::Next,
        page::{Page, t, t_with},
    },
    web::{Caller, Flow},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

pub async fn show(page: Page) -> Response {
    if page.caller.store().sign_in == SignInWays::Password {
        return super::turn_to(&page, after!(CodeRequest, UsePassword));
    }
    super::show_to_guests(page, "code-request-heading", CodeRequestPanel).await
}

#[component]
fn CodeRequestPanel() -> impl IntoView {
    let page = Page::current();
    let flow = page.caller.flow();
    let asked_before = flow.email.filter(|_| flow.code_token.is_some());
    let value = asked_before.or_else(|| page.errand()?.login_hint()).unwrap_or_default();
    let is_first = super::is_code_first(&page);
    let other_ways = || {
        view! {
            <PasskeySignIn autofills=true />
            <p class="aside"><a href=super::password_href(after!(CodeRequest, UsePassword))>{t("code-request-password")}</a></p>
        }
    };
    let autocomplete = if is_first { "username webauthn" } else { "email" };
    view! {
        <Card panel=Panel::CodeRequest heading="code-request-heading" lead=t_with("code-request-lead", "store", &page.caller.store().name)>
            {is_first.then(ProviderButtons)}
            <PanelForm action=RequestSignInCode::PATH>
                <Field name="email" label="field-email" rule=Rule::Email autocomplete value first=true />
                <MarketingBox />
                <Terms />
                <Submit label="forgot-submit" />
            </PanelForm>
            {is_first.then(other_ways)}
        </Card>
    }
}

/// For the login and register forms, after their own button. It takes the address that has been typed there.
#[component]
pub fn CodeButton() -> impl IntoView {
    (Page::current().caller.store().sign_in != SignInWays::Password).then(|| {
        view! { <button type="submit" class="button second" name=ACTION_FIELD value=UseSignInCode::PATH>{t("code-request-button")}</button> }
    })
}

pub(super) async fn send(
    caller: &Caller,
    fields: &Fields,
    email: &Email,
    notice: Option<Notice>,
) -> Result<Next, Refusal> {
    let token = sign_in_by_code::request(caller, email).await?;
    let earlier = caller.flow();
    // The panel that sends a code again has no box.
    let was_ticked = notice.is_some() && earlier.wants_marketing && earlier.email == Some(email.readable());
    let wants_marketing =
        was_ticked || (caller.store().legal.asks_marketing && fields.get(Agreed::MARKETING).is_some());
    let code_token = Some(token.expose_secret().to_owned());
    caller.set_flow(&Flow { code_token, wants_marketing, ..caller.flow_for(email) })?;
    Ok(super::go(caller, fields, after!(CodeRequest, Submitted), notice))
}

#[server(endpoint = "request-sign-in-code")]
async fn request_sign_in_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    send(&caller, &fields, &caller.parse(&fields)?, None).await
}

#[server(endpoint = "use-sign-in-code")]
async fn use_sign_in_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    match ["email", "username"].into_iter().find_map(|name| Email::parse(fields.text(name)?).ok()) {
        Some(email) => send(&caller, &fields, &email, None).await,
        None => Ok(super::go(&caller, &fields, after!(Login, UseCode), None)),
    }
}
