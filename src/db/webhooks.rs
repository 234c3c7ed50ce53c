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

/// Of one store, or else of all.
pub async fn ids(conn: &mut Conn, store: Option<StoreId>) -> Result<Vec<i64>> {
    sqlx::query_scalar("SELECT id FROM webhooks WHERE store_id = COALESCE($1, store_id) ORDER BY id")
        .bind(store)
        .fetch_all(conn)
        .await
}

/// Its sealed endpoint.
pub async fn by_id(conn: &mut Conn, id: i64) -> Result<Option<Vec<u8>>> {
    sqlx::query_scalar("SELECT sealed_endpoint FROM webhooks WHERE id = $1")
        .bind(id)
        .fetch_optional(conn)
        .await
}

/// Its store, if there was one.
pub async fn delete(conn: &mut Conn, id: i64) -> Result<Option<StoreId>> {
    sqlx::query_scalar("DELETE FROM webhooks WHERE id = $1 RETURNING store_id")
        .bind(id)
        .fetch_optional(conn)
        .await
}
