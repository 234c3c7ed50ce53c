use super::{Conn, Result};
use crate::domain::{CustomerId, StoreId};

pub async fn save(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    id: &str,
    media_type: &str,
    bytes: &[u8],
) -> Result<()> {
    sqlx::query(
        "INSERT INTO avatars (store_id, customer_id, id, media_type, bytes) VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (customer_id) DO UPDATE SET id = $3, media_type = $4, bytes = $5",
    )
    .bind(store)
    .bind(customer)
    .bind(id)
    .bind(media_type)
    .bind(bytes)
    .execute(conn)
    .await
    .map(drop)
}

/// The media type and the bytes.
pub async fn by_id(conn: &mut Conn, store: StoreId, id: &str) -> Result<Option<(String, Vec<u8>)>> {
    sqlx::query_as("SELECT media_type, bytes FROM avatars WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .fetch_optional(conn)
        .await
}

/// Whether there was one.
pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<bool> {
    sqlx::query("DELETE FROM avatars WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}
