//! Proof that a request may use a tool. Only the checks here can make one.

use super::{signed_in::SignedIn, staff::api_keys};
use crate::{
    db::{self, Tx},
    domain::{Actor, Customer, CustomerId, Permission, Problem, Rights, Role, Roles, StoreId},
    service::{Error, Result, Visit, base::account},
};
use std::{marker::PhantomData, net::IpAddr};

pub trait Need: Send + Sync + 'static {
    const PERMISSION: Permission;
}

/// The permissions as types, so that a tool's signature says which one it needs.
pub mod may {
    macro_rules! needs {
        ($($name:ident)+) => {$(
            pub struct $name;
            impl crate::service::access::authority::Need for $name {
                const PERMISSION: crate::domain::Permission = crate::domain::Permission::$name;
            }
        )+};
    }
    needs!(Dashboard ReadCustomers HelpCustomers ManageCustomers Groups Messages Staff Stores Keys Webhooks Queue Audit Tasks);
}

/// A staff member, an API key or a command, with what it may do.
#[derive(Clone)]
pub struct Authority {
    visit: Visit,
    rights: Rights,
    is_whole: bool,
    owes_proof: bool,
    is_fresh: bool,
    session: Option<String>,
}

impl Authority {
    pub fn of_session(visit: &Visit, signed_in: &SignedIn) -> Result<Self> {
        let staff = signed_in.staff().ok_or(Error::NotStaff)?;
        Ok(Self {
            visit: visit.acting(staff.actor(None)),
            rights: Rights { roles: staff.roles.clone(), scopes: None },
            is_whole: signed_in.is_whole(),
            owes_proof: signed_in.owes_proof_on_pages(visit),
            is_fresh: signed_in.is_fresh(visit),
            session: Some(signed_in.session_id().to_owned()),
        })
    }

    /// A key has its maker's roles as they are now, narrowed by its scopes.
    pub async fn of_key(visit: &Visit, secret: &str) -> Result<Self> {
        let (key, maker) = api_keys::find(visit, secret).await?;
        Ok(Self {
            visit: visit.acting(maker.actor(Some(key.id))),
            rights: Rights { roles: maker.roles, scopes: Some(key.scopes) },
            is_whole: true,
            owes_proof: false,
            is_fresh: false,
            session: None,
        })
    }

    /// Whoever can run a command can read the database too. `store` is a code, and the first store without one.
    pub fn of_command(app: std::sync::Arc<crate::service::App>, store: Option<&str>) -> anyhow::Result<Self> {
        let rights = Rights { roles: Roles::from_iter([Role::Owner]), scopes: None };
        Ok(Self {
            visit: Visit::local(app, store)?.acting(Actor::Command),
            rights,
            is_whole: true,
            owes_proof: false,
            is_fresh: true,
            session: None,
        })
    }

    pub fn permit<N: Need>(&self) -> Result<Permit<N>> {
        if !self.is_whole {
            return Err(Error::FactorRequired);
        }
        self.rights.allow(N::PERMISSION).then(|| Permit(self.clone(), PhantomData)).ok_or(Error::Forbidden)
    }

    pub(crate) fn visit(&self) -> &Visit {
        &self.visit
    }

    pub fn rights(&self) -> &Rights {
        &self.rights
    }

    /// A command is nobody.
    pub fn staff_id(&self) -> Result<CustomerId> {
        match self.visit.actor {
            Some(Actor::Staff { id, .. }) => Ok(id),
            _ => Err(Error::Forbidden),
        }
    }
}

/// An [`Authority`] that has the permission `N`, at one store.
pub struct Permit<N>(Authority, PhantomData<N>);

impl<N> Permit<N> {
    pub(crate) fn authority(&self) -> &Authority {
        &self.0
    }

    pub(crate) fn visit(&self) -> &Visit {
        &self.0.visit
    }

    pub fn rights(&self) -> &Rights {
        &self.0.rights
    }

    pub fn staff_id(&self) -> Result<CustomerId> {
        self.0.staff_id()
    }

