//! Guests: customer records made at checkout, which cannot sign in.

use super::sessions;
use crate::{
    db,
    domain::{
        CustomerId,
        forms::{AddressForm, NewGuest},
    },
    service::{
        Result, Visit,
        base::{
            events::{self, Action, Entry},
            hook,
            limits::{Counter, Limit},
        },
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
