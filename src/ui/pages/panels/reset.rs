use super::{Card, PanelForm, sent_again};
use crate::{
    domain::{Fields, Notice, Panel, Refusal},
    service::{
        Error,
        access::{after_proof::AfterProof, reset_password},
    },
    ui::{
        actions::caller,
        kit::{AccountHint, Hidden, NewPasswordFields, Submit, Terms},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::{Door, Failure, Flow, Side, cookies::Finished, paths},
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
            let (email, is_first) =
                (customer.email.readable(), customer.password_hash.is_none() || customer.is_pending());
            Ok(page
                .render(
                    "reset-heading",
                    move || view! { <ResetPanel token=token.clone() email=email.clone() is_first /> },
                )
                .await)
        }
        Err(Error::ResetTokenInvalid) if page.caller.flow().finished == Some(Finished::Reset) => {
            Ok(page.render("reset-done-heading", Done).await)
        }
        Err(Error::ResetTokenInvalid) => Ok(page.render("reset-expired-heading", Expired).await),
        Err(error) => Err(error.into()),
    }
}

/// Choosing one's first password opens the account.
#[component]
fn ResetPanel(token: String, email: String, is_first: bool) -> impl IntoView {
    let lead = t_with("reset-lead", "email", &email);
    view! {
        <Card panel=Panel::Reset heading="reset-heading" lead>
            <PanelForm action=ResetPassword::PATH>
                <Hidden name="reset_token" value=token />
                <AccountHint name=email />
                <NewPasswordFields name="new_password" confirmation="new_password_confirm" label="field-new-password" first=true />
                {is_first.then(Terms)}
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

#[component]
fn Done() -> impl IntoView {
    let login = paths::url(
        after!(Reset, PasswordSaved).path(),
        Some(Notice::PasswordReset),
        Page::current().redirect_to().as_ref(),
    );
    view! {
        <Card panel=Panel::Reset heading="reset-done-heading" lead=t("notice-reset-done")>
            <a class="button primary" href=link(&login)>{t("login-submit")}</a>
        </Card>
    }
}

#[server(endpoint = "reset-password")]
async fn reset_password(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (form, own, visitor) =
        (caller.parse(&fields)?, caller.flow().registration, caller.resetting_visitor().await);
    // The login panel would send a signed-in visitor on, and past its notice.
    let (expired, notice) = match visitor {
        Some(_) => (after!(Reset, LinkOpened), None),
        None => (after!(Reset, Unauthorized), Some(Notice::ResetExpired)),
    };
    match reset_password::reset_and_enter(&caller, form, own, visitor).await {
        Ok(AfterProof::Stays((reset_password::Reset { customer, browser }, has_lost_any))) => {
            caller.keep_browser(&browser);
            // Someone else may be signed in here, and would be sent past the login panel and its notice.
            caller.end_session(Side::Customer).await?;
            caller.set_flow(&Flow { finished: Some(Finished::Reset), ..Flow::of(&customer.email) })?;
            let notice = Notice::of_reset(has_lost_any);
            Ok(super::go(&caller, &fields, after!(Reset, PasswordSaved), Some(notice)).signed_out())
        }
        Ok(AfterProof::Enters(opened)) => {
            caller.set_flow(&Flow { finished: Some(Finished::Reset), ..caller.flow() })?;
            Ok(Next::enter(&caller, Door::Customers, &fields, opened.map(|opened| *opened)).await?)
        }
        Err(spent @ Error::ResetTokenInvalid) => {
            Ok(sent_again::onward(&caller, &fields, Panel::Reset, None, spent).await.unwrap_or_else(|_| {
                caller.clear_flow();
                super::go(&caller, &fields, expired, notice)
            }))
        }
        Err(error) => Err(error.into()),
    }
}
