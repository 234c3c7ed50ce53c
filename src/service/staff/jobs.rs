//! The queue, as staff see it.

use crate::{
    db,
    domain::{JobRow, Paged, Paging},
    service::{
        Error, Result,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};

pub async fn list(permit: &Permit<may::Queue>, paging: Paging) -> Result<Paged<JobRow>> {
    let mut rows = db::jobs::list(&mut *permit.visit().app.db.read().await?, paging).await?;
    // An SMTP server's refusal quotes the recipient, and a developer may not read customers.
    if !permit.rights().allow(crate::domain::Permission::ReadCustomers) {
        for error in rows.iter_mut().filter_map(|row| row.last_error.as_mut()) {
            *error = error
                .split(' ')
                .map(|word| if word.contains('@') { "…" } else { word })
                .collect::<Vec<_>>()
                .join(" ");
        }
    }
    Ok(paging.cut(rows, |row| row.id))
}

pub async fn retry(permit: &Permit<may::Queue>, id: i64) -> Result<()> {
    let mut tx = permit.visit().app.db.write().await?;
    if !db::jobs::retry(&mut tx, id, permit.visit().now()).await? {
        return Err(Error::NotFound);
    }
    tx.has_queued_work = true;
    events::audit(&permit.visit().among_staff(), &mut tx, Entry::on(id, Action::JobRetried)).await?;
    permit.visit().app.commit(tx).await
}
