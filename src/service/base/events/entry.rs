//! The kinds of event, and what an event holds.

use crate::domain::{CustomerId, named};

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
        LimitReached = "limit.reached",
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
        ClientUpdated = "client.updated",
        ClientSecretReplaced = "client.secret_replaced",
        ActivationResent = "customer.activation_resent",
        Invited = "customer.invited",
        NoteAdded = "note.added",
        NoteDeleted = "note.deleted",
        BackupMade = "backup.made",
    }
}

/// An event in full.
pub struct Entry<'a> {
    pub action: Action,
    pub account: Option<CustomerId>,
    pub subject: Option<i64>,
    pub fields: &'a [&'a str],
    pub(super) detail: Option<String>,
    /// For the webhook alone: the uid of the customer or the guest that this event has removed.
    pub(super) gone_uid: Option<String>,
}

impl<'a> Entry<'a> {
    pub fn new(action: Action) -> Self {
        Self { action, account: None, subject: None, fields: &[], detail: None, gone_uid: None }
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

    pub fn gone(self, gone_uid: Option<String>) -> Self {
        Self { gone_uid, ..self }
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
