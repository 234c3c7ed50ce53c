use super::{Conn, Result};
use crate::domain::StoreId;

/// Each store's id, code and sealed settings, the first store first.
pub async fn all(conn: &mut Conn) -> Result<Vec<(StoreId, String, Option<Vec<u8>>)>> {
    sqlx::query_as("SELECT id, code, sealed_settings FROM stores WHERE id <> 0 ORDER BY id")
        .fetch_all(conn)
        .await
}

/// The stores that the first release made, before customers could sign in by a mailed code.
pub async fn predating_codes(conn: &mut Conn) -> Result<Vec<StoreId>> {
    sqlx::query_scalar("SELECT id FROM stores WHERE predates_codes = 1").fetch_all(conn).await
}

/// Changes whenever any store does.
pub async fn revision(conn: &mut Conn) -> Result<i64> {
    sqlx::query_scalar("SELECT CAST(SUM(revision) AS BIGINT) FROM stores").fetch_one(conn).await
}

/// Adds a store with its default group, or changes the one that has this code.
pub async fn save(conn: &mut Conn, code: &str, host: Option<&str>, sealed_settings: &[u8]) -> Result<()> {
    let id: StoreId = sqlx::query_scalar(
        "INSERT INTO stores (code, host, sealed_settings, revision) VALUES ($1, $2, $3, 1)
         ON CONFLICT (code) DO UPDATE SET host = $2, sealed_settings = $3, revision = stores.revision + 1
         RETURNING id",
    )
    .bind(code)
    .bind(host)
    .bind(sealed_settings)
    .fetch_one(&mut *conn)
    .await?;
    sqlx::query("INSERT INTO customer_groups (store_id, name, is_default) VALUES ($1, 'General', 1) ON CONFLICT DO NOTHING")
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}
