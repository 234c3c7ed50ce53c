use super::{code::CodePanel, register::CORRECTS, sent_again};
use crate::{
    domain::{Email, Fields, Notice, Panel, Refusal, forms::MailedCode},
    service::access::{
        activate::{self, Activation},
        after_proof::AfterProof,
    },
    ui::{actions::caller, next::Next, page::Page},
    web::{Door, Flow, cookies::Finished, paths},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

pub async fn show(page: Page) -> Response {
    super::show_to_guests(page, "activation-heading", ActivationPanel).await
}

#[component]
fn ActivationPanel() -> impl IntoView {
    let has_registered = Page::current().caller.flow().registration.is_some();
    let register = || {
        paths::with_parameter(
            &super::password_href(after!(Activation, OtherAddress)),
            &format!("{CORRECTS}=true"),
        )
    };
    view! {
        <CodePanel
            panel=Panel::Activation
            heading="activation-heading"
            lead=if has_registered { "activation-lead" } else { "activation-lead-unsure" }
            submit="activation-submit"
            verify=Activate::PATH
            resend=ResendActivation::PATH
            other_address=has_registered.then(register)
        />
    }
}

#[server(endpoint = "activate")]
async fn activate(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let form: MailedCode = caller.parse(&fields)?;
    let (email, own) = (form.email.clone(), caller.own_registration(&form.email));
    let mut flow = Flow::of(&email);
    let (panel, notice) = match activate::activate_and_enter(&caller, form, own).await {
        Ok(AfterProof::Stays(Activation::Done)) => {
            flow.finished = Some(Finished::Activation);
            (after!(Activation, RightCode), Notice::Activated)
        }
        Ok(AfterProof::Stays(Activation::ChoosePassword(token))) => {
            flow.reset_token = Some(token.expose_secret().to_owned());
            (after!(Activation, PasswordUnclear), Notice::ChoosePassword)
        }
        Ok(AfterProof::Enters(opened)) => {
            caller.set_flow(&Flow { finished: Some(Finished::Activation), ..flow })?;
            return Ok(Next::enter(&caller, Door::Customers, &fields, opened.map(|opened| *opened)).await?);
        }
        Err(error) => {
            return sent_again::onward(&caller, &fields, Panel::Activation, Some(&email), error).await;
        }
    };
    caller.set_flow(&flow)?;
    Ok(super::go(&caller, &fields, panel, Some(notice)))
}

#[server(endpoint = "resend-activation")]
async fn resend_activation(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let email: Email = caller.parse(&fields)?;
    let flow = caller.flow_for(&email);
    activate::resend(&caller, &email, flow.registration).await?;
    caller.set_flow(&flow)?;
    Ok(super::go(&caller, &fields, Panel::Activation, Some(Notice::CodeSent)))
}
