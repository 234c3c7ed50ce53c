//! Limits on attempts, counted in the database.
//!
//! A use case [`Counter::hold`]s its counters in the transaction that decides its outcome. Parallel requests
//! then take turns at that point, so no more verdicts come out than one request after another would get.

pub(in crate::service) mod in_memory;
pub(super) mod kinds;
pub(in crate::service) mod standing;

pub use kinds::Limit;

use super::{
    error::{Error, Result},
    events::{self, Action, Entry},
    visit::Visit,
};
use crate::{
    config::Rate,
    db::{self, Conn, Tx, attempts::Bucket},
    domain::{Customer, CustomerId, Email, Seconds, forms::LimitSubject},
};
use std::net::{IpAddr, Ipv6Addr};

/// One subject's standing against one limit.
pub(in crate::service) struct Counter<'a> {
    visit: &'a Visit,
    limit: Limit,
    rate: Rate,
    bucket: Bucket,
    /// For the audit log.
    account: Option<CustomerId>,
}

impl<'a> Counter<'a> {
    pub fn new(visit: &'a Visit, limit: Limit, subject: &str) -> Self {
        let (action, rate) = limit.rule(&visit.app.settings.limits, visit.is_among_staff());
        Self {
            visit,
            limit,
            rate,
            account: None,
            bucket: Bucket { store: visit.store().id, action, subject: visit.digest("limit", subject) },
        }
    }

    pub fn by_address(visit: &'a Visit, limit: Limit) -> Self {
        Self::new(visit, limit, &network(visit.address))
    }

    pub fn by_account(visit: &'a Visit, limit: Limit, customer: &Customer) -> Self {
        Self::new(visit, limit, &account(customer)).about(Some(customer.id))
    }

    pub fn about(self, account: Option<CustomerId>) -> Self {
        Self { account, ..self }
    }

    /// How long until another attempt is allowed, or `None` if it is now.
    pub async fn wait(&self, conn: &mut Conn) -> Result<Option<Seconds>> {
        let now = self.visit.now();
        Ok(db::attempts::full_until(conn, &self.bucket, self.rate.count, now)
            .await?
            .map(|until| now.until(until)))
    }

    /// Refuses early, before costly work. It does not replace [`Self::hold`].
    pub async fn check(&self, conn: &mut Conn) -> Result<()> {
        self.wait(conn).await?.map_or(Ok(()), |wait| Err(Error::Limited { limit: self.limit, wait }))
    }

    /// Checks, and keeps others from this counter until the transaction ends.
    pub async fn hold(&self, tx: &mut Tx) -> Result<()> {
        tx.lock(&self.visit.digest(self.bucket.action, &self.bucket.subject.0)).await?;
        self.check(tx).await
    }

    /// `target` is the name that was tried, so that a success can forgive this attempt and no others.
    pub async fn count(&self, tx: &mut Tx, target: &str) -> Result<()> {
        let expires_at = self.visit.now() + self.rate.period;
        db::attempts::insert(tx, &self.bucket, &self.visit.digest("limit", target), expires_at).await?;
        // A full streak becomes a lock, which is recorded.
        if self.limit != Limit::Streak && self.wait(tx).await?.is_some() {
            let entry = Entry::new(Action::LimitReached).detail(self.bucket.action);
            events::record(self.visit, tx, self.account, entry).await?;
        }
        Ok(())
    }

    /// Holds and counts.
    pub async fn take(&self, tx: &mut Tx) -> Result<()> {
        self.hold(tx).await?;
        self.count(tx, "").await
    }

    /// Checks and counts in a transaction of its own.
    pub async fn spend(&self) -> Result<()> {
        let mut tx = self.visit.app.db.write().await?;
        self.take(&mut tx).await?;
        self.visit.app.commit(tx).await
    }

    pub async fn empty(&self, tx: &mut Tx) -> Result<()> {
        Ok(db::attempts::empty(tx, &self.bucket).await?)
    }

    pub async fn forgive(&self, tx: &mut Tx, target: &str) -> Result<()> {
        Ok(db::attempts::forgive(tx, &self.bucket, &self.visit.digest("limit", target)).await?)
    }
}

/// What a client address counts as. One IPv6 subscriber has a whole /64.
pub(in crate::service) fn network(address: IpAddr) -> String {
    match address.to_canonical() {
        IpAddr::V4(address) => format!("{address}/32"),
        IpAddr::V6(address) => format!("{}/64", Ipv6Addr::from_bits(address.to_bits() >> 64 << 64)),
    }
}

