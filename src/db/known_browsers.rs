use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{CustomerId, StoreId, Timestamp},
};

/// An API client keeps no cookie, and so is a new browser at each sign-in.
const MAX_FOR_A_CUSTOMER: i64 = 20;

pub async fn remember(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    browser: &Digest,
    until: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO known_browsers (store_id, customer_id, digest, expires_at) VALUES ($1, $2, $3, $4)
         ON CONFLICT (customer_id, digest) DO UPDATE SET expires_at = $4",
    )
    .bind(store)
    .bind(customer)
    .bind(browser)
    .bind(until)
    .execute(&mut *conn)
    .await?;
    sqlx::query(
        "DELETE FROM known_browsers WHERE store_id = $1 AND customer_id = $2 AND digest <> $3 AND digest NOT IN
         (SELECT digest FROM known_browsers WHERE customer_id = $2 ORDER BY expires_at DESC LIMIT $4)",
    ).bind(store).bind(customer).bind(browser).bind(MAX_FOR_A_CUSTOMER).execute(conn).await.map(drop)
}

pub async fn knows(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    browser: &Digest,
    now: Timestamp,
) -> Result<bool> {
    sqlx::query("SELECT expires_at FROM known_browsers WHERE store_id = $1 AND customer_id = $2 AND digest = $3 AND expires_at > $4")
        .bind(store)
        .bind(customer)
        .bind(browser)
        .bind(now)
        .fetch_optional(conn)
        .await
        .map(|row| row.is_some())
}

pub async fn forget_all(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<()> {
    sqlx::query("DELETE FROM known_browsers WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .execute(conn)
        .await
        .map(drop)
}
