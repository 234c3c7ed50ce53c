pub use crate::db::details::Profile;

use crate::{
    db::{self, Tx},
    domain::{Customer, Name, forms::ProfilePatch},
    service::{
        Error, Result, Visit,
        access::{
            own_account,
            sessions::{Holder, SignedIn},
        },
        base::{
            events::{self, Entry},
            hook,
        },
    },
};

pub async fn get(visit: &Visit, holder: &impl Holder) -> Result<Profile> {
    let profile = db::details::of_customer(
        &mut *visit.app.db.read().await?,
        visit.store().id,
        holder.session().customer.id,
    )
    .await?;
    profile.ok_or(Error::NotSignedIn)
}

/// Returns the customer as changed.
pub async fn update(visit: &Visit, signed_in: &SignedIn, patch: ProfilePatch) -> Result<Customer> {
    let patch = hook::profile(visit, signed_in.customer(), patch).await?;
    let (mut tx, mut customer) = own_account::edit(visit, signed_in).await?;
    apply(visit, &mut tx, &mut customer, &patch).await?;
    visit.app.commit(tx).await.map(|()| customer)
}

pub(in crate::service) async fn apply(
    visit: &Visit,
    tx: &mut Tx,
    customer: &mut Customer,
    patch: &ProfilePatch,
) -> Result<()> {
    let (store, identity) = (visit.store().id, &mut customer.identity);
    let old = db::details::of_customer(tx, store, customer.id).await?.ok_or(Error::NotFound)?.details;
    let (new, [first, last]) =
        (patch.details_over(&old), patch.names_over([&identity.first_name, &identity.last_name]));
    Name::keep_one([&identity.first_name, &identity.last_name], [&first, &last])?;
    let fields = events::changed([
        ("first_name", first != identity.first_name),
        ("last_name", last != identity.last_name),
        ("language", new.language != old.language),
        ("date_of_birth", new.date_of_birth != old.date_of_birth),
        ("gender", new.gender != old.gender),
        ("phone", new.phone != old.phone),
        ("tax_number", new.tax_number != old.tax_number),
    ]);
    if !fields.is_empty() {
        db::details::save(tx, store, customer.id, [&first, &last], &new).await?;
        events::record(visit, tx, Some(customer.id), Entry::updated(&fields)).await?;
    }
    (identity.first_name, identity.last_name) = (first, last);
    Ok(())
}
