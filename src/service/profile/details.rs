pub use crate::db::details::Profile;

use crate::{
    db::{self, Tx},
    domain::{Agreed, Agreement, Customer, Name, OwnField, forms::ProfilePatch},
    service::{
        Error, Result, Visit,
        access::{
            own_account,
            sessions::{Holder, SignedIn},
        },
        base::{
            agreements::{self, History, Said},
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
    let store = visit.store().id;
    let Profile { details: old, own_fields: old_fields, .. } =
        db::details::of_customer(tx, store, customer.id).await?.ok_or(Error::NotFound)?;
    let identity = &customer.identity;
    let (new, [first, last]) =
        (patch.details_over(&old), patch.names_over([&identity.first_name, &identity.last_name]));
    Name::keep_one([&identity.first_name, &identity.last_name], [&first, &last])?;
    let mut changed = events::changed([
        ("first_name", first != identity.first_name),
        ("last_name", last != identity.last_name),
        ("language", new.language != old.language),
        ("date_of_birth", new.date_of_birth != old.date_of_birth),
        ("gender", new.gender != old.gender),
        ("phone", new.phone != old.phone),
        ("tax_number", new.tax_number != old.tax_number),
    ]);
    if !changed.is_empty() {
        db::details::save(tx, store, customer.id, [&first, &last], &new).await?;
    }
    (customer.identity.first_name, customer.identity.last_name) = (first, last);

    let values = patch.own_fields.over(&old_fields);
    let differs = |field: &&OwnField| values.get(&field.key) != old_fields.get(&field.key);
    let own_names: Vec<_> = visit.store().own_fields.iter().filter(differs).map(OwnField::name).collect();
    if !own_names.is_empty() {
        db::own_fields::save(tx, store, customer.id, &values).await?;
    }
    if let Some(is_wanted) = patch.marketing_consent.filter(|_| !visit.is_among_staff()) {
        let said = Said::to_marketing(visit, "profile", &visit.text_for(customer));
        changed.extend(
            agreements::set_marketing(visit, tx, customer, is_wanted, said)
                .await?
                .then_some(Agreed::MARKETING),
        );
    }
    let changed: Vec<_> = changed.into_iter().chain(own_names.iter().map(String::as_str)).collect();
    if !changed.is_empty() {
        events::record(visit, tx, Some(customer.id), Entry::updated(&changed)).await?;
    }
    Ok(())
}

/// The customer's last word on marketing, if they have said any.
pub(crate) async fn marketing(visit: &Visit, own: &SignedIn) -> Result<Option<Agreement>> {
    let history = History::of(visit, &mut *visit.app.db.read().await?, own.customer().id).await?;
    Ok(history.last_on_marketing().cloned())
}

/// The shop's hook is not asked, since nothing may stand in the way of withdrawing a consent.
pub(crate) async fn set_marketing(visit: &Visit, own: &SignedIn, is_wanted: bool) -> Result<()> {
    let mut patch = ProfilePatch::default();
    patch.marketing_consent = Some(is_wanted);
    let (mut tx, mut customer) = own_account::edit(visit, own).await?;
    apply(visit, &mut tx, &mut customer, &patch).await?;
    visit.app.commit(tx).await
}
