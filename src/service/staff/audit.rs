use crate::{
    db,
    domain::{AuditEntry, Colleague, CustomerId, Paged, Staff, forms::AuditFilter},
    service::{
        Result,
        access::authority::{Permit, may},
    },
};

pub use crate::service::base::events::kinds;

/// Those whom the reader may see, and the others.
async fn staff(reader: &Permit<may::Audit>) -> Result<(Vec<Staff>, Vec<Staff>)> {
    let all = db::staff::all(&mut *reader.visit().app.db.read().await?).await?;
    Ok(all.into_iter().partition(|staff| reader.rights().can_see(&staff.roles)))
}

pub async fn actors(reader: &Permit<may::Audit>) -> Result<Vec<Colleague>> {
    Ok(staff(reader)
        .await?
        .0
        .iter()
        .map(|staff| Colleague { id: staff.id().0, name: staff.account.display_name() })
        .collect())
}

/// Entries about staff whom the reader may not see are left out. What those staff did to others stays, without their name.
pub async fn list(reader: &Permit<may::Audit>, filter: &AuditFilter) -> Result<Paged<AuditEntry>> {
    let hidden: Vec<_> = staff(reader).await?.1.iter().map(Staff::id).collect();
    let is_hidden = |id| hidden.contains(&CustomerId(id));
    let mut entries = Vec::new();
    if !filter.actor.is_some_and(is_hidden) {
        entries = db::audit::entries(&mut *reader.visit().app.db.read().await?, filter, &hidden).await?;
    }
    for entry in &mut entries {
        if entry.actor.take_if(|actor| is_hidden(actor.id)).is_some() {
            entry.client_address.clear();
        }
    }
    Ok(filter.paging.cut(entries, |entry| entry.id))
}
