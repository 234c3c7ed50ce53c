use super::{Conn, Result};
use crate::{crypto::Digest, domain::Timestamp};

pub async fn insert(conn: &mut Conn, digest: &Digest, sealed: &[u8], expires_at: Timestamp) -> Result<()> {
    sqlx::query("INSERT INTO invitations (digest, sealed_invitation, expires_at) VALUES ($1, $2, $3)")
        .bind(digest)
        .bind(sealed)
        .bind(expires_at)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn find(conn: &mut Conn, digest: &Digest, now: Timestamp) -> Result<Option<Vec<u8>>> {
    sqlx::query_scalar("SELECT sealed_invitation FROM invitations WHERE digest = $1 AND expires_at > $2")
        .bind(digest)
        .bind(now)
        .fetch_optional(conn)
        .await
}

pub async fn delete(conn: &mut Conn, digest: &Digest) -> Result<()> {
    sqlx::query("DELETE FROM invitations WHERE digest = $1").bind(digest).execute(conn).await.map(drop)
}
