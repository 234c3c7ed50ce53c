//! Beginning a change that someone makes to their own account.

use super::signed_in::SignedIn;
use crate::{
    db::{self, Tx},
    domain::Customer,
    service::{
        Error, Result, Visit,
        base::{account::lock_unchanged, limits::Counter},
    },
};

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

/// The same in a transaction that has held its limits.
pub async fn lock_own(visit: &Visit, mut tx: Tx, signed_in: &SignedIn) -> Result<(Tx, Customer)> {
    let customer = lock_unchanged(visit, &mut tx, signed_in.customer()).await?.ok_or(Error::NotSignedIn)?;
    // The session may have ended while the request was arriving.
    db::sessions::by_id(&mut tx, visit.store().id, signed_in.session_id(), visit.now())
        .await?
        .ok_or(Error::NotSignedIn)?;
    Ok((tx, customer))
}
