//! Guests: customer records made at checkout, which cannot sign in.

use super::{
    Result, Visit, addresses,
    events::{self, Action, Entry},
    hook,
    limits::{Counter, Limit},
    sessions,
};
use crate::{
    db::{self, Tx},
    domain::{
        Customer, CustomerId,
        forms::{AddressForm, NewGuest},
    },
};
use secrecy::SecretString;

/// Never looks for a member with the address, and so can neither reveal nor change one.
pub async fn create(visit: &Visit, form: NewGuest) -> Result<(CustomerId, SecretString)> {
    let (store, limit) = (visit.store().id, Counter::by_address(visit, Limit::Guest));
    limit.check(&mut *visit.app.db.read().await?).await?;
    let name =
        hook::new_customer(visit, &form.email, [form.name.first.as_str(), form.name.last.as_str()], true)
            .await?;
    let mut address = form.address;
    if let Some(address) = &mut address {
        address.postal = hook::guest_address(visit, address.postal.clone()).await?;
    }

    let mut tx = visit.app.db.write().await?;
    limit.hold(&mut tx).await?;
    limit.count(&mut tx, "").await?;
    let id =
        db::guests::insert(&mut tx, store, &form.email, name.each_ref().map(String::as_str), visit.now())
            .await?;
    events::record(visit, &mut tx, Some(id), Action::GuestCreated).await?;
    if let Some(AddressForm { postal, .. }) = address {
        let address = db::addresses::save(&mut tx, store, id, None, &postal, None).await?;
        db::addresses::set_defaults(&mut tx, store, id, address, true, true).await?;
        events::record(visit, &mut tx, Some(id), Entry::on(address.0, Action::AddressSaved)).await?;
    }
    let token = sessions::open_for_guest(visit, &mut tx, id).await?;
    visit.app.commit(tx).await?;
    Ok((id, token))
}

/// Gives a member who has just proven their address every guest record that has it.
pub(super) async fn merge_all(visit: &Visit, tx: &mut Tx, member: &Customer) -> Result<()> {
    for guest in db::guests::with_email(tx, visit.store().id, &member.email).await? {
        merge(visit, tx, member, guest).await?;
    }
    Ok(())
}

/// Anyone can be a guest under any e-mail, so a guest's address never becomes a default and never fills the book.
pub(super) async fn merge(visit: &Visit, tx: &mut Tx, member: &Customer, guest: CustomerId) -> Result<()> {
    let store = visit.store().id;
    let book = db::addresses::of_customer(tx, store, member.id).await?;
    for address in db::addresses::of_customer(tx, store, guest).await? {
        let has_room = book.len() < visit.store().address_policy.max_addresses.div_ceil(2);
        if has_room && !book.iter().any(|own| own.postal == address.postal) {
            addresses::write(visit, tx, member, None, &address.postal, [false, false]).await?;
        }
    }
    db::customers::delete(tx, store, guest).await?;
    db::events::forget_addresses(tx, store, guest).await?;
    events::record(visit, tx, Some(member.id), Entry::on(guest.0, Action::Merged)).await
}
