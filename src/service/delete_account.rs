use super::{
    Result, Visit, account,
    change_password::confirm_current,
    events::{self, Event},
    sessions::SignedIn,
};
use crate::{db, domain::forms::CurrentPassword};

/// Every row of the customer goes with theirs. Their events stay, holding an id and no client address.
pub async fn delete_account(
    visit: &Visit,
    signed_in: &SignedIn,
    CurrentPassword(password): CurrentPassword,
) -> Result<()> {
    confirm_current(visit, signed_in, &password).await?;
    let store = visit.store().id;
    let (mut tx, customer) = account::edit(visit, signed_in).await?;
    // Guest records made since the address was proven are theirs too.
    let mut records = vec![customer.id];
    if customer.email_proven_at.is_some() {
        records.extend(db::guests::with_email(&mut tx, store, &customer.email).await?);
    }
    for id in records {
        db::customers::delete(&mut tx, store, id).await?;
        events::record(visit, &mut tx, Some(id), Event::Deleted).await?;
        db::events::forget_addresses(&mut tx, store, id).await?;
    }
    visit.app.commit(tx).await
}
