use super::{Conn, Result};
use crate::domain::{StoreId, Timestamp};

pub struct StoredKey {
    pub id: String,
    pub public_jwk: String,
    pub sealed_key: Vec<u8>,
    /// Set for the one key that signs now.
    pub signs_since: Option<Timestamp>,
}

pub async fn published(conn: &mut Conn, store: StoreId, now: Timestamp) -> Result<Vec<StoredKey>> {
    let rows = sqlx::query_as(
        "SELECT id, public_jwk, sealed_key, CASE WHEN published_until IS NULL THEN signs_since END FROM signing_keys
         WHERE store_id = $1 AND (published_until IS NULL OR published_until > $2) ORDER BY id",
    );
    let rows = rows.bind(store).bind(now).fetch_all(conn).await?;
    Ok(rows
        .into_iter()
        .map(|(id, public_jwk, sealed_key, signs_since)| StoredKey {
            id,
            public_jwk,
            sealed_key,
            signs_since,
        })
        .collect())
}

/// Retires the key that signs, lets the next one sign, and makes this one the next.
pub async fn advance(
    conn: &mut Conn,
    store: StoreId,
    key: &StoredKey,
    now: Timestamp,
    published_until: Timestamp,
) -> Result<()> {
    sqlx::query("UPDATE signing_keys SET published_until = $2 WHERE store_id = $1 AND signs_since IS NOT NULL AND published_until IS NULL")
        .bind(store).bind(published_until).execute(&mut *conn).await?;
    sqlx::query("UPDATE signing_keys SET signs_since = $2 WHERE store_id = $1 AND signs_since IS NULL")
        .bind(store)
        .bind(now)
        .execute(&mut *conn)
        .await?;
    sqlx::query("INSERT INTO signing_keys (store_id, id, public_jwk, sealed_key) VALUES ($1, $2, $3, $4)")
        .bind(store)
        .bind(&key.id)
        .bind(&key.public_jwk)
        .bind(&key.sealed_key)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn delete_all(conn: &mut Conn, store: StoreId) -> Result<()> {
    sqlx::query("DELETE FROM signing_keys WHERE store_id = $1").bind(store).execute(conn).await.map(drop)
}
