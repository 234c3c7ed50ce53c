//! Steps on an account that several use cases share.

use super::{
    Error, Result, Visit,
    events::{self, Event},
    limits,
    mail::{self, Letter},
};
use crate::{
    db::{self, Tx},
    domain::{Customer, Email, Identity, NewPassword, PasswordHash, Problem},
};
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

/// Saves a password, and voids every registration, code, link and token made before it.
pub async fn set_password(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    hash: &PasswordHash,
) -> Result<()> {
    let store = visit.store().id;
    db::customers::set_password(tx, store, customer.id, hash).await?;
    db::proofs::void_all(tx, store, customer.id).await?;
    Ok(db::registrations::delete_all(tx, store, customer.id).await?)
}

/// Opens a pending account to whoever has just proven its address.
pub async fn activate(
    visit: &Visit,
    tx: &mut Tx,
    customer: &mut Customer,
    identity: Identity,
    hash: &PasswordHash,
) -> Result<()> {
    let store = visit.store().id;
    db::customers::activate(tx, store, customer.id, &identity).await?;
    db::customers::mark_proven(tx, store, customer.id, visit.now()).await?;
    customer.identity = identity;
    set_password(visit, tx, customer, hash).await?;
    limits::unlock(visit, tx, customer).await?;
    events::record(visit, tx, Some(customer.id), Event::Activated).await?;
    mail::queue(visit, tx, customer, Letter::Welcome).await
}
