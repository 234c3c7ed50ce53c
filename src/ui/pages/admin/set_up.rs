//! Where a one-time link leads, and where staff ask for one.

use super::{done, staff::AccountFields};
use crate::{
    domain::{Fields, Notice, Refusal, Role, Roles, forms::InvitationToken},
    service::{
        Error,
        staff::invitations::{self, Invitation},
    },
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{AccountHint, Field, Form, Hidden, NewPasswordFields, Submit, role_names},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::{Door, Failure, paths::STAFF_LOGIN},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let token = page.query.text("token").unwrap_or_default().to_owned();
    let invitation = match invitations::peek(&page.caller, &InvitationToken(token.as_str().into())).await {
        Err(Error::LinkInvalid) => None,
        other => Some(other?),
    };
    let title = if token.is_empty() { "forgot-heading" } else { "setup-heading" };
    let content = move || {
        let token = token.clone();
        let (heading, lead, body) = match invitation.clone() {
            Some(Invitation::FirstOwner) => join(token, &Roles::from_iter([Role::Owner]), None, None),
            Some(Invitation::Colleague { roles, username, email }) => join(token, &roles, username, email),
            Some(Invitation::NewPassword { username, .. }) => new_password(token, username),
            None if token.is_empty() => ("forgot-heading", t("staff-forgot-lead"), forgot()),
            None => ("setup-expired-heading", t("error-invalid_link"), forgot()),
        };
        view! { <section class="card"><h1>{t(heading)}</h1><p class="lead">{lead}</p>{body}</section> }
    };
    Ok(page.render(title, content).await)
}

fn forgot() -> AnyView {
    view! {
        <Form action=StaffForgot::PATH>
            <Field name="email" label="field-email" rule=Rule::Email autocomplete="email" first=true />
            <Submit label="staff-forgot-submit" />
        </Form>
        <p class="aside"><a href=link(STAFF_LOGIN)>{t("login-tab")}</a></p>
    }
    .into_any()
}

fn join(
    token: String,
    roles: &Roles,
    username: Option<String>,
    email: Option<String>,
) -> (&'static str, String, AnyView) {
    let form = view! {
        <Form action=JoinStaff::PATH>
            <Hidden name="token" value=token />
            <AccountFields values=[username.unwrap_or_default(), email.unwrap_or_default(), String::new(), String::new()] is_own=true />
            <NewPasswordFields name="password" confirmation="password_confirm" label="field-password" />
            <Submit label="register-submit" />
        </Form>
    };
    ("setup-heading", t_with("setup-lead", "roles", &role_names(roles)), form.into_any())
}

fn new_password(token: String, username: String) -> (&'static str, String, AnyView) {
    let lead = t_with("reset-lead", "email", &username);
    let form = view! {
        <Form action=ResetStaffPassword::PATH>
            <Hidden name="token" value=token />
            <AccountHint name=username />
            <NewPasswordFields name="new_password" confirmation="new_password_confirm" label="field-new-password" first=true />
            <Submit label="reset-submit" />
        </Form>
    };
    ("reset-heading", lead, form.into_any())
}

#[server(endpoint = "staff-join")]
async fn join_staff(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let opened = invitations::join(&caller, &caller.parse(&fields)?, caller.parse(&fields)?).await;
    Ok(Next::enter(&caller, Door::Staff, &fields, opened).await?)
}

#[server(endpoint = "staff-reset-password")]
async fn reset_staff_password(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    invitations::set_password(&caller, &caller.parse(&fields)?, caller.parse(&fields)?).await?;
    caller.end_session(crate::web::Side::Staff).await?;
    done(STAFF_LOGIN, Notice::PasswordReset).map(Next::signed_out)
}

#[server(endpoint = "staff-forgot")]
async fn staff_forgot(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    invitations::request_reset(&caller, &caller.parse(&fields)?).await?;
    done(STAFF_LOGIN, Notice::StaffResetSent)
}
