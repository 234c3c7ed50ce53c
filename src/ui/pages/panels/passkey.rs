//! Signing in with a passkey, at the customers' door or the staff's.

use super::PanelForm;
use crate::{
    domain::{Ceremony, Fields, Refusal},
    service::access::factors::passkeys,
    ui::{actions::caller, kit::PasskeyButton, next::Next, page::Page},
    web::{Door, paths},
};
use leptos::{prelude::*, server_fn::ServerFn};

/// With `autofills`, the page has a field whose `autocomplete` ends in `webauthn`.
#[component]
pub fn PasskeySignIn(autofills: bool) -> impl IntoView {
    let page = Page::current();
    let (begin, action) = match paths::is_admin_path(page.uri.path()) {
        true => (BeginStaffPasskey::PATH, StaffPasskey::PATH),
        false => (BeginCustomerPasskey::PATH, CustomerPasskey::PATH),
    };
    passkeys::are_possible(&page.caller).then(
        || view! { <PanelForm action><PasskeyButton begin label="passkey-sign-in" autofills /></PanelForm> },
    )
}

#[server(endpoint = "begin-passkey-sign-in")]
async fn begin_customer_passkey() -> Result<Ceremony, Refusal> {
    Ok(passkeys::begin_sign_in(&caller())?)
}

#[server(endpoint = "passkey-sign-in")]
async fn customer_passkey(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let opened =
        passkeys::sign_in_after(&caller, caller.parse(&fields)?, caller.flow().second_step.map(Into::into))
            .await;
    Ok(Next::enter(&caller, Door::Customers, &fields, opened).await?)
}

#[server(endpoint = "begin-staff-passkey-sign-in")]
async fn begin_staff_passkey() -> Result<Ceremony, Refusal> {
    Ok(passkeys::begin_sign_in(&caller().among_staff())?)
}

#[server(endpoint = "staff-passkey-sign-in")]
async fn staff_passkey(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let opened = passkeys::sign_in(&caller.among_staff(), caller.parse(&fields)?).await;
    Ok(Next::enter(&caller, Door::Staff, &fields, opened).await?)
}
