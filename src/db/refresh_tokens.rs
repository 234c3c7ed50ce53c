use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{StoreId, Timestamp},
};

pub struct NewToken<'a> {
    pub digest: &'a Digest,
    pub session: &'a str,
    /// Set for the token of an OpenID client.
    pub grant: Option<&'a str>,
    pub predecessor: Option<&'a Digest>,
    pub expires_at: Timestamp,
}

pub async fn insert(conn: &mut Conn, store: StoreId, token: &NewToken<'_>) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO refresh_tokens (store_id, session_id, grant_id, digest, predecessor, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6)",
    );
    let query = query.bind(store).bind(token.session).bind(token.grant).bind(token.digest);
    query.bind(token.predecessor).bind(token.expires_at).execute(conn).await.map(drop)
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

pub struct Spent {
    /// `None` unless this is a reuse.
    pub used_before_at: Option<Timestamp>,
    pub is_replaced: bool,
}

/// The caller has locked the account.
pub async fn spend(
    conn: &mut Conn,
    store: StoreId,
    digest: &Digest,
    now: Timestamp,
) -> Result<Option<Spent>> {
    let row = sqlx::query_as(
        "SELECT first_used_at, is_replaced FROM refresh_tokens WHERE store_id = $1 AND digest = $2",
    );
    let row: Option<(_, i64)> = row.bind(store).bind(digest).fetch_optional(&mut *conn).await?;
    let update = sqlx::query(
        "UPDATE refresh_tokens SET first_used_at = $2 WHERE digest = $1 AND first_used_at IS NULL",
    );
    update.bind(digest).bind(now).execute(conn).await?;
    Ok(row.map(|(used_before_at, replaced)| Spent { used_before_at, is_replaced: replaced != 0 }))
}

/// The tokens that were issued for this one and not replaced, each with its first use.
pub async fn successors(conn: &mut Conn, digest: &Digest) -> Result<Vec<(Digest, Option<Timestamp>)>> {
    let query = sqlx::query_as(
        "SELECT digest, first_used_at FROM refresh_tokens WHERE predecessor = $1 AND is_replaced = 0
         AND session_id = (SELECT session_id FROM refresh_tokens WHERE digest = $1)",
    );
    query.bind(digest).fetch_all(conn).await
}

pub async fn mark_replaced(conn: &mut Conn, digest: &Digest) -> Result<()> {
    sqlx::query("UPDATE refresh_tokens SET is_replaced = 1 WHERE digest = $1")
        .bind(digest)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn unspent_until(conn: &mut Conn, store: StoreId, digest: &Digest) -> Result<Option<Timestamp>> {
    sqlx::query_scalar(
        "SELECT expires_at FROM refresh_tokens WHERE store_id = $1 AND digest = $2 AND first_used_at IS NULL AND is_replaced = 0",
    )
    .bind(store)
    .bind(digest)
    .fetch_optional(conn)
    .await
}
