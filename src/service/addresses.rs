use super::{
    Error, Result, Visit, account,
    events::{self, Event},
    limits::{Counter, Limit},
    sessions::SignedIn,
    vat,
};
use crate::{
    db,
    domain::{Address, AddressId, forms::AddressForm},
};

pub async fn list(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<Address>> {
    Ok(db::addresses::of_customer(
        &mut *visit.app.db.read().await?,
        visit.store().id,
        signed_in.customer().id,
    )
    .await?)
}

pub async fn get(visit: &Visit, signed_in: &SignedIn, id: AddressId) -> Result<Address> {
    list(visit, signed_in).await?.into_iter().find(|address| address.id == id).ok_or(Error::NotFound)
}

/// Adds an address, or changes the one with `id`. Unless the form says otherwise, a first address is both defaults.
pub async fn save(
    visit: &Visit,
    signed_in: &SignedIn,
    id: Option<AddressId>,
    form: AddressForm,
) -> Result<AddressId> {
    let store = visit.store();
    let limit = Counter::by_account(visit, Limit::Address, signed_in.customer());
    let (mut tx, customer) = account::edit_within(visit, signed_in, &limit).await?;
    let book = db::addresses::of_customer(&mut tx, store.id, customer.id).await?;
    let (billing, shipping) = match id {
        Some(id) => {
            let before = book.iter().find(|address| address.id == id).ok_or(Error::NotFound)?;
            (before.default_billing, before.default_shipping)
        }
        None if book.len() >= store.address_policy.max_addresses => {
            return Err(Error::AddressBookFull { max: store.address_policy.max_addresses });
        }
        None => (book.is_empty(), book.is_empty()),
    };
    let (billing, shipping) =
        (form.default_billing.unwrap_or(billing), form.default_shipping.unwrap_or(shipping));

    let vat_number = vat::number_to_check(store, &form.postal);
    let id =
        db::addresses::save(&mut tx, store.id, customer.id, id, &form.postal, vat_number.as_ref()).await?;
    db::addresses::set_defaults(&mut tx, store.id, customer.id, id, billing, shipping).await?;
    events::record(visit, &mut tx, Some(customer.id), Event::AddressSaved(id)).await?;
    if vat_number.is_some() {
        vat::queue_check(visit, &mut tx, &customer, id).await?;
    }
    vat::assign_group(visit, &mut tx, &customer).await?;
    visit.app.commit(tx).await?;
    Ok(id)
}

pub async fn delete(visit: &Visit, signed_in: &SignedIn, id: AddressId) -> Result<()> {
    let (mut tx, customer) = account::edit(visit, signed_in).await?;
    if !db::addresses::delete(&mut tx, visit.store().id, customer.id, id).await? {
        return Err(Error::NotFound);
    }
    events::record(visit, &mut tx, Some(customer.id), Event::AddressDeleted(id)).await?;
    vat::assign_group(visit, &mut tx, &customer).await?;
    visit.app.commit(tx).await
}
