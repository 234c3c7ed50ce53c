use crate::{
    domain::{Customer, Fields, Notice, Refusal},
    http::Failure,
    service::{self, profile},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{AccountHint, Field, Form, NewPasswordFields, NoticeBanner, Submit},
        next::Next,
        page::{self, Page, t},
    },
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub const PATH: &str = "/profile";

pub async fn show(page: Page) -> Result<Response, Failure> {
    let customer = page.signed_in()?.customer().clone();
    Ok(page.render("profile-title", move || view! { <Profile customer=customer.clone() /> }).await)
}

#[component]
fn Profile(customer: Customer) -> impl IntoView {
    let (name, email) = (customer.display_name(), customer.email.readable());
    let account = email.clone();
    view! {
        <div class="wide">
            <h1>{name}</h1>
            <p class="lead">{email}</p>
            <NoticeBanner />
            <section class="card">
                <h2>{t("details-heading")}</h2>
                <Form action=UpdateName::PATH>
                    <div class="pair">
                        <Field name="first_name" label="field-first-name" rule=Rule::Name autocomplete="given-name" value=customer.identity.first_name />
                        <Field name="last_name" label="field-last-name" rule=Rule::Name autocomplete="family-name" value=customer.identity.last_name />
                    </div>
                    <Submit label="details-submit" />
                </Form>
            </section>
            <section class="card">
                <h2>{t("password-heading")}</h2>
                <p class="lead">{t("password-lead")}</p>
                <Form action=ChangePassword::PATH>
                    <AccountHint name=account />
                    <Field name="current_password" label="field-current-password" rule=Rule::Password autocomplete="current-password" />
                    <NewPasswordFields name="new_password" confirmation="new_password_confirm" label="field-new-password" />
                    <Submit label="password-submit" />
                </Form>
            </section>
        </div>
    }
}

#[server(endpoint = "update-name")]
async fn update_name(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    profile::update_name(&caller, &caller.signed_in().await?, caller.parse(&fields)?).await?;
    Ok(Next::to(page::url(PATH, Some(Notice::DetailsSaved), None)))
}

#[server(endpoint = "change-password")]
async fn change_password(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    service::change_password::change_password(&caller, &caller.signed_in().await?, caller.parse(&fields)?)
        .await?;
    Ok(Next::to(page::url(PATH, Some(Notice::PasswordChanged), None)))
}
