use super::code::CodePanel;
use crate::{
    domain::{Email, Fields, Notice, Panel, Refusal, forms::MailedCode},
    service::access::activate::{self, Activation},
    ui::{actions::caller, next::Next, page::Page},
    web::Flow,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

pub async fn show(page: Page) -> Response {
    super::show_to_guests(page, "activation-heading", ActivationPanel).await
}

#[component]
fn ActivationPanel() -> impl IntoView {
    view! {
        <CodePanel
            panel=Panel::Activation
            heading="activation-heading"
            lead="activation-lead"
            submit="activation-submit"
            verify=Activate::PATH
            resend=ResendActivation::PATH
        />
    }
}

#[server(endpoint = "activate")]
async fn activate(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let form: MailedCode = caller.parse(&fields)?;
    let (mut flow, own) = (Flow::of(&form.email), caller.own_registration(&form.email));
    let (panel, notice) = match activate::activate(&caller, form, own).await? {
        Activation::Done => (after!(Activation, RightCode), Notice::Activated),
        Activation::ChoosePassword(token) => {
            flow.reset_token = Some(token.expose_secret().to_owned());
            (after!(Activation, PasswordUnclear), Notice::ChoosePassword)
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
