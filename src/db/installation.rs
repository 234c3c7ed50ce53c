use super::{Conn, Result};
use crate::{crypto::Digest, domain::StoreId};

/// Records the digest at the first start, and returns the one on record.
pub async fn secret_digest(conn: &mut Conn, ours: &Digest) -> Result<Digest> {
    sqlx::query("INSERT INTO installation (id, secret_digest) VALUES (1, $1) ON CONFLICT DO NOTHING")
        .bind(ours)
        .execute(&mut *conn)
        .await?;
    sqlx::query_scalar("SELECT secret_digest FROM installation").fetch_one(conn).await
}

pub async fn first_store(conn: &mut Conn) -> Result<StoreId> {
    sqlx::query_scalar("SELECT id FROM stores ORDER BY id LIMIT 1").fetch_one(conn).await
}
