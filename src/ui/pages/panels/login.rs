use super::{
    Card, PanelForm, ProviderButtons,
    code_request::{self, CodeButton},
    passkey::PasskeySignIn,
};
use crate::{
    domain::{Fields, Notice, Panel, Refusal},
    service::access::sign_in::{self, SignIn as Outcome},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Submit, Terms},
        next::Next,
        page::{Page, t, t_with},
    },
    web::Door,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Response {
    let is_refused = page.submission.as_ref().is_some_and(|sent| sent.form == SignIn::PATH);
    if super::is_code_first(&page) && !is_refused && !has_just_chosen_password(&page) {
        return code_request::show(page).await;
    }
    super::show_to_guests(page, "login-tab", LoginPanel).await
}

fn has_just_chosen_password(page: &Page) -> bool {
    use Notice::{Activated, PasswordReset, PasswordResetWaysRemoved, ResetDone};
    matches!(page.notice(), Some(Activated | PasswordReset | PasswordResetWaysRemoved | ResetDone))
}

#[component]
fn LoginPanel() -> impl IntoView {
    let page = Page::current();
    let store = page.caller.store();
    let label = if store.asks_username { "field-login-name" } else { "field-email" };
    let name = page
        .caller
        .flow()
        .email
        .filter(|_| has_just_chosen_password(&page))
        .or_else(|| page.errand()?.login_hint())
        .unwrap_or_default();
    let (has_name, has_providers) = (!name.is_empty(), !store.social.is_empty());
    view! {
        <Card panel=Panel::Login heading="login-heading" lead=t_with("login-lead", "store", &store.name)>
            <ProviderButtons />
            <PanelForm action=SignIn::PATH>
                <Field name="username" label rule=Rule::LoginName autocomplete="username webauthn" value=name first=!has_name />
                <Field name="password" label="field-password" rule=Rule::Password autocomplete="current-password" first=has_name />
                <Submit label="login-submit" />
                <CodeButton />
            </PanelForm>
            <PasskeySignIn autofills=true />
            <p class="aside"><a href=super::href(after!(Login, ForgotPassword))>{t("login-forgot")}</a></p>
            {has_providers.then(Terms)}
        </Card>
    }
}

#[server(endpoint = "sign-in")]
async fn sign_in(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let opened = match sign_in::sign_in(&caller, caller.parse(&fields)?).await {
        Ok(Outcome::Done(opened)) => Ok(*opened),
        Ok(Outcome::NotActivated { email, registration }) => {
            caller.remember_registration(&email, registration)?;
            return Ok(super::go(&caller, &fields, after!(Login, NotActivated), Some(Notice::NotActivated)));
        }
        Err(error) => Err(error),
    };
    Ok(Next::enter(&caller, Door::Customers, &fields, opened).await?)
}
