use super::{Conn, Result};
use crate::domain::{CustomerId, StoreId, Timestamp};

pub struct NewEvent<'a> {
    pub customer: Option<CustomerId>,
    pub kind: &'a str,
    pub changed_fields: &'a [&'a str],
    pub address: &'a str,
    pub now: Timestamp,
}

pub async fn insert(conn: &mut Conn, store: StoreId, event: &NewEvent<'_>) -> Result<()> {
    sqlx::query("INSERT INTO events (store_id, customer_id, kind, changed_fields, address, occurred_at) VALUES ($1, $2, $3, $4, $5, $6)")
        .bind(store)
        .bind(event.customer)
        .bind(event.kind)
        .bind(event.changed_fields.join(","))
        .bind(event.address)
        .bind(event.now)
        .execute(conn)
        .await
        .map(drop)
}
