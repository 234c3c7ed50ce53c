//! The status page, and the way to it while the database is down: a token without a row, and a limit kept in memory.

pub use crate::service::base::limits::in_memory::Attempts;

use super::providers;
use crate::{
    config::FixedAccount,
    domain::{Password, Seconds, Timestamp},
    service::{
        Error, Result, Visit,
        access::authority::{Permit, may},
        base::limits,
        base::mail,
    },
};
use schemars::JsonSchema;
use secrecy::SecretString;
use serde::Serialize;

pub const TOKEN_LIFETIME: Seconds = Seconds::minutes(15);
const PURPOSE: &str = "status";
const TOKEN_PREFIX: &str = "status.";

pub(super) async fn sign_in(
    visit: &Visit,
    account: &FixedAccount,
    password: &Password,
) -> Result<SecretString> {
    let (attempts, network) = (&visit.app.outage_attempts, limits::network(visit.address));
    attempts.count(&network, visit.app.settings.limits.staff_sign_in, visit.now())?;
    let is_right = providers::is_password_of(visit, account, password).await?;
    // The audit log is in the database, so this line stands in for it.
    tracing::warn!(name = account.name.as_str(), address = %visit.address, is_right, "a fixed account signs in during an outage");
    if !is_right {
        return Err(Error::WrongCredentials);
    }
    attempts.take_back(&network);
    let sealed = visit.seal(PURPOSE, &providers::stamp(visit, account), TOKEN_LIFETIME)?;
    Ok(format!("{TOKEN_PREFIX}{sealed}").into())
}

pub fn is_token(token: &str) -> bool {
    token.starts_with(TOKEN_PREFIX)
}

/// Permission to see the status.
pub struct Onlooker(Visit);

impl Onlooker {
    pub fn by_token(visit: &Visit, token: &str) -> Result<Self> {
        let sealed = token.strip_prefix(TOKEN_PREFIX).ok_or(Error::NotSignedIn)?;
        let stamp: String = visit.among_staff().unseal(PURPOSE, sealed).ok_or(Error::NotSignedIn)?;
        let is_live =
            visit.app.settings.staff.fixed.iter().any(|account| providers::stamp(visit, account) == stamp);
        is_live.then(|| Self(visit.clone())).ok_or(Error::NotSignedIn)
    }
}

impl From<Permit<may::Dashboard>> for Onlooker {
    fn from(permit: Permit<may::Dashboard>) -> Self {
        Self(permit.visit().clone())
    }
}

#[derive(Clone, Serialize, JsonSchema)]
pub struct Status {
    pub version: &'static str,
    pub database: &'static str,
    pub database_answers: bool,
    /// Without an SMTP server, mail stays in the local mailbox.
    pub sends_mail: bool,
    pub checked_at: Timestamp,
}

pub async fn status(Onlooker(visit): &Onlooker) -> Status {
    let app = &visit.app;
    Status {
        version: env!("CARGO_PKG_VERSION"),
        database: app.db.product(),
        database_answers: app.check_database().await.is_ok(),
        sends_mail: mail::has_server(app, &app.stores().first()),
        checked_at: visit.now(),
    }
}
