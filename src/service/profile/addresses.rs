use crate::{
    db::{self, Tx},
    domain::{Address, AddressId, Customer, forms::AddressForm},
    service::{
        Error, Result, Visit,
        access::{
            own_account,
            sessions::{Holder, SignedIn},
        },
        base::{
            address_book::write,
            events::{self, Action, Entry},
            hook,
            limits::{Counter, Limit},
            vat,
        },
    },
};

pub async fn list(visit: &Visit, holder: &impl Holder) -> Result<Vec<Address>> {
    Ok(db::addresses::of_customer(
        &mut *visit.app.db.read().await?,
        visit.store().id,
        holder.session().customer.id,
    )
    .await?)
}

pub async fn get(visit: &Visit, holder: &impl Holder, id: AddressId) -> Result<Address> {
    list(visit, holder).await?.into_iter().find(|address| address.id == id).ok_or(Error::NotFound)
}

/// Whether the book lacks a default for billing, and one for shipping.
pub fn vacant_defaults(book: &[Address]) -> (bool, bool) {
    (
        !book.iter().any(|address| address.default_billing),
        !book.iter().any(|address| address.default_shipping),
    )
}

/// Adds an address, or changes the one with `id`. Unless the form says otherwise, a new one takes the defaults that none has.
pub async fn save(
    visit: &Visit,
    signed_in: &SignedIn,
    id: Option<AddressId>,
    form: AddressForm,
) -> Result<AddressId> {
    let limit = Counter::by_account(visit, Limit::Address, signed_in.customer());
    limit.check(&mut *visit.app.db.read().await?).await?;
    if let Some(id) = id {
        // The shop is not asked about an address that is someone else's.
        get(visit, signed_in, id).await?;
    }
    let form = AddressForm {
        postal: hook::address(visit, Some(signed_in.customer().id), id, form.postal).await?,
        ..form
    };
    let (tx, customer) = own_account::edit_within(visit, signed_in, &limit).await?;
    put(visit, tx, &customer, id, form).await
}

pub(in crate::service) async fn put(
    visit: &Visit,
    mut tx: Tx,
    customer: &Customer,
    id: Option<AddressId>,
    form: AddressForm,
) -> Result<AddressId> {
    let store = visit.store();
    let book = db::addresses::of_customer(&mut tx, store.id, customer.id).await?;
    let (billing, shipping) = match id {
        Some(id) => {
            let before = book.iter().find(|address| address.id == id).ok_or(Error::NotFound)?;
            (before.default_billing, before.default_shipping)
        }
        None if book.len() >= store.address_policy.max_addresses => {
            return Err(Error::AddressBookFull { max: store.address_policy.max_addresses });
        }
        None => vacant_defaults(&book),
    };
    let defaults = [form.default_billing.unwrap_or(billing), form.default_shipping.unwrap_or(shipping)];
    let id = write(visit, &mut tx, customer, id, &form.postal, defaults).await?;
    vat::assign_group(visit, &mut tx, customer).await?;
    visit.app.commit(tx).await?;
    Ok(id)
}

pub async fn delete(visit: &Visit, signed_in: &SignedIn, id: AddressId) -> Result<()> {
    let (tx, customer) = own_account::edit(visit, signed_in).await?;
    remove(visit, tx, &customer, id).await
}

pub(in crate::service) async fn remove(
    visit: &Visit,
    mut tx: Tx,
    customer: &Customer,
    id: AddressId,
) -> Result<()> {
    if !db::addresses::delete(&mut tx, visit.store().id, customer.id, id).await? {
        return Err(Error::NotFound);
    }
    events::record(visit, &mut tx, Some(customer.id), Entry::on(id.0, Action::AddressDeleted)).await?;
    vat::assign_group(visit, &mut tx, customer).await?;
    visit.app.commit(tx).await
}
