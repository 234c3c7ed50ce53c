//! Offers a passkey after a sign-in. The browser decides whether to come here, since it knows what the device can do.

use super::{Card, PanelForm};
use crate::{
    domain::{Ceremony, Fields, Panel, Refusal},
    service::access::factors::passkeys,
    ui::{
        actions::caller,
        kit::PasskeyButton,
        next::Next,
        page::{Page, t},
    },
    web::{landing, paths},
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Response {
    let Ok(own) = page.signed_in() else {
        return super::turn_to(&page, after!(PasskeyOffer, Unauthorized));
    };
    let onward = landing(&page.caller, own, page.redirect_to());
    if !own.is_fresh(&page.caller) {
        return Redirect::to(&onward).into_response();
    }
    let content = move || {
        let onward = onward.clone();
        view! {
            <Card panel=Panel::PasskeyOffer heading="passkey-offer-heading" lead=t("passkey-offer-lead")>
                <PanelForm action=AcceptPasskeyOffer::PATH>
                    <PasskeyButton begin=BeginOfferedPasskey::PATH label="passkey-add" creates=true />
                </PanelForm>
                <p class="aside"><a href=onward>{t("passkey-offer-decline")}</a></p>
            </Card>
        }
    };
    page.render("passkey-offer-heading", content).await
}

#[server(endpoint = "begin-offered-passkey")]
async fn begin_offered_passkey() -> Result<Ceremony, Refusal> {
    let caller = caller();
    Ok(passkeys::begin_adding(&caller, &caller.signed_in().await?).await?)
}

#[server(endpoint = "accept-passkey-offer")]
async fn accept_passkey_offer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let own = caller.signed_in().await?;
    passkeys::add(&caller, &own, caller.parse(&fields)?).await?;
    Ok(Next::exactly(landing(&caller, &own, paths::redirect_target(&caller, &fields))))
}
