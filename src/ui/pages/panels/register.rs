use super::{
    Card, PanelForm, ProviderButtons,
    code_request::{self, CodeButton},
};
use crate::{
    domain::{Email, Fields, Identity, Panel, Refusal, RegistrationId, forms::PageRegistration},
    service::{
        self, Visit,
        access::register::{self, Registered},
    },
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{
            AskedFields, Field, Filler, Hidden, MarketingBox, NameFields, NewPasswordFields, Submit, Terms,
            refusal_of_details,
        },
        next::Next,
        page::{Page, t},
    },
    web::{Caller, Door, Failure},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

/// The query and the hidden field of a registration that corrects this browser's last one.
pub(super) const CORRECTS: &str = "corrects";

/// This browser's last registration, if it still waits for its code.
async fn earlier(caller: &Caller) -> service::Result<Option<(Email, RegistrationId, Identity)>> {
    let flow = caller.flow();
    let Some((email, id)) = flow.email.and_then(|email| Email::parse(&email).ok()).zip(flow.registration)
    else {
        return Ok(None);
    };
    Ok(register::names_in(caller, &email, id).await?.map(|identity| (email, id, identity)))
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let earlier = if page.query.get(CORRECTS).is_some() { earlier(&page.caller).await? } else { None };
    if super::is_code_first(&page) {
        return Ok(code_request::show(page).await);
    }
    let earlier = earlier.map(|(email, _, identity)| (email.readable(), identity));
    Ok(super::show_to_guests(
        page,
        "register-tab",
        move || view! { <RegisterPanel earlier=earlier.clone() /> },
    )
    .await)
}

#[component]
fn RegisterPanel(earlier: Option<(String, Identity)>) -> impl IntoView {
    let corrects = earlier.is_some();
    let (email, Identity { username: name, first_name, last_name }) = earlier.unwrap_or_default();
    let value = name.map(|name| name.as_str().to_owned()).unwrap_or_default();
    let page = Page::current();
    let store = page.caller.store();
    let username = store.asks_username.then_some(Rule::Username(store.username_policy));
    // A password manager needs one field that names the account.
    let email_token = if username.is_some() { "email" } else { "username" };
    let visit = Visit::clone(&page.caller);
    view! {
        <Card panel=Panel::Register heading="register-heading" lead=t("register-lead")>
            <ProviderButtons />
            <PanelForm action=Register::PATH>
                {username.map(|rule| view! { <Field name="username" label="field-username" rule autocomplete="username" value first=!corrects /> })}
                <Field name="email" label="field-email" rule=Rule::Email autocomplete=email_token value=email first=corrects || username.is_none() />
                <NameFields values=[first_name, last_name] is_own=true />
                <AskedFields visit filler=Filler::Registrant />
                {corrects.then(|| view! { <Hidden name=CORRECTS value="true" /> })}
                <NewPasswordFields name="password" confirmation="password_confirm" label="field-password" />
                <MarketingBox />
                <Terms />
                <Submit label="register-submit" />
                <CodeButton />
            </PanelForm>
        </Card>
    }
}

#[server(endpoint = "register")]
async fn register(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let PageRegistration(form, details, agreed) =
        caller.parse(&fields).map_err(|error| refusal_of_details(caller.store(), error))?;
    let email = form.email.clone();
    // Someone who has gone Back to mend the address sends the same username.
    let is_replaced = |(earlier, _, identity): &(Email, _, Identity)| {
        *earlier == email
            || fields.get(CORRECTS).is_some()
            || identity.username.as_ref().is_some_and(|name| form.identity.username.as_ref() == Some(name))
    };
    let replaced = earlier(&caller).await?.filter(is_replaced).map(|(earlier, id, _)| (earlier, id));
    Ok(match register::register_with(&caller, form, details, agreed, replaced).await? {
        Registered::AwaitingCode(registration) => {
            caller.remember_registration(&email, registration)?;
            super::go(&caller, &fields, after!(Register, Submitted), None)
        }
        Registered::SignedIn(opened) => Next::enter(&caller, Door::Customers, &fields, Ok(*opened)).await?,
    })
}
