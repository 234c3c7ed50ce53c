use super::{Card, PanelForm};
use crate::{
    domain::{Fields, Notice, Panel, Refusal},
    service::{Error, access::reset_password},
    ui::{
        actions::caller,
        kit::{AccountHint, Hidden, NewPasswordFields, Submit},
        next::Next,
        page::{Page, t, t_with},
    },
    web::{Failure, Flow},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

/// Opening this spends nothing, since mail scanners open links too.
pub async fn show(page: Page) -> Result<Response, Failure> {
    let submitted = page.submission.as_ref().and_then(|submission| submission.fields.text("reset_token"));
    let token = submitted
        .or(page.query.text("token"))
        .map(str::to_owned)
        .or_else(|| page.caller.flow().reset_token)
        .unwrap_or_default();
    match reset_password::peek(&page.caller, &token.as_str().into()).await {
        Ok(customer) => {
            let email = customer.email.readable();
            Ok(page
                .render(
                    "reset-heading",
                    move || view! { <ResetPanel token=token.clone() email=email.clone() /> },
                )
                .await)
        }
        Err(Error::ResetTokenInvalid) => Ok(page.render("reset-expired-heading", Expired).await),
        Err(error) => Err(error.into()),
    }
}

#[component]
fn ResetPanel(token: String, email: String) -> impl IntoView {
    let lead = t_with("reset-lead", "email", &email);
    view! {
        <Card panel=Panel::Reset heading="reset-heading" lead>
            <PanelForm action=ResetPassword::PATH>
                <Hidden name="reset_token" value=token />
                <AccountHint name=email />
                <NewPasswordFields name="new_password" confirmation="new_password_confirm" label="field-new-password" first=true />
                <Submit label="reset-submit" />
            </PanelForm>
        </Card>
    }
}

#[component]
fn Expired() -> impl IntoView {
    view! {
        <Card panel=Panel::Reset heading="reset-expired-heading" lead=t("reset-expired-lead")>
            <a class="button primary" href=super::href(Panel::Forgot)>{t("reset-expired-again")}</a>
        </Card>
    }
}

#[server(endpoint = "reset-password")]
async fn reset_password(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    match caller.reset_password(caller.parse(&fields)?, caller.flow().registration).await {
        Ok((reset_password::Reset { customer, browser }, notice)) => {
            caller.keep_browser(&browser);
            // Someone else may be signed in here, and would be sent past the login panel and its notice.
            caller.sign_out_browser().await?;
            caller.set_flow(&Flow::of(&customer.email))?;
            Ok(super::go(&caller, &fields, after!(Reset, PasswordSaved), Some(notice)).signed_out())
        }
        Err(Error::ResetTokenInvalid) => {
            caller.clear_flow();
            Ok(super::go(&caller, &fields, after!(Reset, Unauthorized), Some(Notice::ResetExpired)))
        }
        Err(error) => Err(error.into()),
    }
}
