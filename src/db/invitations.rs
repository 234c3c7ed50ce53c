use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{CustomerId, Timestamp},
};

/// `staff` is whose password it sets.
pub async fn insert(
    conn: &mut Conn,
    digest: &Digest,
    sealed: &[u8],
    staff: Option<i64>,
    expires_at: Timestamp,
) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO invitations (digest, sealed_invitation, staff_id, expires_at) VALUES ($1, $2, $3, $4)",
    );
    query.bind(digest).bind(sealed).bind(staff).bind(expires_at).execute(conn).await.map(drop)
}

pub async fn all(conn: &mut Conn) -> Result<Vec<(Digest, Vec<u8>)>> {
    sqlx::query_as("SELECT digest, sealed_invitation FROM invitations").fetch_all(conn).await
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

pub async fn delete_for(conn: &mut Conn, staff: CustomerId) -> Result<()> {
    sqlx::query("DELETE FROM invitations WHERE staff_id = $1").bind(staff).execute(conn).await.map(drop)
}
