use super::{Section, prove::ProofCard, providers::ProvidersCard};
use crate::{
    domain::{Fields, Notice, Panel, Refusal, Social},
    service::{access::social::links, profile::change_password},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{AccountHint, Field, Form, NewPasswordFields, Proof, Submit},
        next::Next,
        page::{Page, link, t},
    },
    web::{Failure, landing},
};
use axum::{
    http::{HeaderValue, header::REFRESH},
    response::Response,
};
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let linked = links::list(&visit, own).await?;
    let to_link = page.query.text("link").and_then(Social::named).filter(|_| !own.is_fresh(&visit));
    let linking = page.caller.take_secret(own, Section::Password.path());
    let onward =
        (page.notice() == Some(Notice::WaysRemoved)).then(|| landing(&page.caller, own, page.redirect_to()));
    let content = move |_| {
        view! {
            {onward.clone().map(|onward| view! { <p><a class="button" href=onward>{t("continue")}</a></p> })}
            {to_link.map(|provider| view! { <ProofCard provider=Some(provider) /> })}
            <section class="card">
                <h2>{t("password-heading")}</h2>
                <p class="lead">{t("password-lead")}</p>
                <WithCurrentPassword>
                    <Form action=ChangePassword::PATH>
                        <CurrentPassword />
                        <NewPasswordFields name="new_password" confirmation="new_password_confirm" label="field-new-password" />
                        <Proof has_password=true />
                        <div class="actions">
                            <Submit label="password-submit" />
                            {Page::current().signed_in().is_ok().then(|| view! { <a href=link(Panel::Forgot.path())>{t("login-forgot")}</a> })}
                        </div>
                    </Form>
                </WithCurrentPassword>
            </section>
            <ProvidersCard linked=linked.clone() />
        }
    };
    let mut response = Section::Password.render(page, content).await?;
    let refresh = linking.and_then(|start| HeaderValue::try_from(format!("0; url={start}")).ok());
    response.headers_mut().extend(refresh.map(|value| (REFRESH, value)));
    Ok(response)
}

fn has_password() -> bool {
    Page::current().account().is_ok_and(|own| own.customer().password_hash.is_some())
}

/// Shows a form that asks for the current password, or the way to get one for an account that has none.
#[component]
fn WithCurrentPassword(children: Children) -> impl IntoView {
    if has_password() {
        return children();
    }
    view! {
        <p class="notice">{t("password-none")}</p>
        <a class="button primary" href=link(Panel::Forgot.path())>{t("password-set")}</a>
    }
    .into_any()
}

/// An account that has none is told what takes its place.
#[component]
pub fn CurrentPassword() -> impl IntoView {
    if !has_password() {
        return view! { <p class="lead">{t("proof-by-mail")}" "<a href=link(Panel::Forgot.path())>{t("password-set")}</a></p> }.into_any();
    }
    view! {
        <AccountHint name=super::own_email() />
        <Field name="current_password" label="field-current-password" rule=Rule::Password autocomplete="current-password" />
    }
    .into_any()
}

#[server(endpoint = "change-password")]
async fn change_password(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    change_password::change_password(&visit, &own, caller.parse(&fields)?).await?;
    Ok(Section::Password.done(&caller, Notice::PasswordChanged))
}
