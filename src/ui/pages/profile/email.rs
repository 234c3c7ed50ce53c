use super::{Section, password::CurrentPassword};
use crate::{
    domain::{Fields, Notice, Refusal},
    service::profile::change_email,
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Form, OtherAction, Proof, Submit},
        next::Next,
        page::{Page, t, t_with},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let pending = change_email::pending(&visit, own).await?.map(|email| email.readable());
    // A refused code keeps its form, and its message, even when the change has lapsed.
    let code_refused =
        page.submission.as_ref().is_some_and(|submission| submission.form == ConfirmEmail::PATH);
    let content = move |_| match &pending {
        Some(email) => view! { <CodeCard lead=t_with("email-pending-lead", "email", email) /> }.into_any(),
        None if code_refused => view! { <CodeCard lead=t("email-lapsed-lead") /> }.into_any(),
        None => RequestCard().into_any(),
    };
    Section::Email.render(page, content).await
}

#[component]
fn RequestCard() -> impl IntoView {
    view! {
        <section class="card">
            <h2>{t("email-heading")}</h2>
            <p class="lead">{t_with("email-lead", "email", &super::own_email())}</p>
            <Form action=ChangeEmail::PATH>
                <Field name="new_email" label="field-new-email" rule=Rule::Email autocomplete="email" />
                <CurrentPassword />
                <Proof has_password=true />
                <Submit label="email-submit" />
            </Form>
        </section>
    }
}

#[component]
fn CodeCard(lead: String) -> impl IntoView {
    view! {
        <section class="card">
            <h2>{t("email-pending-heading")}</h2>
            <p class="lead">{lead}</p>
            <Form action=ConfirmEmail::PATH>
                <Field name="code" label="field-code" rule=Rule::Code autocomplete="one-time-code" first=true />
                <div class="actions">
                    <Submit label="email-confirm" />
                    <OtherAction action=CancelEmailChange::PATH label="email-cancel" />
                </div>
            </Form>
        </section>
    }
}

#[server(endpoint = "change-email")]
async fn change_email(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    change_email::request_with(&visit, &own, caller.parse(&fields)?).await?;
    Ok(Next::to(&caller, Section::Email.path()))
}

#[server(endpoint = "confirm-email")]
async fn confirm_email(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    change_email::confirm(&visit, &own, caller.parse(&fields)?).await?;
    Ok(Section::Email.done(&caller, Notice::EmailChanged))
}

#[server(endpoint = "cancel-email-change")]
async fn cancel_email_change() -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    change_email::cancel(&visit, &own).await?;
    Ok(Next::to(&caller, Section::Email.path()))
}
