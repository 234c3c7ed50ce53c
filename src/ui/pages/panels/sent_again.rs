//! A step that works once has failed. If this browser has finished it before, it goes on as it did then.

use super::go;
use crate::{
    domain::{Email, Fields, Notice, Panel, Refusal},
    service::{Error, access::sessions},
    ui::next::Next,
    web::{Caller, cookies::Finished, landing, paths},
};

/// `email` is the address that the form names, if it has one.
pub async fn onward(
    caller: &Caller,
    fields: &Fields,
    step: Panel,
    email: Option<&Email>,
    error: Error,
) -> Result<Next, Refusal> {
    let is_spent = matches!(
        error,
        Error::Invalid(_) | Error::ResetTokenInvalid | Error::SecondStepExpired | Error::Provider(_)
    );
    let flow = caller.flow();
    let is_same = email.is_none_or(|email| flow.email == Some(email.readable()));
    let is_about_password = matches!(step, Panel::Activation | Panel::ResetCode | Panel::Reset);
    let (panel, notice) = match flow.finished {
        _ if !is_spent => return Err(error.into()),
        Some(Finished::Activation) if is_same && step == Panel::Activation => {
            (after!(Activation, RightCode), Some(Notice::Activated))
        }
        Some(Finished::Reset) if is_same && is_about_password => {
            (after!(Reset, PasswordSaved), Some(Notice::ResetDone))
        }
        _ if is_same && is_about_password && step != Panel::Reset && flow.reset_token.is_some() => {
            (after!(ResetCode, RightCode), None)
        }
        _ if is_same && step != Panel::SecondStep && flow.second_step.is_some() => {
            (after!(Login, SecondStepDue), None)
        }
        _ => {
            // A sign-in clears the flow.
            let may_have_entered = flow.email.is_none() && flow.second_step.is_none() && !is_about_password;
            let own = sessions::optional(caller.customer_by_cookie().await)?.filter(|_| may_have_entered);
            let own = own.ok_or(error)?;
            return Ok(Next::exactly(landing(caller, &own, paths::redirect_target(caller, fields))));
        }
    };
    Ok(go(caller, fields, panel, notice))
}
