//! The server functions that every signed-in page uses.

use crate::{
    domain::{Notice, Panel, Refusal},
    http,
    service::{Error, sessions},
    ui::{actions::caller, next::Next, page},
};
use leptos::prelude::*;
use secrecy::ExposeSecret;

/// By the cookie alone, so that a stolen token cannot extend itself.
#[server(endpoint = "renew")]
async fn renew() -> Result<String, Refusal> {
    let caller = caller();
    let Some(signed_in) = http::optional(caller.signed_in_by_cookie().await)? else {
        caller.clear_flow();
        return Err(Error::NotSignedIn.into());
    };
    let token = sessions::access_token(&caller, &signed_in, caller.app.settings.lifetimes.access_token)?;
    Ok(token.expose_secret().to_owned())
}

#[server(endpoint = "sign-out")]
pub async fn sign_out() -> Result<Next, Refusal> {
    let caller = caller();
    if let Some(signed_in) = http::optional(caller.signed_in().await)? {
        sessions::sign_out(&caller, &signed_in).await?;
    }
    caller.sign_out_browser().await?;
    caller.clear_flow();
    Ok(Next::to(page::url(Panel::Login.path(), Some(Notice::SignedOut), None)).signed_out())
}
