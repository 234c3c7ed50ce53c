//! The one place where a change records that it happened.

use super::{Result, Visit};
use crate::{
    db::{self, Tx, events::NewEvent},
    domain::CustomerId,
};

pub enum Event<'a> {
    Registered,
    Activated,
    SignedIn,
    SignInFailed,
    SignedOut,
    ResetRequested,
    PasswordChanged,
    Updated { fields: &'a [&'static str] },
    LimitCleared,
}

impl Event<'_> {
    fn kind(&self) -> &'static str {
        match self {
            Self::Registered => "customer.registered",
            Self::Activated => "customer.activated",
            Self::SignedIn => "customer.signed_in",
            Self::SignInFailed => "customer.sign_in_failed",
            Self::SignedOut => "customer.signed_out",
            Self::ResetRequested => "customer.reset_requested",
            Self::PasswordChanged => "customer.password_changed",
            Self::Updated { .. } => "customer.updated",
            Self::LimitCleared => "limit.cleared",
        }
    }
}

/// Takes the transaction of the change itself, so that neither is stored without the other.
pub async fn record(
    visit: &Visit,
    tx: &mut Tx,
    customer: Option<CustomerId>,
    event: Event<'_>,
) -> Result<()> {
    let changed_fields = if let Event::Updated { fields } = event { fields } else { &[] };
    let address = visit.address.to_string();
    let row = NewEvent { customer, kind: event.kind(), changed_fields, address: &address, now: visit.now() };
    Ok(db::events::insert(tx, visit.store().id, &row).await?)
}
