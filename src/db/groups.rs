use super::{Conn, Result};
use crate::domain::{CustomerId, Group, StoreId};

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

pub async fn of_store(conn: &mut Conn, store: StoreId) -> Result<Vec<Group>> {
    let rows: Vec<(i64, String, i64)> =
        sqlx::query_as("SELECT id, name, is_default FROM customer_groups WHERE store_id = $1 ORDER BY id")
            .bind(store)
            .fetch_all(conn)
            .await?;
    Ok(rows
        .into_iter()
        .map(|(id, name, is_default)| Group { id, name, is_default: is_default != 0 })
        .collect())
}

/// Never the staff's own store.
pub async fn store_of(conn: &mut Conn, id: i64) -> Result<Option<StoreId>> {
    sqlx::query_scalar("SELECT store_id FROM customer_groups WHERE id = $1 AND store_id <> 0")
        .bind(id)
        .fetch_optional(conn)
        .await
}

pub async fn rename(conn: &mut Conn, id: i64, name: &str) -> Result<()> {
    sqlx::query("UPDATE customer_groups SET name = $2 WHERE id = $1")
        .bind(id)
        .bind(name)
        .execute(conn)
        .await
        .map(drop)
}

/// Whether it was empty, and so is gone.
pub async fn delete_if_empty(conn: &mut Conn, id: i64) -> Result<bool> {
    sqlx::query("DELETE FROM customer_groups WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM customers WHERE group_id = $1)")
        .bind(id).execute(conn).await.map(|done| done.rows_affected() > 0)
}

pub async fn place(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    group: i64,
    pinned: bool,
) -> Result<()> {
    sqlx::query("UPDATE customers SET group_id = $3, group_pinned = $4 WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(customer)
        .bind(group)
        .bind(i64::from(pinned))
        .execute(conn)
        .await
        .map(drop)
}
