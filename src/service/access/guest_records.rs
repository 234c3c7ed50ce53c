//! Giving a customer the guest records that were made with their e-mail address.

use crate::{
    db::{self, Tx},
    domain::{Customer, CustomerId},
    service::{
        Result, Visit,
        base::{
            address_book,
            events::{self, Action, Entry},
        },
    },
};

/// Gives a member who has just proven their address every guest record that has it.
pub(in crate::service) async fn merge_all(visit: &Visit, tx: &mut Tx, member: &Customer) -> Result<()> {
    for guest in db::guests::with_email(tx, visit.store().id, &member.email).await? {
        merge(visit, tx, member, guest).await?;
    }
    Ok(())
}

/// Anyone can be a guest under any e-mail, so a guest's address is no default and no claim, and never fills the book.
pub(in crate::service) async fn merge(
    visit: &Visit,
    tx: &mut Tx,
    member: &Customer,
    guest: CustomerId,
) -> Result<()> {
    let store = visit.store().id;
    let book = db::addresses::of_customer(tx, store, member.id).await?;
    for address in db::addresses::of_customer(tx, store, guest).await? {
        let has_room = book.len() < visit.store().address_policy.max_addresses.div_ceil(2);
        if has_room && !book.iter().any(|own| own.postal == address.postal) {
            let id = address_book::write(visit, tx, member, None, &address.postal, [false, false]).await?;
            db::addresses::mark_unclaimed(tx, store, member.id, Some(id)).await?;
        }
    }
    db::notes::hand_over(tx, store, guest, member.id).await?;
    let uid = db::customers::delete(tx, store, guest).await?;
    db::events::forget_addresses(tx, store, guest).await?;
    events::record(visit, tx, Some(member.id), Entry::on(guest.0, Action::Merged).gone(uid)).await
}