    /// For a step that gives someone a way in. Keys, commands and sessions from an API's login are not asked.
    pub(in crate::service) fn require_proof(&self) -> Result<()> {
        if self.0.owes_proof { Err(Error::ProofNeeded) } else { Ok(()) }
    }

    /// For a download, or the way of the mail. It asks however the session was opened.
    pub(crate) fn require_fresh(&self) -> Result<()> {
        if self.0.is_fresh { Ok(()) } else { Err(Error::ProofNeeded) }
    }

    /// For what would give away every account: the master secret, password hashes, and the way of the mail. No key will do.
    pub(crate) fn require_owner(&self) -> Result<()> {
        let is_owner = self.rights().scopes.is_none() && self.rights().allow(Permission::Owners);
        if is_owner { Ok(()) } else { Err(Error::Forbidden) }
    }

    /// The session may have been ended while the request was arriving, by a reset that is meant to leave no key behind.
    pub(in crate::service) async fn check_still_signed_in(&self, tx: &mut Tx) -> Result<()> {
        let Some(id) = &self.0.session else { return Ok(()) };
        db::sessions::by_id(tx, StoreId::STAFF, id, self.visit().now())
            .await?
            .map(drop)
            .ok_or(Error::NotSignedIn)
    }

    /// At the store with this code, or else at the one that was called.
    pub fn at_store(&self, code: Option<&str>) -> Result<Self> {
        let stores = self.visit().app.stores();
        let found = stores.find(|store| store.code == code.unwrap_or(&self.visit().store().code));
        self.at(found.ok_or(Error::field("store", Problem::UnknownChoice))?.store.id)
    }

    /// The staff member's own language stays behind, so that mail goes out in the customer's or the store's.
    pub(in crate::service) fn at(&self, store: StoreId) -> Result<Self> {
        let mut visit = Visit::for_job(&self.visit().app, store).ok_or(Error::NotFound)?;
        (visit.address, visit.actor, visit.on_pages) =
            (self.visit().address, self.visit().actor, self.visit().on_pages);
        Ok(Self(Authority { visit, ..self.0.clone() }, PhantomData))
    }

    /// At the store of this customer.
    pub async fn case(&self, id: i64) -> Result<Case<N>> {
        let (id, mut conn) = (CustomerId(id), self.visit().app.db.read().await?);
        let store = db::customer_list::store_of(&mut conn, id).await?.ok_or(Error::NotFound)?;
        let customer =
            db::customers::by_id(&mut conn, store, id, self.visit().now()).await?.ok_or(Error::NotFound)?;
        Ok(Case { permit: self.at(store)?, customer })
    }
}

/// A [`Permit`] for one customer.
pub struct Case<N> {
    pub(crate) permit: Permit<N>,
    pub customer: Customer,
}

impl<N> Case<N> {
    pub(crate) fn visit(&self) -> &Visit {
        self.permit.visit()
    }

    /// Begins a change, with the account locked and freshly read.
    pub(in crate::service) async fn edit(&self) -> Result<(Tx, Customer)> {
        let mut tx = self.visit().app.db.write().await?;
        account::lock(self.visit(), &mut tx, &self.customer.email).await?;
        let current =
            db::customers::by_id(&mut tx, self.visit().store().id, self.customer.id, self.visit().now())
                .await?;
        // With another address by now, the lock was not this account's.
        let current = current.ok_or(Error::NotFound)?;
        if current.email == self.customer.email { Ok((tx, current)) } else { Err(Error::Busy) }
    }
}

impl Visit {
    /// A shop's back end calls for its visitors, and their limits must not all be its own.
    pub fn on_behalf_of(&self, address: IpAddr, _: &Authority) -> Self {
        let mut visit = self.clone();
        visit.address = address.to_canonical();
        visit
    }

    /// The same for a back end that names no visitor.
    pub(crate) fn of_back_end(&self, _: &Authority) -> Self {
        let mut visit = self.clone();
        visit.is_back_end = true;
        visit
    }
}
