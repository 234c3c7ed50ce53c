pub use crate::db::details::Profile;

use super::{
    Error, Result, Visit, account,
    events::{self, Event},
    sessions::SignedIn,
};
use crate::{db, domain::forms::ProfileUpdate};

pub async fn get(visit: &Visit, signed_in: &SignedIn) -> Result<Profile> {
    let profile =
        db::details::of_customer(&mut *visit.app.db.read().await?, visit.store().id, signed_in.customer().id)
            .await?;
    profile.ok_or(Error::NotSignedIn)
}

pub async fn update(visit: &Visit, signed_in: &SignedIn, form: ProfileUpdate) -> Result<()> {
    let store = visit.store().id;
    let (mut tx, customer) = account::edit(visit, signed_in).await?;
    let old = db::details::of_customer(&mut tx, store, customer.id).await?.ok_or(Error::NotSignedIn)?.details;
    let (new, first, last) = (form.applied_to(&old), form.name.first.as_str(), form.name.last.as_str());
    let changes = [
        ("first_name", first != customer.identity.first_name),
        ("last_name", last != customer.identity.last_name),
        ("language", new.language != old.language),
        ("date_of_birth", new.date_of_birth != old.date_of_birth),
        ("gender", new.gender != old.gender),
        ("phone", new.phone != old.phone),
        ("tax_number", new.tax_number != old.tax_number),
    ];
    let fields: Vec<_> =
        changes.into_iter().filter_map(|(field, changed)| changed.then_some(field)).collect();
    if !fields.is_empty() {
        db::details::save(&mut tx, store, customer.id, [first, last], &new).await?;
        events::record(visit, &mut tx, Some(customer.id), Event::Updated { fields: &fields }).await?;
    }
    visit.app.commit(tx).await
}
