//! What a sign-in has shown, and what it still owes. Opening a session and checking one both ask here.

use crate::{
    db::sessions::SessionProof,
    domain::{Factor, Factors, Social, Timestamp},
    service::Visit,
};
use serde::{Deserialize, Serialize};

/// What a person has shown so far on the way to a session.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(in crate::service) struct Shown {
    /// When they were last asked who they are. `None` when a provider asked them nothing.
    pub asked_at: Option<i64>,
    /// A provider with its subject, to be linked once nothing more is owed.
    pub link: Option<(Social, String)>,
    #[serde(skip)]
    pub factor: Option<Factor>,
}

impl Shown {
    /// A password, a passkey or a mailed code, in this request.
    pub fn just_now(visit: &Visit) -> Self {
        Self::asked_at(visit, Some(visit.now().0))
    }

    pub fn asked_at(visit: &Visit, at: Option<i64>) -> Self {
        Self { asked_at: at.map(|at| at.clamp(0, visit.now().0)), ..Self::default() }
    }

    pub fn proof(&self, visit: &Visit) -> SessionProof {
        let proven_at = Timestamp(self.asked_at.unwrap_or_default());
        SessionProof { on_pages: visit.on_pages, proven_at, showed_factor: self.factor.is_some() }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::service) struct Owed {
    /// The account has a second step, and it has not been passed.
    pub second_step: bool,
    /// A setting requires a factor, and the account has none.
    pub factor: bool,
    /// From then on, a change to the ways in needs fresh proof.
    proof_from: Timestamp,
}

impl Owed {
    /// Without `factors`, none are asked for.
    pub fn new(visit: &Visit, factors: Option<&Factors>, proof: SessionProof) -> Self {
        Self {
            second_step: !proof.showed_factor
                && factors.is_some_and(|factors| has_second_step(visit, factors)),
            factor: factors_are_required(visit) && factors.is_some_and(|factors| !factors.has_any()),
            proof_from: proof.proven_at + visit.app.settings.lifetimes.fresh_session,
        }
    }

    pub fn proof(self, now: Timestamp) -> bool {
        self.second_step || self.proof_from <= now
    }
}

/// Whether the accounts of this store must have a factor.
pub(in crate::service) fn factors_are_required(visit: &Visit) -> bool {
    visit.is_among_staff() && visit.app.settings.staff.needs_second_factor
}

/// A passkey makes a second step only where a factor is required.
pub(in crate::service) fn has_second_step(visit: &Visit, factors: &Factors) -> bool {
    factors.authenticator_since.is_some() || (factors_are_required(visit) && factors.has_any())
}
