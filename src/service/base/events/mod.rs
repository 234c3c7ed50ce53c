//! The one place where a change records that it happened: for the audit log, the charts and the webhooks.

mod entry;
pub mod webhooks;

pub use entry::{Action, Entry};

use super::{error::Result, visit::Visit};
use crate::{
    db::{self, Tx, events::NewEvent},
    domain::CustomerId,
};

pub fn kinds() -> impl Iterator<Item = &'static str> {
    Action::ALL.iter().map(|action| action.name())
}

/// What the dashboard counts by day.
pub const CHARTED: [&str; 3] =
    [Action::Registered.name(), Action::SignedIn.name(), Action::SignInFailed.name()];

/// What the owner of an account is shown, to notice someone else at it.
pub fn security_kinds(visit: &Visit) -> Vec<&'static str> {
    use Action::*;
    let shown = [
        Activated,
        SignedIn,
        SignInFailed,
        SignedOut,
        SessionsEnded,
        ResetRequested,
        PasswordChanged,
        EmailChanged,
        ProviderLinked,
        ProviderUnlinked,
        PasskeyAdded,
        PasskeyRemoved,
        AuthenticatorOn,
        AuthenticatorOff,
        RecoveryCodesMade,
        RecoveryCodeUsed,
        FactorsReset,
        Exported,
    ];
    shown.iter().map(|action| action.at(visit).name()).collect()
}

impl Action {
    fn at(self, visit: &Visit) -> Self {
        let among_staff = || Self::named(&self.name().replace("customer.", "staff."));
        visit.is_among_staff().then(among_staff).flatten().unwrap_or(self)
    }

    #[rustfmt::skip]
    fn is_for_webhooks(self) -> bool {
        use Action::*;
        matches!(
            self,
            Registered | Activated | SignedIn | SignedOut | Updated | PasswordChanged | GroupChanged | Merged | Deleted
                | Blocked | Unblocked | AddressSaved | AddressDeleted
                | StaffCreated | StaffUpdated | StaffDeleted | StaffRestored | StaffPasswordChanged
                | TaskCreated | TaskUpdated | TaskDeleted
        )
    }
}

/// The names of the fields that differ.
pub fn changed<const N: usize>(fields: [(&'static str, bool); N]) -> Vec<&'static str> {
    fields.into_iter().filter_map(|(field, differs)| differs.then_some(field)).collect()
}

/// For what happens to an account.
pub async fn record<'a>(
    visit: &Visit,
    tx: &mut Tx,
    account: Option<CustomerId>,
    event: impl Into<Entry<'a>>,
) -> Result<()> {
    audit(visit, tx, Entry { account, ..event.into() }).await
}

/// Takes the transaction of the change itself, so that neither is stored without the other.
pub async fn audit(visit: &Visit, tx: &mut Tx, entry: Entry<'_>) -> Result<()> {
    let (store, now, entry) =
        (visit.store().id, visit.now(), Entry { action: entry.action.at(visit), ..entry });
    let row = NewEvent {
        customer: entry.account,
        kind: entry.action.name(),
        subject: entry.subject,
        changed_fields: entry.fields,
        detail: entry.detail.as_deref(),
        actor: visit.actor,
        address: &visit.address.to_string(),
        now,
    };
    let id = db::events::insert(tx, store, &row).await?;
    if CHARTED.contains(&row.kind) {
        db::daily_counts::add_one(tx, store, now.day(), row.kind, id).await?;
    }
    if entry.action.is_for_webhooks() { webhooks::publish(visit, tx, id, &entry).await } else { Ok(()) }
}
