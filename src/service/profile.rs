use super::{
    Result, Visit,
    events::{self, Event},
    sessions::SignedIn,
};
use crate::{db, domain::forms::FullName};

pub async fn update_name(visit: &Visit, signed_in: &SignedIn, name: FullName) -> Result<()> {
    let customer = signed_in.customer();
    let (first, last) = (name.first.as_str(), name.last.as_str());
    let changes = [
        ("first_name", first != customer.identity.first_name),
        ("last_name", last != customer.identity.last_name),
    ];
    let fields: Vec<_> =
        changes.into_iter().filter_map(|(field, changed)| changed.then_some(field)).collect();
    if fields.is_empty() {
        return Ok(());
    }
    let mut tx = visit.app.db.write().await?;
    db::customers::set_name(&mut tx, visit.store().id, customer.id, first, last).await?;
    events::record(visit, &mut tx, Some(customer.id), Event::Updated { fields: &fields }).await?;
    visit.app.commit(tx).await
}
