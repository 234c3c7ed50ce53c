use crate::{
    db::{self, Tx},
    domain::{
        Customer,
        forms::{CurrentPassword, OwnProof},
    },
    service::{
        Result, Visit,
        access::{own_account, proof::confirm_owner, sessions::SignedIn},
        base::{
            departed,
            events::{self, Action, Entry},
            mail::{self, Letter},
        },
    },
};

pub async fn delete_account(visit: &Visit, signed_in: &SignedIn, password: CurrentPassword) -> Result<()> {
    delete_with(visit, signed_in, password.into()).await
}

/// The same for any account, also one without a password.
pub(crate) async fn delete_with(visit: &Visit, signed_in: &SignedIn, proof: OwnProof) -> Result<()> {
    confirm_owner(visit, signed_in, proof).await?;
    let (tx, customer) = own_account::edit(visit, signed_in).await?;
    erase(visit, tx, &customer).await
}

/// Every row of the customer goes with theirs. Their events stay, holding an id and no client address of theirs.
pub(in crate::service) async fn erase(visit: &Visit, mut tx: Tx, customer: &Customer) -> Result<()> {
    let store = visit.store().id;
    departed::remember(visit, &mut tx, customer).await?;
    // Guest records made since the address was proven are theirs too.
    let mut records = vec![customer.id];
    if customer.email_proven_at.is_some() {
        records.extend(db::guests::with_email(&mut tx, store, &customer.email).await?);
    }
    for id in records {
        let uid = db::customers::delete(&mut tx, store, id).await?;
        events::record(visit, &mut tx, Some(id), Entry::new(Action::Deleted).gone(uid)).await?;
        db::events::forget_addresses(&mut tx, store, id).await?;
    }
    // It belongs to no account, or it would go with this one. Like any mail, it is wiped once it is sent.
    if !customer.is_guest && !customer.is_pending() {
        mail::queue_in(visit, &mut tx, &customer.email, Letter::Deleted, &visit.text_for(customer)).await?;
    }
    visit.app.commit(tx).await
}
