use super::{code::CodePanel, sent_again};
use crate::{
    domain::{Fields, Notice, Panel, Refusal, forms::MailedCode},
    service::access::forgot_password,
    ui::{actions::caller, next::Next, page::Page},
    web::Flow,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

pub async fn show(page: Page) -> Response {
    page.render("reset-code-heading", ResetCodePanel).await
}

#[component]
fn ResetCodePanel() -> impl IntoView {
    view! {
        <CodePanel
            panel=Panel::ResetCode
            heading="reset-code-heading"
            lead="reset-code-lead"
            submit="reset-code-submit"
            verify=VerifyResetCode::PATH
            resend=ResendResetCode::PATH
            other_address=super::href(after!(ResetCode, OtherAddress))
        />
    }
}

#[server(endpoint = "verify-reset-code")]
async fn verify_reset_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let form: MailedCode = caller.parse(&fields)?;
    let (email, flow) = (form.email.clone(), caller.flow_for(&form.email));
    let token = match forgot_password::verify_code(&caller, form).await {
        Ok(token) => token,
        Err(error) => {
            return sent_again::onward(&caller, &fields, Panel::ResetCode, Some(&email), error).await;
        }
    };
    caller.set_flow(&Flow { reset_token: Some(token.expose_secret().to_owned()), ..flow })?;
    Ok(super::go(&caller, &fields, after!(ResetCode, RightCode), None))
}

#[server(endpoint = "resend-reset-code")]
async fn resend_reset_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    super::forgot::request(&fields, Some(Notice::CodeSent)).await
}
