//! Renewing the token, and signing out.

use super::panels::PanelForm;
use crate::{
    domain::{Fields, Notice, Panel, Refusal},
    service::{
        self, Error,
        access::sessions::{self, Ended},
    },
    ui::{
        actions::caller,
        kit::Submit,
        next::Next,
        page::{DespiteOutage, Page, t, t_with},
    },
    web::{Caller, Failure, Side, paths},
};
use axum::{
    http::Method,
    response::{IntoResponse, Redirect, Response},
};
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

/// By the cookie alone, so that a stolen token cannot extend itself.
#[server(endpoint = "renew")]
async fn renew() -> Result<String, Refusal> {
    let caller = caller();
    let Some(signed_in) = sessions::optional(caller.account_by_cookie().await)? else {
        caller.clear_flow();
        return Err(Error::NotSignedIn.into());
    };
    // The shop's scripts read the kept token, so it is the customer's where the browser has both sessions.
    let signed_in = match signed_in.staff() {
        Some(_) => sessions::optional(caller.customer_by_cookie().await)?.unwrap_or(signed_in),
        None => signed_in,
    };
    let token = sessions::access_token(&caller, &signed_in, caller.app.settings.lifetimes.access_token)?;
    Ok(token.expose_secret().to_owned())
}

/// For a shop's sign-out link. It asks first, because any site can make a browser follow a link.
pub async fn show(page: Page) -> Response {
    match page.account() {
        Ok(_) => ask(page).await,
        Err(_) => {
            let target = page.redirect_to().map(|target| target.as_str().to_owned());
            Redirect::to(&target.unwrap_or_else(|| page.caller.path(Panel::Login.path()))).into_response()
        }
    }
}

/// For a link in the shop's back office. It asks only when the link was on another site.
pub async fn show_to_staff(DespiteOutage(page): DespiteOutage, method: Method) -> Result<Response, Failure> {
    let caller = &page.caller;
    let is_meant = method == Method::GET && caller.has_followed_own_link();
    if !is_meant || page.signed_in().is_ok() {
        return Ok(ask(page).await);
    }
    Ok(Redirect::to(&leave(caller, paths::STAFF_LOGIN).await?.location).into_response())
}

async fn ask(page: Page) -> Response {
    let content = || {
        view! {
            <section class="card centred">
                <h1>{t("sign-out")}</h1>
                <p class="lead">{t_with("sign-out-question", "store", &Page::current().caller.store().name)}</p>
                <PanelForm action=SignOut::PATH><Submit label="sign-out" /></PanelForm>
            </section>
        }
    };
    page.render("sign-out", content).await
}

/// `login` is where to go when the cookie names no session.
async fn leave(caller: &Caller, mut login: &'static str) -> service::Result<Next> {
    let ended = caller.sign_out_browser().await?;
    // The token may be that of another session.
    if let Some(token) = caller.bearer()
        && let Some(own) = sessions::optional(sessions::by_token(caller, token).await)?
        && (own.staff().is_some() || caller.side == Side::Customer)
    {
        sessions::sign_out(&caller.of_account(&own), &own).await?;
    }
    caller.clear_flow();
    match ended {
        Ended::Staff(Some(keycloak)) => return Ok(Next::exactly(keycloak).signed_out()),
        Ended::Staff(None) => login = paths::STAFF_LOGIN,
        Ended::Customer | Ended::Nothing => {}
    }
    Ok(Next::to(caller, &paths::url(login, Some(Notice::SignedOut), None)).signed_out())
}

#[server(endpoint = "sign-out")]
pub async fn sign_out(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (caller, login) = (caller(), Panel::Login.path());
    let next = leave(&caller, login).await?;
    // A staff member's way may lead past Keycloak, whose session must end too.
    let target =
        paths::redirect_target(&caller, &fields).filter(|_| next.location.starts_with(&caller.path(login)));
    Ok(target.map_or(next, |target| Next::exactly(target.as_str()).signed_out()))
}
