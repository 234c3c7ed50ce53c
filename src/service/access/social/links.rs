//! The providers that are linked to an account.

use crate::{
    db::{self, Tx},
    domain::{Customer, LinkedProvider, Social},
    service::{
        Conflict, Error, Result, Visit,
        access::{
            own_account,
            sessions::SignedIn,
            ways_in::{self, Inventory},
        },
        base::{
            events::{self, Action, Entry},
            limits::{Counter, Limit},
            mail::News,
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

pub(super) async fn link(visit: &Visit, signed_in: &SignedIn, provider: Social, subject: &str) -> Result<()> {
    let (mut tx, customer) = edit(visit, signed_in).await?;
    ways_in::link_and_tell(visit, &mut tx, customer.id, provider, subject).await?;
    visit.app.commit(tx).await
}

/// Begins a change. Each sends a mail, so they are limited.
async fn edit(visit: &Visit, signed_in: &SignedIn) -> Result<(Tx, Customer)> {
    let limit = Counter::by_account(visit, Limit::FactorChange, signed_in.customer());
    own_account::edit_within(visit, signed_in, &limit).await
}

pub async fn unlink(visit: &Visit, signed_in: &SignedIn, id: i64) -> Result<()> {
    let (store, (mut tx, customer)) = (visit.store().id, edit(visit, signed_in).await?);
    let before = Inventory::of(visit, &mut tx, customer.id).await?;
    let linked = db::identities::of_customer(&mut tx, store, customer.id).await?;
    let provider = linked.iter().find(|each| each.id == id).ok_or(Error::NotFound)?.provider;
    db::identities::delete(&mut tx, store, customer.id, id).await?;
    if !Inventory::of(visit, &mut tx, customer.id).await?.can_sign_in(visit) {
        return Err(Conflict::LastWayIn.into());
    }
    if signed_in.owes_proof_on_pages(visit) {
        return Err(Error::ProofNeeded);
    }
    before.tell(visit, &mut tx, News::ProviderUnlinked).await?;
    events::audit(
        visit,
        &mut tx,
        Entry::about(customer.id, Action::ProviderUnlinked).detail(provider.name()),
    )
    .await?;
    visit.app.commit(tx).await
}
