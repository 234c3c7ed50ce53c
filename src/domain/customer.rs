use super::{Email, Standing, Timestamp, Username};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CustomerId(pub i64);

#[derive(Clone, Debug)]
pub struct Customer {
    pub id: CustomerId,
    /// Random, and theirs for good.
    pub uid: String,
    pub email: Email,
    pub identity: Identity,
    pub is_guest: bool,
    pub language: Option<String>,
    pub password_hash: Option<PasswordHash>,
    /// Grows with each new password, so that a check made against an older one can be noticed.
    pub password_version: i64,
    /// Set until the account is activated, and says when it lapses.
    pub pending_until: Option<Timestamp>,
    pub email_proven_at: Option<Timestamp>,
    pub blocked_at: Option<Timestamp>,
}

impl Customer {
    pub fn is_pending(&self) -> bool {
        self.pending_until.is_some()
    }

    pub fn standing(&self) -> Standing {
        Standing::of(self.is_guest, self.blocked_at.is_some(), self.is_pending())
    }

    /// The names that are this account's alone, normalised. An imported username that is an e-mail address may be
    /// someone else's address too, and their lock must not be lifted for this account.
    pub fn login_names(&self) -> Vec<String> {
        let username = self.identity.username.as_ref().map(Username::key).filter(|key| !key.contains('@'));
        [self.email.as_str().to_owned()].into_iter().chain(username).collect()
    }

    pub fn display_name(&self) -> String {
        self.identity.full_name().unwrap_or_else(|| self.email.readable())
    }
}

/// What someone calls themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    pub username: Option<Username>,
    pub first_name: String,
    pub last_name: String,
}

impl Identity {
    pub(crate) fn full_name(&self) -> Option<String> {
        Some(format!("{} {}", self.first_name, self.last_name).trim().to_owned())
            .filter(|name| !name.is_empty())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RegistrationId(pub i64);

/// One person's claim to an address. Nothing in it reaches the account before the address is proven.
#[derive(Clone, Debug)]
pub struct Registration {
    pub id: RegistrationId,
    pub email: Email,
    pub identity: Identity,
    pub password_hash: PasswordHash,
}

/// Argon2id in PHC string format, or an imported hash as `crypto::old` writes it.
#[derive(Clone, PartialEq, Eq)]
pub struct PasswordHash(pub String);

impl std::fmt::Debug for PasswordHash {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("PasswordHash(..)")
    }
}
