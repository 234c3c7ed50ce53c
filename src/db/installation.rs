use super::{Conn, Result};
use crate::crypto::Digest;

/// Records the digest at the first start, and returns the one on record.
pub async fn secret_digest(conn: &mut Conn, ours: &Digest) -> Result<Digest> {
    sqlx::query("INSERT INTO installation (id, secret_digest) VALUES (1, $1) ON CONFLICT DO NOTHING")
        .bind(ours)
        .execute(&mut *conn)
        .await?;
    sqlx::query_scalar("SELECT secret_digest FROM installation").fetch_one(conn).await
}