/// What a typed name counts as. The prefix keeps it from posing as an address.
pub(in crate::service) fn name(normalised: &str) -> String {
    format!("name {normalised}")
}

fn account(customer: &Customer) -> String {
    format!("account {}", customer.id.0)
}

/// Lifts the lock on each of the customer's names, and forgives this visitor's failures at them.
pub(in crate::service) async fn unlock(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    for subject in names_of(visit, customer) {
        for limit in [Limit::Streak, Limit::Lock] {
            Counter::new(visit, limit, &subject).empty(tx).await?;
        }
        Counter::by_address(visit, Limit::SignIn).forgive(tx, &subject).await?;
    }
    Ok(())
}

async fn forget(visit: &Visit, tx: &mut Tx, subject: &str) -> Result<u64> {
    Ok(db::attempts::clear(tx, visit.store().id, &visit.digest("limit", subject), visit.now()).await?)
}

/// Forgets what counts against an account and its names. Says how many attempts that was.
pub(in crate::service) async fn clear_account(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
) -> Result<u64> {
    let mut cleared = forget(visit, tx, &account(customer)).await?;
    for subject in names_of(visit, customer) {
        cleared += forget(visit, tx, &subject).await?;
    }
    events::record(visit, tx, Some(customer.id), Action::LimitCleared).await?;
    Ok(cleared)
}

/// The same for a client address, or for a name whether or not it has an account.
pub(in crate::service) async fn clear(visit: &Visit, subject: &LimitSubject) -> Result<u64> {
    let mut tx = visit.app.db.write().await?;
    let (customer, subject) = match subject {
        LimitSubject::Address(address) => (None, network(*address)),
        LimitSubject::Name(typed) => (
            db::customers::by_login_name(&mut tx, visit.store().id, typed, visit.now()).await?,
            name(typed.as_str()),
        ),
    };
    let cleared = match customer.filter(|customer| names_of(visit, customer).contains(&subject)) {
        Some(customer) => clear_account(visit, &mut tx, &customer).await?,
        None => {
            let cleared = forget(visit, &mut tx, &subject).await?;
            if cleared > 0 {
                events::record(visit, &mut tx, None, Action::LimitCleared).await?;
            }
            cleared
        }
    };
    visit.app.commit(tx).await.map(|()| cleared)
}

/// Counts a mail that a stranger may have caused, against its recipient and against the client.
pub(in crate::service) async fn take_mail(
    visit: &Visit,
    tx: &mut Tx,
    limit: Limit,
    to: &Email,
) -> Result<()> {
    take_mail_as(visit, tx, limit, &name(to.as_str())).await
}

/// The same where the recipient counts as another subject.
pub(in crate::service) async fn take_mail_as(
    visit: &Visit,
    tx: &mut Tx,
    limit: Limit,
    recipient: &str,
) -> Result<()> {
    let counters = mail_counters(visit, limit, recipient);
    for counter in &counters {
        counter.hold(tx).await?;
    }
    for counter in &counters {
        counter.count(tx, "").await?;
    }
    Ok(())
}

/// The same for a notice to an account that is locked already. It takes no further lock, since counters come first everywhere else.
pub(in crate::service) async fn take_notice(visit: &Visit, tx: &mut Tx, to: &Email) -> Result<()> {
    let counters = mail_counters(visit, Limit::MailRecipient, &format!("notice {}", to.as_str()));
    for counter in &counters {
        counter.check(tx).await?;
    }
    for counter in &counters {
        counter.count(tx, "").await?;
    }
    Ok(())
}

fn mail_counters<'a>(visit: &'a Visit, limit: Limit, recipient: &str) -> Vec<Counter<'a>> {
    let by_client = (!visit.is_back_end).then(|| Counter::by_address(visit, Limit::Mail));
    by_client.into_iter().chain([Counter::new(visit, limit, recipient)]).collect()
}

/// Makes a limit an answer, for a step that goes on without what was limited.
pub(in crate::service) fn is_within(taken: Result<()>) -> Result<bool> {
    match taken {
        Err(Error::Limited { .. }) => Ok(false),
        other => other.map(|()| true),
    }
}

/// The names that an account signs in with. A fixed account's name is never another's, or that one could lift its limits.
pub(in crate::service) fn names_of(visit: &Visit, customer: &Customer) -> Vec<String> {
    let mut names = customer.login_names();
    names.retain(|login_name| !visit.is_fixed_name(login_name));
    names.iter().map(|login_name| name(login_name)).collect()
}
