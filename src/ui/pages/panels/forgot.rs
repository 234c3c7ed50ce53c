use super::{Card, PanelForm};
use crate::{
    domain::{Email, Fields, Notice, Panel, Refusal},
    service::access::forgot_password,
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Submit},
        next::Next,
        page::{Page, t},
    },
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

/// Also for a signed-in visitor: changing the password needs the current one, which they may have forgotten.
pub async fn show(page: Page) -> Response {
    page.render("forgot-heading", ForgotPanel).await
}

#[component]
fn ForgotPanel() -> impl IntoView {
    let page = Page::current();
    let own = page.signed_in().ok().map(|own| own.customer().email.readable());
    let value = own.or_else(|| page.caller.flow().email).unwrap_or_default();
    view! {
        <Card panel=Panel::Forgot heading="forgot-heading" lead=t("forgot-lead")>
            <PanelForm action=Forgot::PATH>
                <Field name="email" label="field-email" rule=Rule::Email autocomplete="email" value first=true />
                <Submit label="forgot-submit" />
            </PanelForm>
        </Card>
    }
}

#[server(endpoint = "forgot")]
async fn forgot(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    request(&fields, None).await
}

pub(super) async fn request(fields: &Fields, notice: Option<Notice>) -> Result<Next, Refusal> {
    let caller = caller();
    let email: Email = caller.parse(fields)?;
    forgot_password::request(&caller, &email).await?;
    caller.set_flow(&caller.flow_for(&email))?;
    Ok(super::go(&caller, fields, after!(Forgot, Submitted), notice))
}
