use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{StoreId, Timestamp},
};

/// `grant` is set for the token of an OpenID client.
pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    session: &str,
    grant: Option<&str>,
    digest: &Digest,
    expires_at: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO refresh_tokens (store_id, session_id, grant_id, digest, expires_at) VALUES ($1, $2, $3, $4, $5)",
    )
    .bind(store)
    .bind(session).bind(grant)
    .bind(digest)
    .bind(expires_at)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn session_of(
    conn: &mut Conn,
    store: StoreId,
    digest: &Digest,
    now: Timestamp,
) -> Result<Option<String>> {
    sqlx::query_scalar(
        "SELECT session_id FROM refresh_tokens WHERE store_id = $1 AND digest = $2 AND expires_at > $3",
    )
    .bind(store)
    .bind(digest)
    .bind(now)
    .fetch_optional(conn)
    .await
}

/// Says when it was first used, which is `now` unless this is a reuse.
pub async fn spend(
    conn: &mut Conn,
    store: StoreId,
    digest: &Digest,
    now: Timestamp,
) -> Result<Option<Timestamp>> {
    sqlx::query_scalar(
        "UPDATE refresh_tokens SET first_used_at = COALESCE(first_used_at, $3) WHERE store_id = $1 AND digest = $2
         RETURNING first_used_at",
    )
    .bind(store)
    .bind(digest)
    .bind(now)
    .fetch_optional(conn)
    .await
}

pub async fn unspent_until(conn: &mut Conn, store: StoreId, digest: &Digest) -> Result<Option<Timestamp>> {
    sqlx::query_scalar(
        "SELECT expires_at FROM refresh_tokens WHERE store_id = $1 AND digest = $2 AND first_used_at IS NULL",
    )
    .bind(store)
    .bind(digest)
    .fetch_optional(conn)
    .await
}
