//! The password hashes that imports leave.

use super::{Conn, Result};
use crate::domain::{CustomerId, PasswordHash, StoreId};

/// Whether the hash was still `from`.
pub async fn swap_hash(
    conn: &mut Conn,
    id: CustomerId,
    from: Option<&PasswordHash>,
    to: &PasswordHash,
) -> Result<bool> {
    sqlx::query("UPDATE customers SET password_hash = $3 WHERE id = $1 AND COALESCE(password_hash, '') = $2")
        .bind(id)
        .bind(from.map_or("", |hash| &hash.0))
        .bind(to)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

/// Some of those in any store, from a place that `seed` picks.
pub async fn fast_hashes(conn: &mut Conn, seed: u32, count: u32) -> Result<Vec<(CustomerId, PasswordHash)>> {
    sqlx::query_as(
        "SELECT id, password_hash FROM customers WHERE substr(password_hash, 1, 10) = '$old$fast$'
             AND id >= $1 % (SELECT id FROM customers WHERE substr(password_hash, 1, 10) = '$old$fast$' ORDER BY id DESC LIMIT 1)
         ORDER BY id LIMIT $2",
    )
    .bind(i64::from(seed)).bind(i64::from(count)).fetch_all(conn).await
}

pub async fn newest_with_fast_hash(conn: &mut Conn) -> Result<Option<i64>> {
    sqlx::query_scalar(
        "SELECT id FROM customers WHERE substr(password_hash, 1, 10) = '$old$fast$' ORDER BY id DESC LIMIT 1",
    )
    .fetch_optional(conn)
    .await
}

pub async fn count_old_hashes(conn: &mut Conn, store: StoreId) -> Result<i64> {
    sqlx::query_scalar(
        "SELECT COUNT(*) FROM customers WHERE store_id = $1 AND substr(password_hash, 1, 5) = '$old$'",
    )
    .bind(store)
    .fetch_one(conn)
    .await
}
