//! The second step of a sign-in, at the customers' door or the staff's. The flow's cookie holds its ticket.

use super::{PanelForm, passkey::PasskeySignIn, sent_again};
use crate::{
    domain::{Factors, Fields, Notice, Panel, RedirectTarget, Refusal},
    service::{Error, access::factors::second_step},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Submit},
        next::Next,
        page::{Page, t},
    },
    web::{Caller, Door, Failure, paths},
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::SecretString;

fn start_again(door: Door, caller: &Caller, target: Option<RedirectTarget>) -> String {
    caller.path(&paths::url(door.login(), Some(Notice::SecondStepExpired), target.as_ref()))
}

fn ticket(caller: &Caller) -> SecretString {
    caller.flow().second_step.unwrap_or_default().into()
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let door = if page.uri.path() == Panel::SecondStep.path() { Door::Customers } else { Door::Staff };
    match second_step::choices(&door.visit(&page.caller), &ticket(&page.caller)).await {
        Ok(factors) => Ok(page.render("second-step-heading", move || card(door, &factors)).await),
        Err(Error::SecondStepExpired) => {
            Ok(Redirect::to(&start_again(door, &page.caller, page.redirect_to())).into_response())
        }
        Err(error) => Err(error.into()),
    }
}

fn card(door: Door, factors: &Factors) -> AnyView {
    let (has_app, recovers) =
        (factors.authenticator_since.is_some(), Page::current().query.text("use") == Some("recovery"));
    let here = super::with_redirect(door.second_step());
    let (lead, other_way, other_label) = match (has_app, recovers) {
        (false, _) => ("second-step-passkey-lead", here, ""),
        (true, true) => ("second-step-recovery-lead", here, "second-step-use-app"),
        (true, false) => {
            ("second-step-lead", paths::with_parameter(&here, "use=recovery"), "second-step-use-recovery")
        }
    };
    let action = if door == Door::Staff { StaffSecondStep::PATH } else { CustomerSecondStep::PATH };
    let (label, rule, autocomplete) = if recovers {
        ("field-recovery-code", Rule::LoginName, "off")
    } else {
        ("field-app-code", Rule::Code, "one-time-code")
    };
    let form = || view! { <PanelForm action><Field name="code" label rule autocomplete first=true /><Submit label="login-submit" /></PanelForm> };
    view! {
        <section class="card" aria-labelledby="heading" aria-describedby="lead">
            <h1 id="heading">{t("second-step-heading")}</h1>
            <p id="lead" class="lead">{t(lead)}</p>
            {has_app.then(form)}
            {(!factors.passkeys.is_empty()).then(|| view! { <PasskeySignIn autofills=false /> })}
            {has_app.then(|| view! { <p class="aside"><a href=other_way>{t(other_label)}</a></p> })}
            <a class="back" href=super::with_redirect(door.login())>{t("return-to-sign-in")}</a>
        </section>
    }
    .into_any()
}

async fn finish(door: Door, fields: &Fields) -> Result<Next, Refusal> {
    let caller = caller();
    Ok(match second_step::finish(&door.visit(&caller), &ticket(&caller), &caller.parse(fields)?).await {
        Err(spent @ Error::SecondStepExpired) => {
            let again = Next::exactly(start_again(door, &caller, paths::redirect_target(&caller, fields)));
            match door {
                Door::Customers => {
                    sent_again::onward(&caller, fields, Panel::SecondStep, None, spent).await.unwrap_or(again)
                }
                // Their sign-in page leads on whoever is signed in.
                Door::Staff => again,
            }
        }
        opened => Next::enter(&caller, door, fields, opened).await?,
    })
}

#[server(endpoint = "second-step")]
async fn customer_second_step(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    finish(Door::Customers, &fields).await
}

#[server(endpoint = "staff-second-step")]
async fn staff_second_step(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    finish(Door::Staff, &fields).await
}
