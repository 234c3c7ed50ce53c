//! The one place where a change records that it happened: for the audit log, the charts and the webhooks.

use super::{Result, Visit, webhooks};
use crate::{
    db::{self, Tx, events::NewEvent},
    domain::{CustomerId, named},
};

named! {
    /// The kinds of event. Their names are a contract. Among the staff, `customer.` becomes `staff.`.
    Action {
        Registered = "customer.registered",
        Activated = "customer.activated",
        SignedIn = "customer.signed_in",
        SignInFailed = "customer.sign_in_failed",
        SignedOut = "customer.signed_out",
        SessionsEnded = "customer.sessions_ended",
        ResetRequested = "customer.reset_requested",
        PasswordChanged = "customer.password_changed",
        EmailChanged = "customer.email_changed",
        Updated = "customer.updated",
        GroupChanged = "customer.group_changed",
        ProviderLinked = "customer.provider_linked",
        ProviderUnlinked = "customer.provider_unlinked",
        PasskeyAdded = "customer.passkey_added",
        PasskeyRemoved = "customer.passkey_removed",
        AuthenticatorOn = "customer.authenticator_on",
        AuthenticatorOff = "customer.authenticator_off",
        RecoveryCodesMade = "customer.recovery_codes_made",
        RecoveryCodeUsed = "customer.recovery_code_used",
        FactorsReset = "customer.factors_reset",
        Blocked = "customer.blocked",
        Unblocked = "customer.unblocked",
        Exported = "customer.exported",
        Deleted = "customer.deleted",
        GuestCreated = "customer.guest_created",
        Merged = "customer.merged",
        AddressSaved = "address.saved",
        AddressDeleted = "address.deleted",
        VatChecked = "address.vat_checked",
        MessageSent = "message.sent",
        MessageAnswered = "message.answered",
        LimitCleared = "limit.cleared",
        StaffSignedIn = "staff.signed_in",
        StaffSignInFailed = "staff.sign_in_failed",
        StaffSignedOut = "staff.signed_out",
        StaffSessionsEnded = "staff.sessions_ended",
        StaffPasswordChanged = "staff.password_changed",
        StaffEmailChanged = "staff.email_changed",
        StaffPasskeyAdded = "staff.passkey_added",
        StaffPasskeyRemoved = "staff.passkey_removed",
        StaffAuthenticatorOn = "staff.authenticator_on",
        StaffAuthenticatorOff = "staff.authenticator_off",
        StaffRecoveryCodesMade = "staff.recovery_codes_made",
        StaffRecoveryCodeUsed = "staff.recovery_code_used",
        StaffFactorsReset = "staff.factors_reset",
        StaffInvited = "staff.invited",
        StaffCreated = "staff.created",
        StaffUpdated = "staff.updated",
        StaffDeleted = "staff.deleted",
        StaffRestored = "staff.restored",
        TaskCreated = "task.created",
        TaskUpdated = "task.updated",
        TaskDeleted = "task.deleted",
        GroupCreated = "group.created",
        GroupUpdated = "group.updated",
        GroupDeleted = "group.deleted",
        StoreCreated = "store.created",
        StoreUpdated = "store.updated",
        KeyCreated = "key.created",
        KeyDeleted = "key.deleted",
        ClientCreated = "client.created",
        ClientDeleted = "client.deleted",
        SigningKeyRotated = "client.key_rotated",
        WebhookCreated = "webhook.created",
        WebhookDeleted = "webhook.deleted",
        ImportUploaded = "import.uploaded",
        ImportStarted = "import.started",
        ImportFinished = "import.finished",
        CustomersExported = "export.written",
        JobRetried = "job.retried",
    }
}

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
            Registered | Activated | SignedIn | Updated | PasswordChanged | GroupChanged | Merged | Deleted
                | Blocked | Unblocked | AddressSaved | AddressDeleted
                | StaffCreated | StaffUpdated | StaffDeleted | StaffRestored | StaffPasswordChanged
                | TaskCreated | TaskUpdated | TaskDeleted
        )
    }
}

/// An event in full.
pub struct Entry<'a> {
    pub action: Action,
    pub account: Option<CustomerId>,
    pub subject: Option<i64>,
    pub fields: &'a [&'a str],
    detail: Option<String>,
}

impl<'a> Entry<'a> {
    pub fn new(action: Action) -> Self {
        Self { action, account: None, subject: None, fields: &[], detail: None }
    }

    pub fn about(account: CustomerId, action: Action) -> Self {
        Self { account: Some(account), ..Self::new(action) }
    }

    pub fn on(subject: i64, action: Action) -> Self {
        Self { subject: Some(subject), ..Self::new(action) }
    }

    pub fn updated(fields: &'a [&'a str]) -> Self {
        Self::new(Action::Updated).fields(fields)
    }

    pub fn subject(self, subject: Option<i64>) -> Self {
        Self { subject, ..self }
    }

    /// The names of what changed.
    pub fn fields(self, fields: &'a [&'a str]) -> Self {
        Self { fields, ..self }
    }

    /// Never anything of a customer's: it would outlast their deletion.
    pub fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }
}

impl From<Action> for Entry<'_> {
    fn from(action: Action) -> Self {
        Self::new(action)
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
