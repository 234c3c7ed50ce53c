use super::{Conn, Result};
use crate::{crypto::Digest, domain::Timestamp};

/// Adds an empty row, unless a live one is there. True for exactly one of any number of callers.
pub async fn claim(conn: &mut Conn, digest: &Digest, now: Timestamp, until: Timestamp) -> Result<bool> {
    let query = sqlx::query(
        "INSERT INTO kept_forms (digest, expires_at) VALUES ($1, $3)
         ON CONFLICT (digest) DO UPDATE SET sealed = NULL, expires_at = $3 WHERE kept_forms.expires_at <= $2",
    );
    Ok(query.bind(digest).bind(now).bind(until).execute(conn).await?.rows_affected() > 0)
}

pub async fn save(conn: &mut Conn, digest: &Digest, sealed: &[u8], until: Timestamp) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO kept_forms (digest, sealed, expires_at) VALUES ($1, $2, $3)
         ON CONFLICT (digest) DO UPDATE SET sealed = $2, expires_at = $3",
    );
    query.bind(digest).bind(sealed).bind(until).execute(conn).await.map(drop)
}

pub async fn read(conn: &mut Conn, digest: &Digest, now: Timestamp) -> Result<Option<Vec<u8>>> {
    sqlx::query_scalar(
        "SELECT sealed FROM kept_forms WHERE digest = $1 AND expires_at > $2 AND sealed IS NOT NULL",
    )
    .bind(digest)
    .bind(now)
    .fetch_optional(conn)
    .await
}

pub async fn delete(conn: &mut Conn, digest: &Digest) -> Result<()> {
    sqlx::query("DELETE FROM kept_forms WHERE digest = $1").bind(digest).execute(conn).await.map(drop)
}
