use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{StoreId, Timestamp},
};

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    session: &str,
    digest: &Digest,
    expires_at: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO refresh_tokens (store_id, session_id, digest, expires_at) VALUES ($1, $2, $3, $4)",
    )
    .bind(store)
    .bind(session)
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
