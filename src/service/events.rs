//! The one place where a change records that it happened.

use super::{Result, Visit, webhooks};
use crate::{
    db::{self, Tx, events::NewEvent},
    domain::{AddressId, CustomerId, ThreadId},
};

pub enum Event<'a> {
    Registered,
    Activated,
    /// With the guest whose token came along.
    SignedIn {
        guest: Option<CustomerId>,
    },
    GuestCreated,
    Merged {
        guest: CustomerId,
    },
    SignInFailed,
    SignedOut,
    SessionsEnded,
    ResetRequested,
    PasswordChanged,
    EmailChanged,
    Updated {
        fields: &'a [&'static str],
    },
    GroupChanged {
        group: i64,
    },
    Exported,
    Deleted,
    AddressSaved(AddressId),
    AddressDeleted(AddressId),
    VatChecked(AddressId),
    MessageSent(ThreadId),
    LimitCleared,
}

/// What a customer is shown, to notice someone else at their account.
pub const SECURITY_KINDS: [&str; 9] = [
    Event::Activated.kind(),
    Event::SignedIn { guest: None }.kind(),
    Event::SignInFailed.kind(),
    Event::SignedOut.kind(),
    Event::SessionsEnded.kind(),
    Event::ResetRequested.kind(),
    Event::PasswordChanged.kind(),
    Event::EmailChanged.kind(),
    Event::Exported.kind(),
];

impl Event<'_> {
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::Registered => "customer.registered",
            Self::Activated => "customer.activated",
            Self::SignedIn { .. } => "customer.signed_in",
            Self::GuestCreated => "customer.guest_created",
            Self::Merged { .. } => "customer.merged",
            Self::SignInFailed => "customer.sign_in_failed",
            Self::SignedOut => "customer.signed_out",
            Self::SessionsEnded => "customer.sessions_ended",
            Self::ResetRequested => "customer.reset_requested",
            Self::PasswordChanged => "customer.password_changed",
            Self::EmailChanged => "customer.email_changed",
            Self::Updated { .. } => "customer.updated",
            Self::GroupChanged { .. } => "customer.group_changed",
            Self::Exported => "customer.exported",
            Self::Deleted => "customer.deleted",
            Self::AddressSaved(_) => "address.saved",
            Self::AddressDeleted(_) => "address.deleted",
            Self::VatChecked(_) => "address.vat_checked",
            Self::MessageSent(_) => "message.sent",
            Self::LimitCleared => "limit.cleared",
        }
    }

    fn is_for_webhooks(&self) -> bool {
        matches!(
            self,
            Self::Registered
                | Self::Activated
                | Self::SignedIn { .. }
                | Self::Updated { .. }
                | Self::PasswordChanged
                | Self::GroupChanged { .. }
                | Self::Merged { .. }
                | Self::Deleted
                | Self::AddressSaved(_)
                | Self::AddressDeleted(_)
        )
    }

    fn subject(&self) -> Option<i64> {
        match self {
            Self::AddressSaved(AddressId(id))
            | Self::AddressDeleted(AddressId(id))
            | Self::VatChecked(AddressId(id))
            | Self::MessageSent(ThreadId(id))
            | Self::SignedIn { guest: Some(CustomerId(id)) }
            | Self::Merged { guest: CustomerId(id) }
            | Self::GroupChanged { group: id } => Some(*id),
            _ => None,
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
    let row = NewEvent {
        customer,
        kind: event.kind(),
        subject: event.subject(),
        changed_fields: if let Event::Updated { fields } = event { fields } else { &[] },
        address: &visit.address.to_string(),
        now: visit.now(),
    };
    let id = db::events::insert(tx, visit.store().id, &row).await?;
    match customer.filter(|_| event.is_for_webhooks()) {
        Some(customer) => webhooks::publish(visit, tx, id, customer, &event).await,
        None => Ok(()),
    }
}
