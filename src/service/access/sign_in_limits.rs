//! What a failed sign-in costs the client and the name.

use super::sessions;
use crate::{
    db::{Conn, Tx},
    domain::{Customer, CustomerId, ProviderFailure, forms::Credentials},
    service::{
        Error, Result, Visit,
        base::{
            events::{self, Action, Entry},
            limits::{self, Counter, Limit},
        },
    },
};
use secrecy::ExposeSecret;

/// The limits on one sign-in.
pub(in crate::service) struct SignInLimits<'a> {
    visit: &'a Visit,
    /// The name typed.
    target: String,
    /// Whom the streak and the lock count against.
    subject: String,
    recent: Counter<'a>,
    lock: Counter<'a>,
}

impl<'a> SignInLimits<'a> {
    /// Counts by client address and by name. A browser that the account knows has counts of its own instead,
    /// at the same rates, so that no stranger's failures hold it.
    pub async fn new(
        visit: &'a Visit,
        conn: &mut Conn,
        form: &Credentials,
        customer: Option<&Customer>,
    ) -> Result<Self> {
        let target = limits::name(form.name.as_str());
        let (subject, recent) = match customer.zip(visit.browser.as_ref()) {
            Some((customer, browser)) if sessions::knows_browser(visit, conn, customer, browser).await? => {
                // With the version in it, a reset lifts this lock too.
                let subject = format!(
                    "browser {} {} {}",
                    customer.id.0,
                    customer.password_version,
                    browser.expose_secret()
                );
                let recent = Counter::new(visit, Limit::SignIn, &subject);
                (subject, recent)
            }
            _ => (target.clone(), Counter::by_address(visit, Limit::SignIn)),
        };
        Ok(Self { visit, target, recent, lock: Counter::new(visit, Limit::Lock, &subject), subject })
    }

    pub async fn check(&self, conn: &mut Conn) -> Result<()> {
        self.recent.check(conn).await?;
        self.lock.check(conn).await
    }

    pub async fn hold(&self, tx: &mut Tx) -> Result<()> {
        self.recent.hold(tx).await?;
        self.lock.hold(tx).await
    }

    /// `account` is the one that was tried, if it still exists.
    pub async fn record_failure(
        &self,
        tx: &mut Tx,
        account: Option<CustomerId>,
        cause: Option<&str>,
    ) -> Result<()> {
        let entry = cause.into_iter().fold(Entry::new(Action::SignInFailed), Entry::detail);
        events::record(self.visit, tx, account, entry).await?;
        self.recent.count(tx, &self.target).await?;
        let streak = Counter::new(self.visit, Limit::Streak, &self.subject);
        streak.count(tx, &self.target).await?;
        if streak.wait(tx).await?.is_some() {
            streak.empty(tx).await?;
            Counter::new(self.visit, Limit::Lock, &self.subject)
                .about(account)
                .count(tx, &self.target)
                .await?;
        }
        Ok(())
    }

    pub async fn forgive(&self, tx: &mut Tx, customer: &Customer) -> Result<()> {
        let mut subjects = limits::names_of(self.visit, customer);
        if !subjects.contains(&self.target) {
            subjects.push(self.target.clone());
        }
        for name in &subjects {
            self.recent.forgive(tx, name).await?;
        }
        if !subjects.contains(&self.subject) {
            subjects.push(self.subject.clone());
        }
        for subject in &subjects {
            Counter::new(self.visit, Limit::Streak, subject).empty(tx).await?;
        }
        Ok(())
    }
}

/// For a sign-in by passkey or provider that has failed. Anyone can cause these, so a client at its limit adds no more to the log.
pub(in crate::service) async fn record_refusal(
    visit: &Visit,
    account: Option<CustomerId>,
    cause: &str,
) -> Result<()> {
    record_within(visit, Counter::by_address(visit, Limit::SignIn), account, cause).await
}

/// Passes on how a trip to a provider has ended, and records a failure.
pub(in crate::service) async fn record_trip<T>(
    visit: &Visit,
    provider: &str,
    outcome: Result<T>,
) -> Result<T> {
    use ProviderFailure::{Declined, ExchangeFailed, NoDiscovery, NoKeys};
    match &outcome {
        // Someone who cancels, or whose provider is down, is about to need their password.
        Err(Error::Provider(failure @ (Declined | ExchangeFailed | NoDiscovery | NoKeys))) => {
            record_apart(visit, "provider", &format!("{provider}: {}", failure.name())).await?;
        }
        Err(Error::Provider(failure)) => {
            record_refusal(visit, None, &format!("{provider}: {}", failure.name())).await?
        }
        Err(Error::Blocked) => record_refusal(visit, None, &format!("{provider}: blocked")).await?,
        _ => {}
    }
    outcome
}

/// Records a failure on a count of its own `kind`, which does not hold up the client's sign-ins by password.
pub(in crate::service) async fn record_apart(visit: &Visit, kind: &str, cause: &str) -> Result<()> {
    let apart = Counter::new(visit, Limit::SignIn, &format!("{kind} {}", limits::network(visit.address)));
    record_within(visit, apart, None, cause).await
}

async fn record_within(
    visit: &Visit,
    counter: Counter<'_>,
    account: Option<CustomerId>,
    cause: &str,
) -> Result<()> {
    let mut tx = visit.app.db.write().await?;
    if limits::is_within(counter.take(&mut tx).await)? {
        events::record(visit, &mut tx, account, Entry::new(Action::SignInFailed).detail(cause)).await?;
    }
    visit.app.commit(tx).await
}
