//! What staff write down about a customer. It goes with the customer.

use crate::{
    db,
    domain::{Colleague, Note, Prose, Staff},
    service::{
        Error, Result,
        access::authority::{Case, may},
        base::events::{self, Action, Entry},
    },
};

/// The newest first. Anyone who may act on a customer may read them.
pub async fn list<N>(case: &Case<N>) -> Result<Vec<Note>> {
    let mut conn = case.visit().app.db.read().await?;
    let rows = db::notes::of_customer(&mut conn, case.visit().store().id, case.customer.id).await?;
    let staff = if rows.is_empty() { Vec::new() } else { db::staff::all(&mut conn).await? };
    let note = |(id, author, body, written_at)| {
        let is_shown = |each: &&Staff| each.id() == author && case.permit.rights().can_see(&each.roles);
        let author = staff
            .iter()
            .find(is_shown)
            .map(|each| Colleague { id: each.id().0, name: each.account.display_name() });
        Note { id, body, author, written_at }
    };
    Ok(rows.into_iter().map(note).collect())
}

pub async fn add(case: &Case<may::HelpCustomers>, body: Prose) -> Result<Note> {
    let (visit, author, (mut tx, customer)) = (case.visit(), case.permit.staff_id()?, case.edit().await?);
    let id =
        db::notes::insert(&mut tx, visit.store().id, customer.id, author, body.as_str(), visit.now()).await?;
    events::record(visit, &mut tx, Some(customer.id), Entry::on(id, Action::NoteAdded)).await?;
    visit.app.commit(tx).await?;
    list(case).await?.into_iter().find(|note| note.id == id).ok_or(Error::NotFound)
}

pub async fn delete(case: &Case<may::HelpCustomers>, id: i64) -> Result<()> {
    let (visit, (mut tx, customer)) = (case.visit(), case.edit().await?);
    if !db::notes::delete(&mut tx, visit.store().id, customer.id, id).await? {
        return Err(Error::NotFound);
    }
    events::record(visit, &mut tx, Some(customer.id), Entry::on(id, Action::NoteDeleted)).await?;
    visit.app.commit(tx).await
}
