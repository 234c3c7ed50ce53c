//! A signed-in customer confirms their e-mail address on the way to a shop that takes only a proven one.

use super::{Card, PanelForm};
use crate::{
    domain::{Fields, Notice, Panel, Refusal},
    service::profile::confirm_address,
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, OtherAction, Submit},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::{Section, landing, paths},
};
use leptos::{prelude::*, server_fn::ServerFn};

#[component]
pub fn OwnAddressPanel() -> impl IntoView {
    let email = Page::current().signed_in().map(|own| own.customer().email.readable()).unwrap_or_default();
    view! {
        <Card panel=Panel::ProveAddress heading="own-address-heading" lead=t_with("own-address-code-lead", "email", &email)>
            <PanelForm action=ConfirmAddressForShop::PATH>
                <Field name="code" label="field-code" rule=Rule::Code autocomplete="one-time-code" first=true />
                <Submit label="email-confirm" />
                <div class="other-ways">
                    <OtherAction action=ResendCodeForShop::PATH label="code-resend" />
                    <a href=link(Section::Email.path())>{t("code-other-address")}</a>
                </div>
            </PanelForm>
        </Card>
    }
}

#[server(endpoint = "resend-code-for-shop")]
async fn resend_code_for_shop(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    confirm_address::request(&caller, &caller.signed_in().await?).await?;
    Ok(super::go(&caller, &fields, Panel::ProveAddress, Some(Notice::CodeSent)))
}

#[server(endpoint = "confirm-address-for-shop")]
async fn confirm_address_for_shop(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let own = caller.signed_in().await?;
    if own.customer().email_proven_at.is_none() {
        confirm_address::confirm(&caller, &own, caller.parse(&fields)?).await?;
    }
    Ok(Next::exactly(landing(&caller, &own, paths::redirect_target(&caller, &fields))))
}
