use super::{Card, PanelForm, ProviderButtons};
use crate::{
    domain::{Fields, Panel, Refusal, forms::NewAccount},
    service::access::register::{self, Registered},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, NameFields, NewPasswordFields, Submit},
        next::Next,
        page::{Page, t},
    },
    web::Door,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Response {
    super::show_to_guests(page, "register-tab", RegisterPanel).await
}

#[component]
fn RegisterPanel() -> impl IntoView {
    let page = Page::current();
    let store = page.caller.store();
    let username = store.asks_username.then_some(Rule::Username(store.username_policy));
    // A password manager needs one field that names the account.
    let email_token = if username.is_some() { "email" } else { "username" };
    view! {
        <Card panel=Panel::Register heading="register-heading" lead=t("register-lead")>
            <ProviderButtons />
            <PanelForm action=Register::PATH>
                {username.map(|rule| view! { <Field name="username" label="field-username" rule autocomplete="username" first=true /> })}
                <Field name="email" label="field-email" rule=Rule::Email autocomplete=email_token first=username.is_none() />
                <NameFields is_own=true />
                <NewPasswordFields name="password" confirmation="password_confirm" label="field-password" />
                <Submit label="register-submit" />
            </PanelForm>
        </Card>
    }
}

#[server(endpoint = "register")]
async fn register(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let form: NewAccount = caller.parse(&fields)?;
    let email = form.email.clone();
    Ok(match register::register(&caller, form, caller.own_registration(&email)).await? {
        Registered::AwaitingCode(registration) => {
            caller.remember_registration(&email, registration)?;
            super::go(&caller, &fields, after!(Register, Submitted), None)
        }
        Registered::SignedIn(opened) => Next::enter(&caller, Door::Customers, &fields, Ok(*opened)).await?,
    })
}
