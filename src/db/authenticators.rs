//! Authenticator apps, their set-up and their recovery codes.

use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{CustomerId, StoreId, Timestamp},
};

/// When it was turned on, and how many recovery codes are left.
pub async fn summary(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
) -> Result<Option<(Timestamp, i64)>> {
    sqlx::query_as(
        "SELECT created_at, (SELECT count(*) FROM recovery_codes WHERE customer_id = $2)
         FROM authenticators WHERE store_id = $1 AND customer_id = $2",
    )
    .bind(store)
    .bind(customer)
    .fetch_optional(conn)
    .await
}

pub async fn sealed_secret(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Option<Vec<u8>>> {
    sqlx::query_scalar("SELECT sealed_secret FROM authenticators WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .fetch_optional(conn)
        .await
}

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    sealed_secret: &[u8],
    step: i64,
    now: Timestamp,
) -> Result<()> {
    sqlx::query("INSERT INTO authenticators (store_id, customer_id, sealed_secret, last_step, created_at) VALUES ($1, $2, $3, $4, $5)")
        .bind(store).bind(customer).bind(sealed_secret).bind(step).bind(now).execute(conn).await.map(drop)
}

/// Whether no code of this step or a later one had been used.
pub async fn spend_step(conn: &mut Conn, store: StoreId, customer: CustomerId, step: i64) -> Result<bool> {
    sqlx::query("UPDATE authenticators SET last_step = $3 WHERE store_id = $1 AND customer_id = $2 AND last_step < $3")
        .bind(store).bind(customer).bind(step).execute(conn).await.map(|done| done.rows_affected() > 0)
}

/// Whether there was one. Its recovery codes go with it.
pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<bool> {
    sqlx::query("DELETE FROM authenticators WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

pub async fn replace_recovery_codes(conn: &mut Conn, customer: CustomerId, digests: &[Digest]) -> Result<()> {
    sqlx::query("DELETE FROM recovery_codes WHERE customer_id = $1")
        .bind(customer)
        .execute(&mut *conn)
        .await?;
    for digest in digests {
        sqlx::query("INSERT INTO recovery_codes (customer_id, digest) VALUES ($1, $2)")
            .bind(customer)
            .bind(digest)
            .execute(&mut *conn)
            .await?;
    }
    Ok(())
}

pub async fn spend_recovery_code(conn: &mut Conn, customer: CustomerId, digest: &Digest) -> Result<bool> {
    sqlx::query("DELETE FROM recovery_codes WHERE customer_id = $1 AND digest = $2")
        .bind(customer)
        .bind(digest)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

pub async fn save_setup(
    conn: &mut Conn,
    session: &str,
    sealed_secret: &[u8],
    expires_at: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO authenticator_setups (session_id, sealed_secret, expires_at) VALUES ($1, $2, $3)
         ON CONFLICT (session_id) DO UPDATE SET sealed_secret = $2, expires_at = $3",
    )
    .bind(session)
    .bind(sealed_secret)
    .bind(expires_at)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn setup(conn: &mut Conn, session: &str, now: Timestamp) -> Result<Option<Vec<u8>>> {
    sqlx::query_scalar(
        "SELECT sealed_secret FROM authenticator_setups WHERE session_id = $1 AND expires_at > $2",
    )
    .bind(session)
    .bind(now)
    .fetch_optional(conn)
    .await
}

pub async fn delete_setup(conn: &mut Conn, session: &str) -> Result<()> {
    sqlx::query("DELETE FROM authenticator_setups WHERE session_id = $1")
        .bind(session)
        .execute(conn)
        .await
        .map(drop)
}
