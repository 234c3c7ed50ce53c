//! The providers that are linked to an account.

use crate::{
    db::{self, Tx},
    domain::{Customer, LinkedProvider, ProviderFailure, Social},
    service::{
        Conflict, Error, Result, Visit,
        access::{own_account, sessions::SignedIn, ways_in},
        base::{
            events::{self, Action, Entry},
            mail::{self, Letter},
        },
    },
};

pub async fn list(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<LinkedProvider>> {
    Ok(db::identities::of_customer(
        &mut *visit.app.db.read().await?,
        visit.store().id,
        signed_in.customer().id,
    )
    .await?)
}

/// Whether it was not yet theirs.
pub(super) async fn add(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    provider: Social,
    subject: &str,
) -> Result<bool> {
    let store = visit.store().id;
    if db::identities::insert(tx, store, customer.id, provider, subject, visit.now()).await? {
        events::audit(visit, tx, Entry::about(customer.id, Action::ProviderLinked).detail(provider.name()))
            .await?;
        return Ok(true);
    }
    let is_theirs = db::identities::owner(tx, store, provider, subject).await? == Some(customer.id);
    is_theirs.then_some(false).ok_or(ProviderFailure::LinkedElsewhere.into())
}

pub(super) async fn link(visit: &Visit, signed_in: &SignedIn, provider: Social, subject: &str) -> Result<()> {
    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    if add(visit, &mut tx, &customer, provider, subject).await? {
        mail::queue(visit, &mut tx, &customer, Letter::ProviderLinked).await?;
    }
    visit.app.commit(tx).await
}

pub async fn unlink(visit: &Visit, signed_in: &SignedIn, id: i64) -> Result<()> {
    let (store, (mut tx, customer)) = (visit.store().id, own_account::edit(visit, signed_in).await?);
    let linked = db::identities::of_customer(&mut tx, store, customer.id).await?;
    let provider = linked.iter().find(|each| each.id == id).ok_or(Error::NotFound)?.provider;
    db::identities::delete(&mut tx, store, customer.id, Some(id)).await?;
    if !ways_in::has_way_in(visit, &mut tx, &customer).await? {
        return Err(Conflict::LastWayIn.into());
    }
    events::audit(
        visit,
        &mut tx,
        Entry::about(customer.id, Action::ProviderUnlinked).detail(provider.name()),
    )
    .await?;
    visit.app.commit(tx).await
}
