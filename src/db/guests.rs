//! Guests are rows of `customers` that no search for a member finds.

use super::{Conn, Result, search_terms};
use crate::crypto::random;
use crate::domain::{CustomerId, Email, StoreId, Timestamp};

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    email: &Email,
    [first, last]: [&str; 2],
    now: Timestamp,
) -> Result<CustomerId> {
    let id = sqlx::query_scalar(
        "INSERT INTO customers (store_id, email, first_name, last_name, created_at, uid, is_guest, group_id)
         VALUES ($1, $2, $3, $4, $5, $6, 1, (SELECT id FROM customer_groups WHERE store_id = $1 AND is_default = 1))
         RETURNING id",
    )
    .bind(store)
    .bind(email)
    .bind(first)
    .bind(last)
    .bind(now)
    .bind(random::uid())
    .fetch_one(&mut *conn)
    .await?;
    search_terms::refresh(conn, id).await.map(|()| id)
}

pub async fn with_email(conn: &mut Conn, store: StoreId, email: &Email) -> Result<Vec<CustomerId>> {
    sqlx::query_scalar(
        "SELECT id FROM customers WHERE store_id = $1 AND email = $2 AND is_guest = 1 ORDER BY id",
    )
    .bind(store)
    .bind(email)
    .fetch_all(conn)
    .await
}
