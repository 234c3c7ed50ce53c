use super::{Conn, Result};
use crate::domain::{Activity, CustomerId, StoreId, Timestamp};
use sqlx::{FromRow, Row, any::AnyRow};

pub struct NewEvent<'a> {
    pub customer: Option<CustomerId>,
    pub kind: &'a str,
    pub subject: Option<i64>,
    pub changed_fields: &'a [&'a str],
    pub address: &'a str,
    pub now: Timestamp,
}

impl FromRow<'_, AnyRow> for Activity {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            kind: row.try_get("kind")?,
            changed_fields: row
                .try_get::<&str, _>("changed_fields")?
                .split_terminator(',')
                .map(str::to_owned)
                .collect(),
            address: row.try_get("address")?,
            occurred_at: row.try_get("occurred_at")?,
        })
    }
}

pub async fn insert(conn: &mut Conn, store: StoreId, event: &NewEvent<'_>) -> Result<i64> {
    sqlx::query_scalar(
        "INSERT INTO events (store_id, customer_id, kind, subject_id, changed_fields, address, occurred_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING id",
    )
    .bind(store)
    .bind(event.customer)
    .bind(event.kind)
    .bind(event.subject)
    .bind(event.changed_fields.join(","))
    .bind(event.address)
    .bind(event.now)
    .fetch_one(conn)
    .await
}

pub async fn of_customer(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Activity>> {
    sqlx::query_as("SELECT kind, changed_fields, address, occurred_at FROM events WHERE store_id = $1 AND customer_id = $2 ORDER BY id")
        .bind(store)
        .bind(customer)
        .fetch_all(conn)
        .await
}

pub async fn newest_of_kinds(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    kinds: &[&str],
    count: u32,
) -> Result<Vec<Activity>> {
    // The two databases have no list type in common, so the kinds travel as one text.
    sqlx::query_as(
        "SELECT kind, changed_fields, address, occurred_at FROM events
         WHERE store_id = $1 AND customer_id = $2 AND $3 LIKE ('%,' || kind || ',%') ORDER BY id DESC LIMIT $4",
    )
    .bind(store)
    .bind(customer)
    .bind(format!(",{},", kinds.join(",")))
    .bind(i64::from(count))
    .fetch_all(conn)
    .await
}

/// The one change that events ever get: a client address is personal data.
pub async fn forget_addresses(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<()> {
    sqlx::query("UPDATE events SET address = '' WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .execute(conn)
        .await
        .map(drop)
}
