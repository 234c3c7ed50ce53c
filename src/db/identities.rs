use super::{Conn, Result};
use crate::domain::{CustomerId, LinkedProvider, Social, StoreId, Timestamp};

pub async fn owner(
    conn: &mut Conn,
    store: StoreId,
    provider: Social,
    subject: &str,
) -> Result<Option<CustomerId>> {
    sqlx::query_scalar(
        "SELECT customer_id FROM identities WHERE store_id = $1 AND provider = $2 AND subject = $3",
    )
    .bind(store)
    .bind(provider.name())
    .bind(subject)
    .fetch_optional(conn)
    .await
}

pub async fn of_customer(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
) -> Result<Vec<LinkedProvider>> {
    let rows: Vec<(i64, String, Timestamp)> =
        sqlx::query_as("SELECT id, provider, created_at FROM identities WHERE store_id = $1 AND customer_id = $2 ORDER BY id")
            .bind(store).bind(customer).fetch_all(conn).await?;
    Ok(rows
        .into_iter()
        .filter_map(|(id, name, linked_at)| {
            Some(LinkedProvider { id, provider: Social::named(&name)?, linked_at })
        })
        .collect())
}

/// Whether it was free.
pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    provider: Social,
    subject: &str,
    now: Timestamp,
) -> Result<bool> {
    sqlx::query("INSERT INTO identities (store_id, customer_id, provider, subject, created_at) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING")
        .bind(store).bind(customer).bind(provider.name()).bind(subject).bind(now).execute(conn).await.map(|done| done.rows_affected() > 0)
}

pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId, id: i64) -> Result<()> {
    sqlx::query("DELETE FROM identities WHERE store_id = $1 AND customer_id = $2 AND id = $3")
        .bind(store)
        .bind(customer)
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}
