//! The events, as staff read them.

use super::{Conn, Result, events::field_names, select::Select, staff::name_of};
use crate::domain::{AuditEntry, Colleague, CustomerId, forms::AuditFilter};
use sqlx::{Row, any::AnyRow};

fn read(row: &AnyRow) -> Result<AuditEntry> {
    let colleague = |id, name| -> Result<_> {
        let found = row.try_get::<Option<i64>, _>(id)?.zip(row.try_get(name)?);
        Ok(found.map(|(id, name)| Colleague { id, name }))
    };
    let store = Some(row.try_get::<String, _>("store")?).filter(|code| !code.is_empty());
    Ok(AuditEntry {
        id: row.try_get("id")?,
        kind: row.try_get("kind")?,
        occurred_at: row.try_get("occurred_at")?,
        actor: colleague("actor_id", "actor")?,
        provider: row.try_get("provider")?,
        api_key_id: row.try_get("api_key_id")?,
        client_address: row.try_get("address")?,
        customer_id: row.try_get::<Option<i64>, _>("customer_id")?.filter(|_| store.is_some()),
        staff: colleague("customer_id", "staff")?,
        subject_id: row.try_get("subject_id")?,
        changed_fields: field_names(row)?,
        detail: row.try_get("detail")?,
        store,
    })
}

/// The newest first, without those about any of `hidden`.
pub async fn entries(
    conn: &mut Conn,
    filter: &AuditFilter,
    hidden: &[CustomerId],
) -> Result<Vec<AuditEntry>> {
    let select = Select::new(concat!(
        "SELECT e.id, e.kind, e.occurred_at, e.actor_id, e.provider, e.api_key_id, e.address, e.customer_id, e.subject_id,
                e.changed_fields, e.detail, (SELECT code FROM stores WHERE id = e.store_id) AS store, ",
        name_of!("e.actor_id"),
        " AS actor, ",
        name_of!("e.customer_id"),
        " AS staff FROM events e WHERE 1 = 1"
    ));
    let select = select
        .bind_some("AND e.kind = ?", filter.kind.as_deref())
        .bind_some("AND e.actor_id = ?", filter.actor)
        .bind_some("AND e.customer_id = ?", filter.about)
        .bind_some("AND e.occurred_at >= ?", filter.since.map(|time| time.0))
        .bind_some("AND e.occurred_at < ?", filter.before.map(|time| time.0));
    let select =
        hidden.iter().fold(select, |select, id| select.bind("AND COALESCE(e.customer_id, 0) <> ?", id.0));
    select.page("e.id", filter.paging).fetch(conn, read).await
}
