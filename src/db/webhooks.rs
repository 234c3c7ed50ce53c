use super::{Conn, Result};
use crate::domain::StoreId;

pub async fn insert(conn: &mut Conn, store: StoreId, sealed_endpoint: &[u8]) -> Result<i64> {
    sqlx::query_scalar("INSERT INTO webhooks (store_id, sealed_endpoint) VALUES ($1, $2) RETURNING id")
        .bind(store)
        .bind(sealed_endpoint)
        .fetch_one(conn)
        .await
}

/// Each one's id and sealed endpoint.
pub async fn of_store(conn: &mut Conn, store: StoreId) -> Result<Vec<(i64, Vec<u8>)>> {
    sqlx::query_as("SELECT id, sealed_endpoint FROM webhooks WHERE store_id = $1 ORDER BY id")
        .bind(store)
        .fetch_all(conn)
        .await
}

/// Whether the store had such a webhook.
pub async fn delete(conn: &mut Conn, store: StoreId, id: i64) -> Result<bool> {
    sqlx::query("DELETE FROM webhooks WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}
