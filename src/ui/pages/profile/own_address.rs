//! Confirming the address that an account already has.

use super::{Section, own_email};
use crate::{
    domain::{Fields, Notice, Refusal},
    service::{self, profile::confirm_address},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Form, OtherAction, Submit},
        next::Next,
        page::{Page, t, t_with},
    },
};
use leptos::{prelude::*, server_fn::ServerFn};

#[derive(Clone, Copy)]
pub enum Standing {
    /// Or a staff member's, which is never asked for.
    Proven,
    Unproven,
    AwaitingCode,
}

impl Standing {
    pub async fn of(page: &Page) -> service::Result<Self> {
        let Some(own) = page.signed_in().ok().filter(|own| own.customer().email_proven_at.is_none()) else {
            return Ok(Self::Proven);
        };
        // A refused code keeps its form, and its message, even when the code has lapsed.
        let was_refused = page.submission.as_ref().is_some_and(|sent| sent.form == ConfirmOwnAddress::PATH);
        let is_awaiting = was_refused || confirm_address::is_awaiting_code(&page.caller, own).await?;
        Ok(if is_awaiting { Self::AwaitingCode } else { Self::Unproven })
    }

    pub fn card(self) -> Option<AnyView> {
        let (lead, form) = match self {
            Self::Proven => return None,
            Self::Unproven => (
                "own-address-lead",
                view! { <Form action=SendOwnAddressCode::PATH><button class="button">{t("own-address-send")}</button></Form> }.into_any(),
            ),
            Self::AwaitingCode => (
                "own-address-code-lead",
                view! {
                    <Form action=ConfirmOwnAddress::PATH>
                        <Field name="code" label="field-code" rule=Rule::Code autocomplete="one-time-code" first=true />
                        <div class="actions">
                            <Submit label="email-confirm" />
                            <OtherAction action=SendOwnAddressCode::PATH label="own-address-resend" />
                        </div>
                    </Form>
                }.into_any(),
            ),
        };
        let lead = t_with(lead, "email", &own_email());
        Some(view! { <section class="card"><h2>{t("own-address-heading")}</h2><p class="lead">{lead}</p>{form}</section> }.into_any())
    }
}

#[server(endpoint = "send-own-address-code")]
async fn send_own_address_code() -> Result<Next, Refusal> {
    let caller = caller();
    confirm_address::request(&caller, &caller.signed_in().await?).await?;
    Ok(Next::to(&caller, Section::Details.path()))
}

#[server(endpoint = "confirm-own-address")]
async fn confirm_own_address(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    confirm_address::confirm(&caller, &caller.signed_in().await?, caller.parse(&fields)?).await?;
    Ok(Section::Details.done(&caller, Notice::AddressConfirmed))
}
