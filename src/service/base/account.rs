//! Steps on an account that several use cases share.

use super::{
    error::{Error, Result},
    visit::Visit,
};
use crate::{
    db::{
        self, Tx,
        proofs::{Proof, Scope},
    },
    domain::{Customer, CustomerId, Email, Identity, NewPassword, PasswordHash, Problem, Seconds},
};
use anyhow::Context;
use std::time::Duration;

/// Longer than the work that only an existing account causes.
const STEADY_PACE: Duration = Duration::from_millis(50);

/// Finishes no sooner than a fixed time, so that the reply's timing does not tell whether an address is known.
pub async fn at_steady_pace<T>(work: impl Future<Output = T>) -> T {
    tokio::join!(work, tokio::time::sleep(STEADY_PACE)).0
}

/// Reads the account at an address, and makes other changes to it wait for this transaction.
pub async fn lock(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<Option<Customer>> {
    tx.lock(&visit.digest("account", email.as_str())).await?;
    Ok(db::customers::by_email(tx, visit.store().id, email, visit.now()).await?)
}

/// Locks an account that was read earlier. `None` if its address or password has changed since.
pub async fn lock_unchanged(visit: &Visit, tx: &mut Tx, earlier: &Customer) -> Result<Option<Customer>> {
    let current = lock(visit, tx, &earlier.email).await?;
    Ok(current
        .filter(|current| current.id == earlier.id && current.password_version == earlier.password_version))
}

/// Makes an active account, whose address is free and locked.
pub async fn create(visit: &Visit, tx: &mut Tx, email: &Email, identity: &Identity) -> Result<Customer> {
    let (store, now) = (visit.store().id, visit.now());
    let id = db::customers::create_pending(tx, store, email, now, now).await?;
    db::customers::activate(tx, store, id, identity).await?;
    join_first_group(visit, tx, id).await?;
    Ok(db::customers::by_id(tx, store, id, now).await?.context("a new account cannot be read back")?)
}

/// Puts a new customer into the group that the store has chosen for them, if it has.
pub async fn join_first_group(visit: &Visit, tx: &mut Tx, id: CustomerId) -> Result<()> {
    let store = visit.store();
    if let Some(name) = &store.new_group {
        let group = db::groups::id_of(tx, store.id, Some(name)).await?;
        db::groups::move_unless_pinned(tx, store.id, id, group).await?;
    }
    Ok(())
}

/// Keeps a pending account and the registrations of an address for at least this long.
/// Known addresses get the same, or the time at which a registration lapses would tell them apart.
pub async fn keep_registrations(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    lifetime: Seconds,
) -> Result<()> {
    let now = visit.now();
    Ok(db::customers::keep_registrations(tx, visit.store().id, customer.id, now, now + lifetime).await?)
}

/// Stores a proof. A pending account lasts for as long as the proof does.
pub async fn add_proof(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    proof: &Proof,
    scope: Scope<'_>,
    lifetime: Seconds,
) -> Result<()> {
    let (store, now) = (visit.store().id, visit.now());
    keep_registrations(visit, tx, customer, lifetime).await?;
    Ok(db::proofs::insert(tx, store, customer.id, scope, proof, now + lifetime).await?)
}

/// Refuses the store's name on the pages, and asks Pwned Passwords where that is on. When that is down, the bundled list must do.
pub async fn refuse_guessable(visit: &Visit, field: &'static str, password: &NewPassword) -> Result<()> {
    if visit.on_pages && password.spells(&visit.store().name) {
        return Err(Error::field(field, Problem::PasswordIsStoreName));
    }
    let Some(pwned) = &visit.app.pwned else { return Ok(()) };
    match pwned.has_seen(password).await {
        Ok(true) => return Err(Error::field(field, Problem::PasswordWellKnown)),
        Ok(false) => {}
        Err(error) => {
            tracing::warn!("Pwned Passwords did not answer, so only the bundled list applied: {error:#}")
        }
    }
    Ok(())
}

pub async fn set_password(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    hash: &PasswordHash,
) -> Result<()> {
    db::customers::set_password(tx, visit.store().id, customer.id, Some(hash)).await?;
    void_claims(visit, tx, customer).await
}

/// Voids every registration, code, link and token made before a change of password or address.
pub async fn void_claims(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    let store = visit.store().id;
    db::proofs::void_all(tx, store, customer.id).await?;
    if visit.is_among_staff() {
        db::invitations::delete_for(tx, customer.id).await?;
    }
    Ok(db::registrations::delete_all(tx, store, customer.id).await?)
}
