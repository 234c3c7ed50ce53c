//! The second step of a sign-in, at the customers' door or the staff's. The flow's cookie holds its ticket.

use super::{PanelForm, passkey::PasskeySignIn};
use crate::{
    domain::{Factors, Fields, Notice, Panel, RedirectTarget, Refusal},
    http::{Caller, Failure, Flow},
    service::{self, Error, Visit, factors::second_step},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Submit},
        next::Next,
        page::{self, Page, t},
        pages::admin,
    },
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::{ExposeSecret, SecretString};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Door {
    Customers,
    Staff,
}

impl Door {
    pub const fn path(self) -> &'static str {
        match self {
            Self::Customers => after!(Login, SecondStepDue).path(),
            Self::Staff => "/admin/login/second-step",
        }
    }

    fn login(self) -> &'static str {
        match self {
            Self::Customers => after!(SecondStep, Return).path(),
            Self::Staff => admin::LOGIN,
        }
    }

    fn visit(self, caller: &Caller) -> Visit {
        if self == Self::Staff { caller.among_staff() } else { Visit::clone(caller) }
    }

    /// Keeps the ticket, and returns the address of the step.
    pub fn ask(
        self,
        caller: &Caller,
        ticket: &SecretString,
        target: Option<RedirectTarget>,
    ) -> service::Result<String> {
        caller.set_flow(&Flow { second_step: Some(ticket.expose_secret().to_owned()), ..Flow::default() })?;
        Ok(caller.path(&page::url(self.path(), None, target.as_ref())))
    }

    fn start_again(self, caller: &Caller, target: Option<RedirectTarget>) -> String {
        caller.path(&page::url(self.login(), Some(Notice::SecondStepExpired), target.as_ref()))
    }
}

fn ticket(caller: &Caller) -> SecretString {
    caller.flow().second_step.unwrap_or_default().into()
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let door = if page.uri.path() == Panel::SecondStep.path() { Door::Customers } else { Door::Staff };
    match second_step::choices(&door.visit(&page.caller), &ticket(&page.caller)).await {
        Ok(factors) => Ok(page.render("second-step-heading", move || card(door, &factors)).await),
        Err(Error::SecondStepExpired) => {
            Ok(Redirect::to(&door.start_again(&page.caller, page.redirect_to())).into_response())
        }
        Err(error) => Err(error.into()),
    }
}

fn card(door: Door, factors: &Factors) -> AnyView {
    let (has_app, recovers) =
        (factors.authenticator_since.is_some(), Page::current().query.text("use") == Some("recovery"));
    let here = super::with_redirect(door.path());
    let (lead, other_way, other_label) = match (has_app, recovers) {
        (false, _) => ("second-step-passkey-lead", here, ""),
        (true, true) => ("second-step-recovery-lead", here, "second-step-use-app"),
        (true, false) => {
            let joint = if here.contains('?') { '&' } else { '?' };
            ("second-step-lead", format!("{here}{joint}use=recovery"), "second-step-use-recovery")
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
        Err(Error::SecondStepExpired) => {
            Next::exactly(door.start_again(&caller, page::redirect_target(&caller, fields)))
        }
        opened if door == Door::Staff => admin::sign_in::enter(&caller, fields, &opened?).await?,
        opened => super::enter(&caller, fields, &opened?).await?,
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
