//! The status page, and the way to it while the database is down: a token without a row, and a limit kept in memory.

use super::{Permit, may, providers};
use crate::{
    config::FixedAccount,
    domain::{Password, Seconds, Timestamp},
    service::{
        Error, Result, Visit,
        limits::{self, Limit},
    },
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use schemars::JsonSchema;
use secrecy::SecretString;
use serde::Serialize;
use std::sync::{Mutex, PoisonError};

pub const TOKEN_LIFETIME: Seconds = Seconds::minutes(15);
const TOKEN_PREFIX: &str = "status.";
/// Past this many, everyone waits: the list must not grow without bound.
const MAX_ATTEMPTS: usize = 10_000;

/// Each attempt's network, and when it stops counting.
#[derive(Default)]
pub struct Attempts(Mutex<Vec<(String, Timestamp)>>);

impl Attempts {
    /// Counts before the password is checked, so that parallel guesses gain nothing.
    fn count(&self, visit: &Visit) -> Result<()> {
        let (now, rate, network) =
            (visit.now(), visit.app.settings.limits.staff_sign_in, limits::network(visit.address));
        let mut attempts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        attempts.retain(|(_, until)| *until > now);
        let own: Vec<_> =
            attempts.iter().filter(|(from, _)| *from == network).map(|(_, until)| *until).collect();
        if own.len() >= rate.count as usize || attempts.len() >= MAX_ATTEMPTS {
            return Err(Error::Limited {
                limit: Limit::SignIn,
                wait: own.first().map_or(rate.period, |until| now.until(*until)),
            });
        }
        attempts.push((network, now + rate.period));
        Ok(())
    }

    fn take_back(&self, visit: &Visit) {
        let mut attempts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(last) = attempts.iter().rposition(|(from, _)| *from == limits::network(visit.address)) {
            attempts.remove(last);
        }
    }
}

pub(super) async fn sign_in(
    visit: &Visit,
    account: &FixedAccount,
    password: &Password,
) -> Result<SecretString> {
    visit.app.outage_attempts.count(visit)?;
    let is_right = providers::is_password_of(visit, account, password).await?;
    // The audit log is in the database, so this line stands in for it.
    tracing::warn!(name = account.name.as_str(), address = %visit.address, is_right, "a fixed account signs in during an outage");
    if !is_right {
        return Err(Error::WrongCredentials);
    }
    visit.app.outage_attempts.take_back(visit);
    let sealed = visit
        .app
        .keys
        .seal("status", &(providers::stamp(visit, account), (visit.now() + TOKEN_LIFETIME).0))?;
    Ok(format!("{TOKEN_PREFIX}{}", BASE64_URL_SAFE_NO_PAD.encode(sealed)).into())
}

pub fn is_token(token: &str) -> bool {
    token.starts_with(TOKEN_PREFIX)
}

/// Leave to see the status.
pub struct Onlooker(Visit);

impl Onlooker {
    pub fn by_token(visit: &Visit, token: &str) -> Result<Self> {
        let sealed =
            token.strip_prefix(TOKEN_PREFIX).and_then(|text| BASE64_URL_SAFE_NO_PAD.decode(text).ok());
        let opened = sealed.and_then(|sealed| visit.app.keys.open::<(String, i64)>("status", &sealed));
        let is_live = opened.is_some_and(|(stamp, until)| {
            visit.now().0 < until
                && visit
                    .app
                    .settings
                    .staff
                    .fixed
                    .iter()
                    .any(|account| providers::stamp(visit, account) == stamp)
        });
        is_live.then(|| Self(visit.clone())).ok_or(Error::NotSignedIn)
    }
}

impl From<Permit<may::Dashboard>> for Onlooker {
    fn from(permit: Permit<may::Dashboard>) -> Self {
        Self(Visit::clone(&permit))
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
        sends_mail: app.smtp.is_some(),
        checked_at: visit.now(),
    }
}
