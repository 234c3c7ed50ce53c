//! The mails that tell an account's holder about its ways in.

use crate::{
    domain::{Panel, named},
    i18n::Text,
};

named! {
    /// What has happened. The names are those of the templates and the messages.
    News {
        PasswordReset = "password-reset",
        PasswordChanged = "password-changed",
        StaffPasswordChanged = "staff-password-changed",
        FirstProof = "first-proof",
        ProviderLinked = "provider-linked",
        ProviderUnlinked = "provider-unlinked",
        PasskeyAdded = "passkey-added",
        PasskeyRemoved = "passkey-removed",
        AuthenticatorOn = "authenticator-on",
        AuthenticatorOff = "authenticator-off",
        RecoveryCodesMade = "recovery-codes-made",
        RecoveryCodeUsed = "recovery-code-used",
        FactorsReset = "factors-reset",
        KeyMade = "key-made",
        KeyRevoked = "key-revoked",
    }
}

const SECURITY: &str = "/profile/security";

impl News {
    /// The page that its button opens.
    pub(super) fn path(self) -> Option<&'static str> {
        match self {
            Self::StaffPasswordChanged => None,
            Self::PasswordReset | Self::PasswordChanged | Self::FirstProof => Some(Panel::Forgot.path()),
            Self::ProviderLinked | Self::ProviderUnlinked => Some("/profile/password"),
            Self::KeyMade | Self::KeyRevoked => Some("/admin/keys"),
            Self::PasskeyAdded
            | Self::PasskeyRemoved
            | Self::AuthenticatorOn
            | Self::AuthenticatorOff
            | Self::RecoveryCodesMade
            | Self::RecoveryCodeUsed
            | Self::FactorsReset => Some(SECURITY),
        }
    }

    /// These share their button and their last line.
    pub(super) fn is_about_factors(self) -> bool {
        self.path() == Some(SECURITY)
    }
}

/// Some ways into an account. Passkeys and keys are only counted, since a stranger may have chosen their names.
#[derive(Default, PartialEq, Eq)]
pub struct Ways {
    pub password: bool,
    pub passkeys: usize,
    /// As the store calls them.
    pub providers: Vec<String>,
    pub authenticator: bool,
    pub keys: usize,
}

impl Ways {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    fn wording(&self, text: &Text) -> String {
        let counted = |key, count: usize| (count > 0).then(|| text.with(key, [("count", count)]));
        let mut words = Vec::from_iter(self.password.then(|| text.get("way-password")));
        words.extend(counted("way-passkeys", self.passkeys));
        words.extend(
            self.providers.iter().map(|label| text.with("way-provider", [("provider", label.as_str())])),
        );
        words.extend(self.authenticator.then(|| text.get("way-authenticator")));
        words.extend(counted("way-keys", self.keys));
        words.join(", ")
    }
}

#[derive(Default)]
pub struct Changes {
    pub added: Ways,
    pub removed: Ways,
    pub kept: Ways,
}

impl Changes {
    pub(super) fn wording(&self, text: &Text) -> String {
        let lists = [("ways-added", &self.added), ("ways-removed", &self.removed), ("ways-kept", &self.kept)];
        let lines = lists.into_iter().filter(|(_, ways)| !ways.is_empty());
        lines.map(|(key, ways)| text.with(key, [("list", ways.wording(text))])).collect::<Vec<_>>().join("\n")
    }
}
