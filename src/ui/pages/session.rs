//! Renewing the token, and signing out.

use super::admin;
use crate::{
    domain::{Notice, Panel, Refusal},
    http,
    service::{Error, sessions},
    ui::{
        actions::caller,
        kit::{Form, Submit},
        next::Next,
        page::{self, Page, t, t_with},
    },
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

/// By the cookie alone, so that a stolen token cannot extend itself.
#[server(endpoint = "renew")]
async fn renew() -> Result<String, Refusal> {
    let caller = caller();
    let Some(signed_in) = http::optional(caller.account_by_cookie().await)? else {
        caller.clear_flow();
        return Err(Error::NotSignedIn.into());
    };
    let token = sessions::access_token(&caller, &signed_in, caller.app.settings.lifetimes.access_token)?;
    Ok(token.expose_secret().to_owned())
}

/// For a shop's sign-out link. It asks first, because any site can make a browser follow a link.
pub async fn show(page: Page) -> Response {
    if page.account().is_err() {
        let login = if admin::is_admin_path(page.uri.path()) { admin::LOGIN } else { Panel::Login.path() };
        return Redirect::to(&page.caller.path(login)).into_response();
    }
    let content = || {
        view! {
            <section class="card centred">
                <h1>{t("sign-out")}</h1>
                <p class="lead">{t_with("sign-out-question", "store", &Page::current().caller.store().name)}</p>
                <Form action=SignOut::PATH><Submit label="sign-out" /></Form>
            </section>
        }
    };
    page.render("sign-out", content).await
}

#[server(endpoint = "sign-out")]
pub async fn sign_out() -> Result<Next, Refusal> {
    let caller = caller();
    let mut login = Panel::Login.path();
    if let Some(own) = http::optional(caller.account().await)? {
        sessions::sign_out(&caller.of_account(&own), &own).await?;
        login = own.staff().map_or(login, |_| admin::LOGIN);
    }
    caller.sign_out_browser().await?;
    caller.clear_flow();
    Ok(Next::to(&caller, &page::url(login, Some(Notice::SignedOut), None)).signed_out())
}
