//! Limits on attempts, counted in the database.
//!
//! A use case [`Counter::hold`]s its counters in the transaction that decides its outcome. Parallel requests
//! then take turns at that point, so no more verdicts come out than one request after another would get.

use super::{
    Error, Result, Visit,
    events::{self, Event},
};
use crate::{
    config::{LimitSettings, Rate},
    db::{self, Conn, Tx, attempts::Bucket},
    domain::{Customer, LoginName, Seconds},
};
use std::net::{IpAddr, Ipv6Addr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SignIn,
    /// Failures in a row, on the way to a lock.
    Streak,
    Lock,
    Register,
    Forgot,
    Resend,
    ActivationCode,
    ResetCode,
    AccountCodes,
    CurrentPassword,
    EmailChange,
    Avatar,
    Address,
    Message,
    Export,
    Refresh,
    Guest,
    HookRefusal,
    /// Refuses nothing. Full when an address is pending for the second time, after its first account lapsed.
    PendingAgain,
}

impl Limit {
    /// Its name in the database, and its rate.
    fn rule(self, settings: &LimitSettings) -> (&'static str, Rate) {
        match self {
            Self::SignIn => ("sign_in", settings.sign_in),
            Self::Streak => ("streak", Rate { period: Seconds::days(1), ..settings.lockout }),
            Self::Lock => ("lock", Rate { count: 1, ..settings.lockout }),
            Self::Register => ("register", settings.register),
            Self::Forgot => ("forgot", settings.forgot),
            Self::Resend => ("resend", settings.resend),
            Self::ActivationCode => ("activation_code", settings.activation_code),
            Self::ResetCode => ("reset_code", settings.reset_code),
            Self::AccountCodes => ("account_codes", settings.account_codes),
            Self::CurrentPassword => ("current_password", settings.current_password),
            Self::EmailChange => ("email_change", settings.email_change),
            Self::Avatar => ("avatar", settings.avatar),
            Self::Address => ("address", settings.address),
            Self::Message => ("message", settings.message),
            Self::Export => ("export", settings.export),
            Self::Refresh => ("refresh", settings.refresh),
            Self::Guest => ("guest", settings.guest),
            Self::HookRefusal => ("hook_refusal", settings.hook_refusal),
            Self::PendingAgain => ("pending_again", Rate { count: 2, period: Seconds::days(90) }),
        }
    }
}

/// One subject's standing against one limit.
pub(super) struct Counter<'a> {
    visit: &'a Visit,
    limit: Limit,
    rate: Rate,
    bucket: Bucket,
}

impl<'a> Counter<'a> {
    pub fn new(visit: &'a Visit, limit: Limit, subject: &str) -> Self {
        let (action, rate) = limit.rule(&visit.app.settings.limits);
        Self {
            visit,
            limit,
            rate,
            bucket: Bucket { store: visit.store().id, action, subject: visit.digest("limit", subject) },
        }
    }

    pub fn by_address(visit: &'a Visit, limit: Limit) -> Self {
        Self::new(visit, limit, &network(visit.address))
    }

    pub fn by_account(visit: &'a Visit, limit: Limit, customer: &Customer) -> Self {
        Self::new(visit, limit, &account(customer))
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
        Ok(db::attempts::insert(tx, &self.bucket, &self.visit.digest("limit", target), expires_at).await?)
    }

    /// Checks and counts in a transaction of its own.
    pub async fn spend(&self) -> Result<()> {
        let mut tx = self.visit.app.db.write().await?;
        self.hold(&mut tx).await?;
        self.count(&mut tx, "").await?;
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
pub(super) fn network(address: IpAddr) -> String {
    match address.to_canonical() {
        IpAddr::V4(address) => format!("{address}/32"),
        IpAddr::V6(address) => format!("{}/64", Ipv6Addr::from_bits(address.to_bits() >> 64 << 64)),
    }
}

/// What a typed name counts as. The prefix keeps it from posing as an address.
pub(super) fn name(normalised: &str) -> String {
    format!("name {normalised}")
}

fn account(customer: &Customer) -> String {
    format!("account {}", customer.id.0)
}

/// Lifts the lock on each of the customer's names, and forgives this visitor's failures at them.
pub(super) async fn unlock(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    for login_name in customer.login_names() {
        let subject = name(&login_name);
        for limit in [Limit::Streak, Limit::Lock] {
            Counter::new(visit, limit, &subject).empty(tx).await?;
        }
        Counter::by_address(visit, Limit::SignIn).forgive(tx, &subject).await?;
    }
    Ok(())
}

pub enum Subject {
    Address(IpAddr),
    Name(LoginName),
}

/// Forgets what counts against a client address, or against a name and its account. Says how many attempts that was.
pub async fn clear(visit: &Visit, subject: &Subject) -> Result<u64> {
    let (store, now) = (visit.store().id, visit.now());
    let mut tx = visit.app.db.write().await?;
    let (customer, subjects) = match subject {
        Subject::Address(address) => (None, vec![network(*address)]),
        Subject::Name(typed) => {
            let customer = db::customers::by_login_name(&mut tx, store, typed, now).await?;
            let names =
                customer.as_ref().map_or_else(|| vec![typed.as_str().to_owned()], Customer::login_names);
            let subjects =
                names.iter().map(|each| name(each)).chain(customer.as_ref().map(account)).collect();
            (customer.map(|customer| customer.id), subjects)
        }
    };
    let mut cleared = 0;
    for subject in subjects {
        cleared += db::attempts::clear(&mut tx, store, &visit.digest("limit", &subject), now).await?;
    }
    events::record(visit, &mut tx, customer, Event::LimitCleared).await?;
    visit.app.commit(tx).await?;
    Ok(cleared)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use std::net::Ipv4Addr;

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn ipv6_counts_by_its_first_64_bits(prefix in 1u64 << 61.., a: u64, b: u64) {
            let of = |prefix: u64, host: u64| network(Ipv6Addr::from_bits(u128::from(prefix) << 64 | u128::from(host)).into());
            prop_assert_eq!(of(prefix, a), of(prefix, b));
            prop_assert_ne!(of(prefix, a), of(prefix ^ 1, a));
        }

        #[test]
        fn mapped_ipv4_counts_as_itself(bits: u32) {
            let [address, neighbour] = [bits, bits ^ 1].map(Ipv4Addr::from_bits);
            prop_assert_eq!(network(address.to_ipv6_mapped().into()), network(address.into()));
            prop_assert_ne!(network(address.to_ipv6_mapped().into()), network(neighbour.to_ipv6_mapped().into()));
        }
    }
}
