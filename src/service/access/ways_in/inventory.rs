//! An account's ways in at one moment, and the mail that says how they have changed since.

use crate::{
    db::{self, Conn, Tx},
    domain::{ApiKey, Customer, CustomerId, LinkedProvider, Passkey},
    service::{
        Error, Result, Visit,
        base::{
            limits,
            mail::{self, Changes, Letter, News, Ways},
        },
    },
};

/// Taken before a change, in its transaction.
pub struct Inventory {
    pub(super) customer: Customer,
    pub(super) passkeys: Vec<Passkey>,
    pub(super) providers: Vec<LinkedProvider>,
    /// Its sealed secret, which tells one app from the next.
    pub(super) authenticator: Option<Vec<u8>>,
    pub(super) keys: Vec<ApiKey>,
}

impl Inventory {
    pub async fn of(visit: &Visit, conn: &mut Conn, id: CustomerId) -> Result<Self> {
        let store = visit.store().id;
        Ok(Self {
            customer: db::customers::by_id(conn, store, id, visit.now()).await?.ok_or(Error::NotFound)?,
            passkeys: db::passkeys::of_customer(conn, store, id).await?,
            providers: db::identities::of_customer(conn, store, id).await?,
            authenticator: db::authenticators::sealed_secret(conn, store, id).await?,
            keys: if visit.is_among_staff() { db::api_keys::of_maker(conn, id).await? } else { Vec::new() },
        })
    }

    pub fn account(&self) -> CustomerId {
        self.customer.id
    }

    /// A password, a passkey, or a provider that the store still offers.
    pub fn can_sign_in(&self, visit: &Visit) -> bool {
        self.customer.password_hash.is_some()
            || !self.passkeys.is_empty()
            || self.providers.iter().any(|each| visit.store().social_provider(each.provider).is_some())
    }

    /// Those of these ways in that `other` has too, or else those that it lacks.
    fn compared(&self, visit: &Visit, other: &Self, shared: bool) -> Ways {
        let label = |linked: &LinkedProvider| {
            let offered = visit.store().social_provider(linked.provider);
            offered.map_or_else(|| linked.provider.name().to_owned(), |provider| provider.label.clone())
        };
        let same_password = self.customer.password_version == other.customer.password_version;
        let providers = self
            .providers
            .iter()
            .filter(|own| other.providers.iter().any(|each| each.id == own.id) == shared);
        Ways {
            password: self.customer.password_hash.is_some() && same_password == shared,
            passkeys: self
                .passkeys
                .iter()
                .filter(|own| other.passkeys.iter().any(|each| each.id == own.id) == shared)
                .count(),
            providers: providers.map(label).collect(),
            authenticator: self.authenticator.is_some()
                && (self.authenticator == other.authenticator) == shared,
            keys: self
                .keys
                .iter()
                .filter(|own| other.keys.iter().any(|each| each.id == own.id) == shared)
                .count(),
        }
    }

    fn changes_to(&self, visit: &Visit, now: &Self) -> Changes {
        let mut removed = self.compared(visit, now, false);
        // A new password or app stands for itself, without its predecessor as a loss.
        removed.password &= now.customer.password_hash.is_none();
        removed.authenticator &= now.authenticator.is_none();
        Changes { added: now.compared(visit, self, false), removed, kept: now.compared(visit, self, true) }
    }

    pub async fn has_lost_any(&self, visit: &Visit, conn: &mut Conn) -> Result<bool> {
        let now = Self::of(visit, conn, self.customer.id).await?;
        Ok(!self.changes_to(visit, &now).removed.is_empty())
    }

    /// Mails the holder what has been added and removed since this was taken, and what remains.
    pub async fn tell(&self, visit: &Visit, tx: &mut Tx, news: News) -> Result<()> {
        let now = Self::of(visit, tx, self.customer.id).await?;
        if is_mailed(visit, tx, &now.customer).await? {
            let letter = Letter::News(news, self.changes_to(visit, &now));
            // At a first proof the name may be a stranger's, so the mail does not greet by it.
            let holder = Customer { email_proven_at: self.customer.email_proven_at, ..now.customer };
            mail::queue(visit, tx, &holder, letter).await?;
        }
        Ok(())
    }
}

/// Fixed and single sign-on accounts have no address. An address that was merely typed may be a bystander's, and gets only a few mails.
async fn is_mailed(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<bool> {
    if visit.is_among_staff() {
        return Ok(db::staff::by_id(tx, customer.id).await?.is_some_and(|staff| staff.email().is_some()));
    }
    if customer.email_proven_at.is_some() || db::imported::is_vetted(tx, customer.id).await? {
        return Ok(true);
    }
    limits::is_within(limits::take_notice(visit, tx, &customer.email).await)
}
