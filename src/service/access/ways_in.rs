//! The ways into an account.

use super::{factors, guest_records};
use crate::{
    db::{self, Tx},
    domain::Customer,
    service::{Result, Visit, base::account::void_claims},
};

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
    guest_records::merge_all(visit, tx, customer).await
}

/// A password, a passkey, or a provider that the store still offers.
pub async fn has_way_in(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<bool> {
    let linked = db::identities::of_customer(tx, visit.store().id, customer.id).await?;
    Ok(customer.password_hash.is_some()
        || !db::passkeys::of_customer(tx, visit.store().id, customer.id).await?.is_empty()
        || linked.iter().any(|each| visit.store().social_provider(each.provider).is_some()))
}
