super::named! {
    /// What a page says about the step that led to it. It travels as `?notice=<name>`.
    Notice {
        NotActivated = "not-activated",
        CodeSent = "code-sent",
        Activated = "activated",
        ChoosePassword = "choose-password",
        PasswordReset = "password-reset",
        ResetExpired = "reset-expired",
        SessionEnded = "session-ended",
        SignedOut = "signed-out",
        DetailsSaved = "details-saved",
        PasswordChanged = "password-changed",
        EmailChanged = "email-changed",
        AvatarSaved = "avatar-saved",
        AvatarRemoved = "avatar-removed",
        AddressSaved = "address-saved",
        AddressDeleted = "address-deleted",
        MessageSent = "message-sent",
        DeviceSignedOut = "device-signed-out",
        OthersSignedOut = "others-signed-out",
        AccountDeleted = "account-deleted",
        ProveAgain = "prove-again",
        ProviderLinked = "provider-linked",
        ProviderUnlinked = "provider-unlinked",
        SecondStepExpired = "second-step-expired",
        PasskeyAdded = "passkey-added",
        PasskeyRemoved = "passkey-removed",
        AuthenticatorOn = "authenticator-on",
        AuthenticatorOff = "authenticator-off",
        FactorsReset = "factors-reset",
        Saved = "saved",
        Deleted = "deleted",
        Restored = "restored",
        Blocked = "blocked",
        Unblocked = "unblocked",
        Unlocked = "unlocked",
        NothingToClear = "nothing-to-clear",
        SessionsEnded = "sessions-ended",
        ResetSent = "reset-sent",
        ReplySent = "reply-sent",
        Retrying = "retrying",
        PasswordResetWaysRemoved = "password-reset-ways-removed",
        WaysRemoved = "ways-removed",
        AddressConfirmed = "address-confirmed",
        StaffResetSent = "staff-reset-sent",
        StaffAdded = "staff-added",
        ResetDone = "reset-done",
        MarketingGiven = "marketing-given",
        MarketingRequested = "marketing-requested",
        MarketingWithdrawn = "marketing-withdrawn",
        MailOnItsWay = "mail-on-its-way",
        TestMailSent = "test-mail-sent",
    }
}

impl Notice {
    #[cfg(feature = "ssr")]
    pub(crate) fn key(self) -> String {
        format!("notice-{}", self.name())
    }

    #[cfg(feature = "ssr")]
    pub(crate) fn of_reset(has_lost_ways_in: bool) -> Self {
        if has_lost_ways_in { Self::PasswordResetWaysRemoved } else { Self::PasswordReset }
    }

    pub fn is_success(self) -> bool {
        !matches!(
            self,
            Self::NotActivated
                | Self::ChoosePassword
                | Self::ResetExpired
                | Self::SessionEnded
                | Self::ProveAgain
                | Self::SecondStepExpired
                | Self::NothingToClear
                | Self::WaysRemoved
        )
    }
}
