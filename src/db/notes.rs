use super::{Conn, Result};
use crate::domain::{CustomerId, StoreId, Timestamp};

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    author: CustomerId,
    body: &str,
    now: Timestamp,
) -> Result<i64> {
    let query = sqlx::query_scalar(
        "INSERT INTO notes (store_id, customer_id, author_id, body, written_at) VALUES ($1, $2, $3, $4, $5) RETURNING id",
    );
    query.bind(store).bind(customer).bind(author).bind(body).bind(now).fetch_one(conn).await
}

/// Each note's id, author, text and time, the newest first.
pub async fn of_customer(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
) -> Result<Vec<(i64, CustomerId, String, Timestamp)>> {
    let query = sqlx::query_as(
        "SELECT id, author_id, body, written_at FROM notes WHERE store_id = $1 AND customer_id = $2 ORDER BY id DESC",
    );
    query.bind(store).bind(customer).fetch_all(conn).await
}

/// Whether the customer had such a note.
pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId, id: i64) -> Result<bool> {
    let query = sqlx::query("DELETE FROM notes WHERE store_id = $1 AND customer_id = $2 AND id = $3");
    query.bind(store).bind(customer).bind(id).execute(conn).await.map(|done| done.rows_affected() > 0)
}

/// For a guest record that becomes a member's.
pub async fn hand_over(conn: &mut Conn, store: StoreId, from: CustomerId, to: CustomerId) -> Result<()> {
    let query = sqlx::query("UPDATE notes SET customer_id = $3 WHERE store_id = $1 AND customer_id = $2");
    query.bind(store).bind(from).bind(to).execute(conn).await.map(drop)
}
