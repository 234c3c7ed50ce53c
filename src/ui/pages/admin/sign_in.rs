use super::STATUS;
use crate::{
    domain::{Fields, Refusal},
    service::{
        access::staff::sign_in::{self as use_case, StaffSignIn as Outcome},
        staff::invitations,
    },
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, NoticeBanner, Submit},
        next::Next,
        page::{DespiteOutage, Page, link, t, t_with},
        pages::panels::{self, PanelForm, passkey::PasskeySignIn},
    },
    web::{Door, landing, paths::SSO_LOGIN},
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(DespiteOutage(page): DespiteOutage) -> Response {
    if let Some(own) = page.account().ok().filter(|own| own.staff().is_some())
        && page.submission.is_none()
        && page.query.text("prompt") != Some("login")
    {
        return Redirect::to(&landing(&page.caller, own, page.redirect_to())).into_response();
    }
    page.render("staff-login-heading", LoginCard).await
}

#[component]
fn LoginCard() -> impl IntoView {
    let page = Page::current();
    let settings = &page.caller.app.settings.staff;
    let form = || {
        view! {
            <PanelForm action=StaffSignIn::PATH>
                <Field name="username" label="field-login-name" rule=Rule::LoginName autocomplete="username webauthn" first=true />
                <Field name="password" label="field-password" rule=Rule::Password autocomplete="current-password" />
                <Submit label="login-submit" />
            </PanelForm>
            <PasskeySignIn autofills=true />
        }
    };
    view! {
        <section class="card" aria-labelledby="heading">
            <h1 id="heading">{t("staff-login-heading")}</h1>
            <p class="lead">{t_with("staff-login-lead", "store", &page.caller.store().name)}</p>
            <NoticeBanner />
            {settings.sso.as_ref().map(|_| view! { <p class="providers"><a class="button" href=panels::with_redirect(SSO_LOGIN)>{t("sso-sign-in")}</a></p> })}
            {(settings.uses_database || !settings.fixed.is_empty()).then(form)}
            {settings.uses_database.then(|| view! { <p class="aside"><a href=link(invitations::PATH)>{t("login-forgot")}</a></p> })}
            <p class="aside muted">{t_with("staff-login-address", "address", &page.caller.address().to_string())}</p>
        </section>
    }
}

#[server(endpoint = "staff-sign-in")]
async fn staff_sign_in(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let opened = match use_case::sign_in(&caller, caller.parse(&fields)?).await {
        Ok(Outcome::Done(opened)) => Ok(*opened),
        Ok(Outcome::StatusOnly(token)) => {
            caller.keep_status_token(&token);
            return Ok(Next::to(&caller, STATUS).signed_out());
        }
        Err(error) => Err(error),
    };
    Ok(Next::enter(&caller, Door::Staff, &fields, opened).await?)
}
