use super::{Conn, Result};
use crate::domain::{CustomerId, StoreId, Timestamp};

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: Option<CustomerId>,
    sealed_mail: &[u8],
    now: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO mailbox (store_id, customer_id, sealed_mail, received_at) VALUES ($1, $2, $3, $4)",
    )
    .bind(store)
    .bind(customer)
    .bind(sealed_mail)
    .bind(now)
    .execute(conn)
    .await
    .map(drop)
}

/// Of every store: the mailbox belongs to whoever runs the server.
pub async fn newest(conn: &mut Conn, count: u32) -> Result<Vec<(Vec<u8>, Timestamp)>> {
    sqlx::query_as("SELECT sealed_mail, received_at FROM mailbox ORDER BY id DESC LIMIT $1")
        .bind(i64::from(count))
        .fetch_all(conn)
        .await
}
