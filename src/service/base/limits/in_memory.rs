//! The limits that are not in the database: on sign-ins by a fixed account while the database is down, and on
//! writing down a client's errors.

use super::kinds::Limit;
use crate::{
    config::Rate,
    domain::Timestamp,
    service::base::error::{Error, Result},
};
use std::sync::{Mutex, PoisonError};

/// Past this many, everyone waits: the list must not grow without bound.
const MAX_ATTEMPTS: usize = 10_000;

/// Each attempt's network, and when it stops counting.
#[derive(Default)]
pub struct Attempts(Mutex<Vec<(String, Timestamp)>>);

impl Attempts {
    /// Counts before the password is checked, so that parallel guesses gain nothing.
    pub(in crate::service) fn count(&self, network: &str, rate: Rate, now: Timestamp) -> Result<()> {
        let mut attempts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        attempts.retain(|(_, until)| *until > now);
        let own: Vec<_> =
            attempts.iter().filter(|(from, _)| from == network).map(|(_, until)| *until).collect();
        if own.len() >= rate.count as usize || attempts.len() >= MAX_ATTEMPTS {
            return Err(Error::Limited {
                limit: Limit::SignIn,
                wait: own.first().map_or(rate.period, |until| now.until(*until)),
            });
        }
        attempts.push((network.to_owned(), now + rate.period));
        Ok(())
    }

    pub(in crate::service) fn take_back(&self, network: &str) {
        let mut attempts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(last) = attempts.iter().rposition(|(from, _)| from == network) {
            attempts.remove(last);
        }
    }
}
