//! Checking VAT ids after they are saved, and the groups that follow from the result.

use super::{
    account,
    error::Result,
    events::{self, Action, Entry},
    queue::{self, Failure, Task},
    visit::Visit,
};
use crate::{
    db::{self, Tx, jobs::Job},
    domain::{AddressId, Customer, Postal, Store, VatNumber},
    outside::Verdict,
};
use serde::{Deserialize, Serialize};

pub fn number_to_check(store: &Store, postal: &Postal) -> Option<VatNumber> {
    store.vat_policy.as_ref().and(VatNumber::of_address(postal.vat_id.as_ref()?, postal.country))
}

/// Checks whatever number the address has by the time it runs.
#[derive(Serialize, Deserialize)]
pub struct CheckVat {
    address: i64,
}

pub async fn queue_check(visit: &Visit, tx: &mut Tx, customer: &Customer, address: AddressId) -> Result<()> {
    queue::push(visit, tx, Some(customer.id), &CheckVat { address: address.0 }, None).await
}

impl Task for CheckVat {
    const KIND: &'static str = "vat";

    async fn run(&self, visit: &Visit, job: &Job) -> Result<(), Failure> {
        let (store, id) = (visit.store(), AddressId(self.address));
        let (Some(policy), Some(customer)) = (&store.vat_policy, job.customer) else {
            return Ok(());
        };
        let mut conn = visit.app.db.read().await?;
        let customer = db::customers::by_id(&mut conn, store.id, customer, visit.now()).await?;
        let Some(customer) = customer else { return Ok(()) };
        let book = db::addresses::of_customer(&mut conn, store.id, customer.id).await?;
        drop(conn);
        let Some(check) = book.into_iter().find(|address| address.id == id).and_then(|address| address.vat)
        else {
            return Ok(());
        };

        // Nobody can tell what is missing from a short id, so it is not worth VIES's time.
        let verdict = if check.number.is_plausible() && !check.number.is_short() {
            visit
                .app
                .vies
                .check(&check.number, policy.requester.as_ref())
                .await
                .map_err(|error| Failure::Retry(format!("{error:#}")))?
        } else {
            Verdict { valid: false, request_id: None }
        };

        let mut tx = visit.app.db.write().await?;
        let locked =
            account::lock(visit, &mut tx, &customer.email).await?.filter(|locked| locked.id == customer.id);
        locked.ok_or_else(|| Failure::Retry("the account changed during the check".to_owned()))?;
        let result = (verdict.valid, verdict.request_id.as_deref());
        if db::addresses::save_vat_result(&mut tx, store.id, id, &check.number, result, visit.now()).await? {
            events::record(visit, &mut tx, Some(customer.id), Entry::on(id.0, Action::VatChecked)).await?;
            assign_group(visit, &mut tx, &customer).await?;
        }
        Ok(visit.app.commit(tx).await?)
    }
}

/// Moves the customer by the VAT result of their default billing address, where the store does that.
pub async fn assign_group(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    let store = visit.store();
    let Some(policy) = store.vat_policy.as_ref().filter(|policy| policy.assigns_groups()) else {
        return Ok(());
    };
    let book = db::addresses::of_customer(tx, store.id, customer.id).await?;
    let billing = book.into_iter().find(|address| address.default_billing);
    let name = billing.and_then(|address| {
        address.vat.and_then(|check| policy.group(address.postal.country, &check.number, check.status))
    });
    let group = db::groups::id_of(tx, store.id, name.or(store.new_group.as_deref())).await?;
    if db::groups::move_unless_pinned(tx, store.id, customer.id, group).await? {
        events::record(visit, tx, Some(customer.id), Entry::on(group, Action::GroupChanged)).await?;
    }
    Ok(())
}
