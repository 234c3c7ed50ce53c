use super::{Card, CodeFields, PanelForm};
use crate::{
    domain::{Fields, Notice, Panel, Refusal, forms::MailedCode},
    http::Flow,
    service::forgot_password,
    ui::{
        actions::caller,
        kit::{OtherAction, Submit},
        next::Next,
        page::{Page, t, t_with},
    },
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

pub async fn show(page: Page) -> Response {
    page.render("reset-code-heading", ResetCodePanel).await
}

#[component]
fn ResetCodePanel() -> impl IntoView {
    let email = super::awaited_address();
    let lead = email
        .as_ref()
        .map_or_else(|| t("code-lead-anonymous"), |email| t_with("reset-code-lead", "email", email));
    view! {
        <Card panel=Panel::ResetCode heading="reset-code-heading" lead>
            <PanelForm action=VerifyResetCode::PATH>
                <CodeFields email />
                <Submit label="reset-code-submit" />
                <OtherAction action=ResendResetCode::PATH label="code-resend" />
            </PanelForm>
        </Card>
    }
}

#[server(endpoint = "verify-reset-code")]
async fn verify_reset_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let form: MailedCode = caller.parse(&fields)?;
    let flow = caller.flow_for(&form.email);
    let token = forgot_password::verify_code(&caller, form).await?;
    caller.set_flow(&Flow { reset_token: Some(token.expose_secret().to_owned()), ..flow })?;
    Ok(super::go(&caller, &fields, after!(ResetCode, RightCode), None))
}

#[server(endpoint = "resend-reset-code")]
async fn resend_reset_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    super::forgot::request(&fields, Some(Notice::CodeSent)).await
}
