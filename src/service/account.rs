//! Steps on an account that several use cases share.

use super::{
    Error, Result, Visit,
    events::{self, Action},
    factors, guests,
    limits::{self, Counter, Limit},
    mail::{self, Letter},
    sessions::SignedIn,
};
use crate::{
    db::{
        self, Tx,
        proofs::{Proof, Scope},
    },
    domain::{Customer, Email, Identity, NewPassword, PasswordHash, Problem, Seconds},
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

/// Begins a change by a signed-in customer, with their account locked and freshly read.
pub async fn edit(visit: &Visit, signed_in: &SignedIn) -> Result<(Tx, Customer)> {
    lock_own(visit, visit.app.db.write().await?, signed_in).await
}

/// The same, counted against a limit if the change is committed.
pub async fn edit_within(visit: &Visit, signed_in: &SignedIn, limit: &Counter<'_>) -> Result<(Tx, Customer)> {
    let mut tx = visit.app.db.write().await?;
    limit.hold(&mut tx).await?;
    let (mut tx, customer) = lock_own(visit, tx, signed_in).await?;
    limit.count(&mut tx, "").await?;
    Ok((tx, customer))
}

async fn lock_own(visit: &Visit, mut tx: Tx, signed_in: &SignedIn) -> Result<(Tx, Customer)> {
    let customer = lock_unchanged(visit, &mut tx, signed_in.customer()).await?.ok_or(Error::NotSignedIn)?;
    // The session may have ended while the request was arriving.
    db::sessions::by_id(&mut tx, visit.store().id, signed_in.session_id(), visit.now())
        .await?
        .ok_or(Error::NotSignedIn)?;
    Ok((tx, customer))
}

/// Makes an active account, whose address is free and locked.
pub async fn create(visit: &Visit, tx: &mut Tx, email: &Email, identity: &Identity) -> Result<Customer> {
    let (store, now) = (visit.store().id, visit.now());
    let id = db::customers::create_pending(tx, store, email, now, now).await?;
    db::customers::activate(tx, store, id, identity).await?;
    Ok(db::customers::by_id(tx, store, id, now).await?.context("a new account cannot be read back")?)
}

/// Makes an account that holds nothing but its address, which is free and locked, until it is activated.
pub async fn create_pending(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<Customer> {
    let (store, now) = (visit.store().id, visit.now());
    let id =
        db::customers::create_pending(tx, store, email, now, now + visit.app.settings.lifetimes.registration)
            .await?;
    times_pending(visit, email).count(tx, "").await?;
    Ok(db::customers::by_id(tx, store, id, now).await?.context("a new account cannot be read back")?)
}

/// The owner of an active account's address has shown up. At the first time, every earlier way in may be a stranger's.
pub async fn prove_address(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    let (store, id) = (visit.store().id, customer.id);
    if customer.email_proven_at.is_none() {
        db::customers::set_password(tx, store, id, None).await?;
        db::identities::delete(tx, store, id, None).await?;
        factors::remove_unproven(visit, tx, customer).await?;
        db::sessions::delete_all(tx, store, id, None).await?;
        db::known_browsers::forget_all(tx, store, id).await?;
        void_claims(visit, tx, customer).await?;
        db::customers::mark_proven(tx, store, id, visit.now()).await?;
    }
    guests::merge_all(visit, tx, customer).await
}

/// A password, a passkey, or a provider that the store still offers.
pub async fn has_way_in(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<bool> {
    let linked = db::identities::of_customer(tx, visit.store().id, customer.id).await?;
    Ok(customer.password_hash.is_some()
        || !db::passkeys::of_customer(tx, visit.store().id, customer.id).await?.is_empty()
        || linked.iter().any(|each| visit.store().social_provider(each.provider).is_some()))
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
    if customer.is_pending() {
        db::customers::keep_registrations(tx, store, customer.id, now, now + lifetime).await?;
    }
    Ok(db::proofs::insert(tx, store, customer.id, scope, proof, now + lifetime).await?)
}

/// Counts the times that an address has been pending without being activated.
pub fn times_pending<'a>(visit: &'a Visit, email: &Email) -> Counter<'a> {
    Counter::new(visit, Limit::PendingAgain, email.as_str())
}

/// Asks Pwned Passwords where that is on. When it is down, the bundled list has already had its say.
pub async fn refuse_breached(visit: &Visit, field: &'static str, password: &NewPassword) -> Result<()> {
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
    Ok(db::registrations::delete_all(tx, store, customer.id).await?)
}

/// Opens a pending account to whoever has just proven its address.
pub async fn activate(
    visit: &Visit,
    tx: &mut Tx,
    customer: &mut Customer,
    identity: Identity,
    hash: Option<&PasswordHash>,
) -> Result<()> {
    let store = visit.store().id;
    db::customers::activate(tx, store, customer.id, &identity).await?;
    db::customers::mark_proven(tx, store, customer.id, visit.now()).await?;
    customer.identity = identity;
    db::customers::set_password(tx, store, customer.id, hash).await?;
    void_claims(visit, tx, customer).await?;
    times_pending(visit, &customer.email).empty(tx).await?;
    limits::unlock(visit, tx, customer).await?;
    events::record(visit, tx, Some(customer.id), Action::Activated).await?;
    guests::merge_all(visit, tx, customer).await?;
    mail::queue(visit, tx, customer, Letter::Welcome).await
}
