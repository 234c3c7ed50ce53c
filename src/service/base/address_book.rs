//! Storing a postal address, with its event and its VAT check.

use super::{
    error::Result,
    events::{self, Action, Entry},
    vat,
    visit::Visit,
};
use crate::{
    db::{self, Tx},
    domain::{AddressId, Customer, Postal},
};

pub(in crate::service) async fn write(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    id: Option<AddressId>,
    postal: &Postal,
    [billing, shipping]: [bool; 2],
) -> Result<AddressId> {
    let (store, vat_number) = (visit.store().id, vat::number_to_check(visit.store(), postal));
    let id = db::addresses::save(tx, store, customer.id, id, postal, vat_number.as_ref()).await?;
    db::addresses::set_defaults(tx, store, customer.id, id, billing, shipping).await?;
    events::record(visit, tx, Some(customer.id), Entry::on(id.0, Action::AddressSaved)).await?;
    if vat_number.is_some() {
        vat::queue_check(visit, tx, customer, id).await?;
    }
    Ok(id)
}
