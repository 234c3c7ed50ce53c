pub use crate::db::details::Profile;

use super::{
    Error, Result, Visit, account,
    events::{self, Event},
    hook,
    sessions::{Holder, SignedIn},
};
use crate::{
    db,
    domain::{Customer, forms::ProfilePatch},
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
    let store = visit.store().id;
    let patch = hook::profile(visit, signed_in, patch).await?;
    let (mut tx, mut customer) = account::edit(visit, signed_in).await?;
    let old = db::details::of_customer(&mut tx, store, customer.id).await?.ok_or(Error::NotSignedIn)?.details;
    let identity = &mut customer.identity;
    let (new, [first, last]) =
        (patch.details_over(&old), patch.names_over([&identity.first_name, &identity.last_name]));
    let changes = [
        ("first_name", first != identity.first_name),
        ("last_name", last != identity.last_name),
        ("language", new.language != old.language),
        ("date_of_birth", new.date_of_birth != old.date_of_birth),
        ("gender", new.gender != old.gender),
        ("phone", new.phone != old.phone),
        ("tax_number", new.tax_number != old.tax_number),
    ];
    let fields: Vec<_> =
        changes.into_iter().filter_map(|(field, changed)| changed.then_some(field)).collect();
    if !fields.is_empty() {
        db::details::save(&mut tx, store, customer.id, [&first, &last], &new).await?;
        events::record(visit, &mut tx, Some(customer.id), Event::Updated { fields: &fields }).await?;
    }
    visit.app.commit(tx).await?;
    (identity.first_name, identity.last_name) = (first, last);
    Ok(customer)
}
