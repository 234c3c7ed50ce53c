//! Proof that a request may use a tool. Only the checks here can make one.

use super::{keys, providers};
use crate::{
    db::{self, Tx},
    domain::{Actor, Customer, CustomerId, Permission, Problem, Rights, Role, Roles, StoreId},
    service::{Error, Result, Visit, sessions::SignedIn},
};
use std::marker::PhantomData;

pub trait Need: Send + Sync + 'static {
    const PERMISSION: Permission;
}

/// The permissions as types, so that a tool's signature says which one it needs.
pub mod may {
    macro_rules! needs {
        ($($name:ident)+) => {$(
            pub struct $name;
            impl super::Need for $name {
                const PERMISSION: super::Permission = super::Permission::$name;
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
    owes_factor: bool,
}

impl Authority {
    pub fn of_session(visit: &Visit, signed_in: &SignedIn) -> Result<Self> {
        let staff = signed_in.staff().ok_or(Error::NotStaff)?;
        let actor = Actor::Staff { id: staff.id(), provider: staff.provider, api_key: None };
        Ok(Self {
            visit: visit.acting(actor),
            rights: Rights { roles: staff.roles.clone(), scopes: None },
            owes_factor: staff.owes_factor,
        })
    }

    /// A key has its maker's roles as they are now, narrowed by its scopes.
    pub async fn of_key(visit: &Visit, secret: &str) -> Result<Self> {
        let key = keys::find(visit, secret).await?;
        let maker = db::staff::by_id(&mut *visit.app.db.read().await?, CustomerId(key.made_by.id)).await?;
        let maker = maker.filter(|maker| providers::vouch_for(visit, maker)).ok_or(Error::NotSignedIn)?;
        let actor = Actor::Staff { id: maker.id(), provider: maker.provider, api_key: Some(key.id) };
        Ok(Self {
            visit: visit.acting(actor),
            rights: Rights { roles: maker.roles, scopes: Some(key.scopes) },
            owes_factor: false,
        })
    }

    /// Whoever can run a command can read the database too. `store` is a code, and the first store without one.
    pub fn of_command(app: std::sync::Arc<crate::service::App>, store: Option<&str>) -> anyhow::Result<Self> {
        let rights = Rights { roles: Roles::from_iter([Role::Owner]), scopes: None };
        Ok(Self { visit: Visit::local(app, store)?.acting(Actor::Command), rights, owes_factor: false })
    }

    pub fn permit<N: Need>(&self) -> Result<Permit<N>> {
        if self.owes_factor {
            return Err(Error::FactorRequired);
        }
        self.rights.allow(N::PERMISSION).then(|| Permit(self.clone(), PhantomData)).ok_or(Error::Forbidden)
    }

    pub fn rights(&self) -> &Rights {
        &self.rights
    }

    /// A command is nobody.
    pub fn staff_id(&self) -> Result<CustomerId> {
        match self.actor {
            Some(Actor::Staff { id, .. }) => Ok(id),
            _ => Err(Error::Forbidden),
        }
    }
}

impl std::ops::Deref for Authority {
    type Target = Visit;

    fn deref(&self) -> &Visit {
        &self.visit
    }
}

/// An [`Authority`] that has the permission `N`, at one store.
pub struct Permit<N>(Authority, PhantomData<N>);

impl<N> Permit<N> {
    /// At the store with this code, or else at the one that was called.
    pub fn at_store(&self, code: Option<&str>) -> Result<Self> {
        let stores = self.app.stores();
        let found = stores.find(|store| store.code == code.unwrap_or(&self.store().code));
        self.at(found.ok_or(Error::field("store", Problem::UnknownChoice))?.store.id)
    }

    /// The staff member's own language stays behind, so that mail goes out in the customer's or the store's.
    pub(in crate::service) fn at(&self, store: StoreId) -> Result<Self> {
        let mut visit = Visit::for_job(&self.app, store).ok_or(Error::NotFound)?;
        (visit.address, visit.actor) = (self.address, self.actor);
        Ok(Self(Authority { visit, ..self.0.clone() }, PhantomData))
    }

    /// At the store of this customer.
    pub async fn case(&self, id: i64) -> Result<Case<N>> {
        let (id, mut conn) = (CustomerId(id), self.app.db.read().await?);
        let store = db::customer_list::store_of(&mut conn, id).await?.ok_or(Error::NotFound)?;
        let customer =
            db::customers::by_id(&mut conn, store, id, self.now()).await?.ok_or(Error::NotFound)?;
        Ok(Case { permit: self.at(store)?, customer })
    }
}

impl<N> std::ops::Deref for Permit<N> {
    type Target = Authority;

    fn deref(&self) -> &Authority {
        &self.0
    }
}

/// A [`Permit`] for one customer.
pub struct Case<N> {
    permit: Permit<N>,
    pub customer: Customer,
}

impl<N> Case<N> {
    /// Begins a change, with the account locked and freshly read.
    pub(super) async fn edit(&self) -> Result<(Tx, Customer)> {
        let mut tx = self.app.db.write().await?;
        crate::service::account::lock(self, &mut tx, &self.customer.email).await?;
        let current = db::customers::by_id(&mut tx, self.store().id, self.customer.id, self.now()).await?;
        // With another address by now, the lock was not this account's.
        let current = current.ok_or(Error::NotFound)?;
        if current.email == self.customer.email { Ok((tx, current)) } else { Err(Error::Busy) }
    }
}

impl<N> std::ops::Deref for Case<N> {
    type Target = Permit<N>;

    fn deref(&self) -> &Permit<N> {
        &self.permit
    }
}
