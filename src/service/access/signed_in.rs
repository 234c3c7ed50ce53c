//! Who is signed in. Only the session check and a sign-in make these values.

use super::owed::Owed;
use crate::{
    db::{details::Profile, sessions::Session},
    domain::{Customer, Permission, Staff, Standpoint, Timestamp},
    service::{Error, Result, Visit},
};
use std::sync::Arc;

/// Proof that a customer or a staff member is signed in.
#[derive(Clone, Debug)]
pub struct SignedIn {
    session: Arc<Session>,
    staff: Option<Arc<Staff>>,
    owed: Owed,
    /// Set by the sign-in that first proved the address, if that removed earlier ways in.
    pub(crate) has_lost_ways_in: bool,
}

impl SignedIn {
    pub(super) fn new(session: Arc<Session>, mut staff: Option<Staff>, owed: Owed) -> Self {
        if let Some(staff) = &mut staff {
            staff.owes_factor = owed.second_step || owed.factor;
        }
        Self { session, staff: staff.map(Arc::new), owed, has_lost_ways_in: false }
    }

    pub fn customer(&self) -> &Customer {
        &self.session.customer
    }

    /// As they are now, whatever their token says.
    pub fn staff(&self) -> Option<&Staff> {
        self.staff.as_deref()
    }

    pub fn standpoint(visitor: Option<&Self>) -> Standpoint<'_> {
        match visitor.filter(|own| own.is_whole()).map(Self::staff) {
            None => Standpoint::Anonymous,
            Some(None) => Standpoint::Customer,

            Some(Some(staff)) => Standpoint::Staff(&staff.roles),
        }
    }

    /// What a password manager or an authenticator app files the account under.
    pub fn account_name(&self) -> String {
        self.staff().map_or_else(|| self.customer().email.readable(), |staff| staff.username().to_owned())
    }

    /// Whether the sign-in owes nothing. Otherwise the session opens only the person's own profile.
    pub(crate) fn is_whole(&self) -> bool {
        !self.owes_factor()
    }

    /// For choosing what to show. Using a tool needs a `Permit`.
    pub(crate) fn may(&self, permission: Permission) -> bool {
        self.is_whole() && self.staff().is_some_and(|staff| staff.roles.allow(permission))
    }

    pub fn owes_factor(&self) -> bool {
        self.owed.second_step || self.owed.factor
    }

    /// Whether they have the factor that is required, and this session has yet to show it.
    pub(crate) fn owes_second_step(&self) -> bool {
        self.owed.second_step
    }

    pub(crate) fn is_fresh(&self, visit: &Visit) -> bool {
        !self.owed.proof(visit.now())
    }

    /// For the steps that ask fresh proof only of sessions from the pages, so that programs go on working.
    pub(in crate::service) fn owes_proof_on_pages(&self, visit: &Visit) -> bool {
        self.session.proof.on_pages && !self.is_fresh(visit)
    }

    pub(in crate::service) fn since(&self) -> Timestamp {
        self.session.created_at
    }

    pub(in crate::service) fn expires_at(&self) -> Timestamp {
        self.session.expires_at
    }

    pub fn session_id(&self) -> &str {
        &self.session.id
    }
}

/// A member who is signed in, or a guest by their token.
pub struct Shopper(pub(super) Arc<Session>);

impl From<SignedIn> for Shopper {
    fn from(signed_in: SignedIn) -> Self {
        Self(signed_in.session)
    }
}

impl Shopper {
    pub fn customer(&self) -> &Customer {
        &self.0.customer
    }
}

/// Either of the two, for the few things that a guest may do.
pub trait Holder: Sync {
    fn session(&self) -> &Session;

    /// As it was when the session was checked.
    fn profile(&self) -> &Profile {
        &self.session().profile
    }
}

impl Holder for SignedIn {
    fn session(&self) -> &Session {
        &self.session
    }
}

impl Holder for Shopper {
    fn session(&self) -> &Session {
        &self.0
    }
}

/// A new way in needs fresh proof, so that a borrowed or stolen session cannot make itself permanent.
pub fn require_fresh(visit: &Visit, signed_in: &SignedIn) -> Result<()> {
    signed_in.is_fresh(visit).then_some(()).ok_or(Error::ProofNeeded)
}

/// Makes "not signed in" an answer. An outage stays an error, so that it never looks like a sign-out.
pub fn optional(signed_in: Result<SignedIn>) -> Result<Option<SignedIn>> {
    match signed_in {
        Err(Error::NotSignedIn) => Ok(None),
        other => other.map(Some),
    }
}

/// What the panel API wants beside the cookie. Only a page that saw the sign-in's reply has it.
pub fn nonce(visit: &Visit, signed_in: &SignedIn) -> String {
    visit.digest("nonce", signed_in.session_id()).0
}

/// What a link to a provider must carry, to show that it was on this session's own page.
pub fn link_nonce(visit: &Visit, signed_in: &SignedIn) -> String {
    visit.digest("link", signed_in.session_id()).0
}

impl Visit {
    /// The same request at the store that holds this account, so that the profile's use cases serve staff too.
    pub fn of_account(&self, signed_in: &SignedIn) -> Self {
        signed_in.staff().map_or_else(|| self.clone(), |staff| self.acting(staff.actor(None)).among_staff())
    }
}
