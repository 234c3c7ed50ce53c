//! Where a browser goes after a step of a sign-in. Every page and provider that signs in ends here.

use super::{
    caller::{Caller, Side},
    cookies::Flow,
    paths,
    section::Section,
};
use crate::{
    domain::{Move, Notice, Panel, RedirectTarget},
    service::{
        Error, Result, Visit,
        access::{
            sessions::{self, Opened, SignedIn},
            staff,
        },
    },
};
use secrecy::{ExposeSecret, SecretString};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Door {
    Customers,
    Staff,
}

pub struct Entered {
    pub location: String,
    /// The new session's access token. There is none while a second step is due.
    pub token: Option<SecretString>,
}

impl Door {
    pub const fn second_step(self) -> &'static str {
        match self {
            Self::Customers => const { Panel::Login.after(Move::SecondStepDue).unwrap() }.path(),
            Self::Staff => "/admin/login/second-step",
        }
    }

    pub const fn login(self) -> &'static str {
        match self {
            Self::Customers => const { Panel::SecondStep.after(Move::Return).unwrap() }.path(),
            Self::Staff => paths::STAFF_LOGIN,
        }
    }

    pub fn visit(self, caller: &Caller) -> Visit {
        if self == Self::Staff { caller.among_staff() } else { Visit::clone(caller) }
    }

    /// Leads to the second step if one is due. Otherwise the new session replaces any of its kind that this browser had.
    pub async fn enter(
        self,
        caller: &Caller,
        outcome: Result<Opened>,
        wanted: Option<RedirectTarget>,
    ) -> Result<Entered> {
        // A step that has led straight here is one Back away, and must still be known as finished.
        let Flow { email, finished, .. } = caller.flow();
        let finished = finished.filter(|_| caller.store().signs_in_after_proof);
        let kept = Flow { email, finished, ..Flow::default() };
        if let Err(Error::SecondStepNeeded(ticket)) = &outcome {
            caller.set_flow(&Flow { second_step: Some(ticket.expose_secret().to_owned()), ..kept })?;
            let location = caller.path(&paths::url(self.second_step(), None, wanted.as_ref()));
            return Ok(Entered { location, token: None });
        }
        let opened = outcome?;
        let token =
            sessions::access_token(caller, &opened.signed_in, caller.app.settings.lifetimes.access_token)?;
        let side = Side::of(&opened.signed_in);
        caller.end_session(side).await?;
        caller.keep_session(&opened);
        if finished.is_some() {
            caller.set_flow(&kept)?;
        }
        // The shop's scripts read the kept token, so a customer's is never replaced by a staff member's.
        let token =
            Some(token).filter(|_| side == Side::Customer || caller.session_cookie(Side::Customer).is_none());
        let mut caller = caller.clone();
        caller.side = side;
        Ok(Entered { location: landing(&caller, &opened.signed_in, wanted), token })
    }
}

/// Where someone who is signed in goes next: to what they still owe, to the page they wanted, or home.
pub fn landing(caller: &Caller, own: &SignedIn, wanted: Option<RedirectTarget>) -> String {
    match (wanted, own.staff()) {
        // The shop's guard would send them straight back.
        _ if !own.is_whole() => caller.path(Section::Security.path()),
        (wanted, _) if own.has_lost_ways_in => {
            caller.path(&paths::url(Section::Password.path(), Some(Notice::WaysRemoved), wanted.as_ref()))
        }
        (Some(target), _) => target.as_str().to_owned(),
        (None, None) => paths::home(caller),
        (None, Some(member)) => staff::sign_in::home(caller, member).map_or_else(
            || caller.path(Section::open_to(own).next().map_or(paths::STAFF_LOGIN, Section::path)),
            str::to_owned,
        ),
    }
}
