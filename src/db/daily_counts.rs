use super::{Conn, Result};
use crate::domain::StoreId;

const SLOTS: i64 = 16;

/// `event` only spreads the writers over the slots.
pub async fn add_one(conn: &mut Conn, store: StoreId, day: i64, kind: &str, event: i64) -> Result<()> {
    sqlx::query(
        "INSERT INTO daily_counts (store_id, day, kind, slot, total) VALUES ($1, $2, $3, $4, 1)
         ON CONFLICT (store_id, day, kind, slot) DO UPDATE SET total = daily_counts.total + 1",
    )
    .bind(store)
    .bind(day)
    .bind(kind)
    .bind(event % SLOTS)
    .execute(conn)
    .await
    .map(drop)
}

/// Each day and kind that has a count.
pub async fn since(conn: &mut Conn, store: StoreId, day: i64) -> Result<Vec<(i64, String, i64)>> {
    sqlx::query_as("SELECT day, kind, CAST(SUM(total) AS BIGINT) FROM daily_counts WHERE store_id = $1 AND day >= $2 GROUP BY day, kind")
        .bind(store).bind(day).fetch_all(conn).await
}
