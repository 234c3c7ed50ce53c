use super::{LOGIN, STATUS, Section};
use crate::{
    domain::{Fields, Refusal},
    http::{Caller, providers::SSO_LOGIN},
    service::{
        self,
        sessions::{Opened, SignedIn},
        staff::sign_in::{self as use_case, StaffSignIn as Outcome},
    },
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, NoticeBanner, Submit},
        next::Next,
        page::{self, DespiteOutage, Page, t, t_with},
        pages::panels::{self, PanelForm, passkey::PasskeySignIn, second_step::Door},
    },
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(DespiteOutage(page): DespiteOutage) -> Response {
    if let Some(own) = page.account().ok().filter(|own| own.staff().is_some())
        && page.submission.is_none()
        && page.query.text("prompt") != Some("login")
    {
        let target =
            page.redirect_to().filter(|_| !own.owes_factor()).map(|target| target.as_str().to_owned());
        return Redirect::to(&target.unwrap_or_else(|| home(&page.caller, own))).into_response();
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
            <p class="aside muted">{t_with("staff-login-address", "address", &page.caller.address().to_string())}</p>
        </section>
    }
}

/// The address of their first role, or else their first tool.
pub fn home(caller: &Caller, own: &SignedIn) -> String {
    if own.owes_factor() {
        return caller.path(Section::Security.path());
    }
    match own.staff().and_then(|staff| use_case::home(caller, staff)) {
        Some(address) => address.to_owned(),
        None => caller.path(Section::open_to(own).next().map_or(LOGIN, Section::path)),
    }
}

pub async fn enter(caller: &Caller, fields: &Fields, opened: &Opened) -> service::Result<Next> {
    let entered = panels::enter(caller, fields, opened).await?;
    Ok(match page::redirect_target(caller, fields).filter(|_| !opened.signed_in.owes_factor()) {
        Some(_) => entered,
        None => Next { location: home(caller, &opened.signed_in), ..entered },
    })
}

#[server(endpoint = "staff-sign-in")]
async fn staff_sign_in(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    Ok(match use_case::sign_in(&caller, caller.parse(&fields)?).await {
        Err(service::Error::SecondStepNeeded(ticket)) => {
            Next::exactly(Door::Staff.ask(&caller, &ticket, page::redirect_target(&caller, &fields))?)
        }
        Err(error) => return Err(error.into()),
        Ok(Outcome::Done(opened)) => enter(&caller, &fields, &opened).await?,
        Ok(Outcome::StatusOnly(token)) => {
            caller.keep_status_token(&token);
            Next::to(&caller, STATUS).signed_out()
        }
    })
}
