//! After a provider that vouches for no address: ask for one, and for the code that is mailed to it.

use super::{Card, PanelForm, code::CodePanel, own_address::OwnAddressPanel, sent_again};
use crate::{
    domain::{Email, Fields, Notice, Panel, ProviderFailure, Refusal},
    service::{
        self,
        access::social::{self, Claim},
    },
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Submit, Terms},
        next::Next,
        page::{Page, t},
    },
    web::{Caller, Door, Flow, landing},
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};

fn claim(caller: &Caller) -> service::Result<Claim> {
    Ok(caller.flow().claim.filter(|claim| claim.is_live(caller)).ok_or(ProviderFailure::WrongState)?)
}

pub async fn show(page: Page) -> Response {
    if claim(&page.caller).is_ok() {
        return page.render("prove-address-heading", ProveAddressPanel).await;
    }
    match page.signed_in() {
        Ok(own) if own.customer().email_proven_at.is_none() && page.errand().is_some() => {
            page.render("own-address-heading", OwnAddressPanel).await
        }
        Ok(own) => Redirect::to(&landing(&page.caller, own, page.redirect_to())).into_response(),
        Err(_) => super::turn_to(&page, after!(ProveAddress, Return)),
    }
}

#[component]
fn ProveAddressPanel() -> impl IntoView {
    let page = Page::current();
    if page.caller.flow().email.is_some() && page.query.text("email") != Some("ask") {
        let (verify, resend) = (ConfirmProviderAddress::PATH, SendProviderCode::PATH);
        return view! { <CodePanel panel=Panel::ProveAddress heading="activation-heading" lead="prove-address-code-lead" submit="reset-code-submit" verify resend /> }.into_any();
    }
    view! {
        <Card panel=Panel::ProveAddress heading="prove-address-heading" lead=t("prove-address-lead")>
            <PanelForm action=SendProviderCode::PATH>
                <Field name="email" label="field-email" rule=Rule::Email autocomplete="email" first=true />
                <Terms />
                <Submit label="forgot-submit" />
            </PanelForm>
        </Card>
    }
    .into_any()
}

#[server(endpoint = "send-provider-code")]
async fn send_provider_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let email: Email = caller.parse(&fields)?;
    let is_again = caller.flow().email == Some(email.readable());
    let claim = social::request_code(&caller, claim(&caller)?, &email).await?;
    caller.set_flow(&Flow { claim: Some(claim), ..Flow::of(&email) })?;
    Ok(super::go(&caller, &fields, Panel::ProveAddress, is_again.then_some(Notice::CodeSent)))
}

#[server(endpoint = "confirm-provider-address")]
async fn confirm_provider_address(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let opened = match claim(&caller) {
        Ok(claim) => social::confirm(&caller, &claim, caller.parse(&fields)?).await,
        Err(spent) => return sent_again::onward(&caller, &fields, Panel::ProveAddress, None, spent).await,
    };
    Ok(Next::enter(&caller, Door::Customers, &fields, opened).await?)
}
