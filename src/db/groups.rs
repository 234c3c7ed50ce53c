use super::{Conn, Result};
use crate::domain::{CustomerId, StoreId};

/// The group of this name, made when missing, or else the store's default group.
pub async fn id_of(conn: &mut Conn, store: StoreId, name: Option<&str>) -> Result<i64> {
    let Some(name) = name else {
        return sqlx::query_scalar("SELECT id FROM customer_groups WHERE store_id = $1 AND is_default = 1")
            .bind(store)
            .fetch_one(conn)
            .await;
    };
    sqlx::query("INSERT INTO customer_groups (store_id, name) VALUES ($1, $2) ON CONFLICT DO NOTHING")
        .bind(store)
        .bind(name)
        .execute(&mut *conn)
        .await?;
    sqlx::query_scalar("SELECT id FROM customer_groups WHERE store_id = $1 AND name = $2")
        .bind(store)
        .bind(name)
        .fetch_one(conn)
        .await
}

/// Whether the customer moved.
pub async fn move_unless_pinned(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    group: i64,
) -> Result<bool> {
    sqlx::query("UPDATE customers SET group_id = $3 WHERE store_id = $1 AND id = $2 AND group_id <> $3 AND group_pinned = 0")
        .bind(store)
        .bind(customer)
        .bind(group)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}
