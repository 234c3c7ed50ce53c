use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{StoreId, Timestamp},
};

/// The attempts of one subject at one action.
pub struct Bucket {
    pub store: StoreId,
    pub action: &'static str,
    pub subject: Digest,
}

/// When the bucket will hold fewer than `capacity` attempts, or `None` if it does now.
pub async fn full_until(
    conn: &mut Conn,
    bucket: &Bucket,
    capacity: u32,
    now: Timestamp,
) -> Result<Option<Timestamp>> {
    sqlx::query_scalar(
        "SELECT expires_at FROM attempts WHERE store_id = $1 AND action = $2 AND subject = $3 AND expires_at > $4
         ORDER BY expires_at DESC LIMIT 1 OFFSET $5",
    )
    .bind(bucket.store)
    .bind(bucket.action)
    .bind(&bucket.subject)
    .bind(now)
    .bind(i64::from(capacity) - 1)
    .fetch_optional(conn)
    .await
}

pub async fn insert(conn: &mut Conn, bucket: &Bucket, target: &Digest, expires_at: Timestamp) -> Result<()> {
    sqlx::query(
        "INSERT INTO attempts (store_id, action, subject, target, expires_at) VALUES ($1, $2, $3, $4, $5)",
    )
    .bind(bucket.store)
    .bind(bucket.action)
    .bind(&bucket.subject)
    .bind(target)
    .bind(expires_at)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn forgive(conn: &mut Conn, bucket: &Bucket, target: &Digest) -> Result<()> {
    sqlx::query("DELETE FROM attempts WHERE store_id = $1 AND action = $2 AND subject = $3 AND target = $4")
        .bind(bucket.store)
        .bind(bucket.action)
        .bind(&bucket.subject)
        .bind(target)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn empty(conn: &mut Conn, bucket: &Bucket) -> Result<()> {
    sqlx::query("DELETE FROM attempts WHERE store_id = $1 AND action = $2 AND subject = $3")
        .bind(bucket.store)
        .bind(bucket.action)
        .bind(&bucket.subject)
        .execute(conn)
        .await
        .map(drop)
}

/// The action and the subject of each bucket that holds an attempt aimed at `target`.
pub async fn aimed_at(
    conn: &mut Conn,
    store: StoreId,
    target: &Digest,
    now: Timestamp,
) -> Result<Vec<(String, Digest)>> {
    let query = sqlx::query_as(
        "SELECT DISTINCT action, subject FROM attempts WHERE store_id = $1 AND target = $2 AND expires_at > $3 LIMIT 50",
    );
    query.bind(store).bind(target).bind(now).fetch_all(conn).await
}

/// Forgets the attempts by a subject and those aimed at it, and says how many still counted.
pub async fn clear(conn: &mut Conn, store: StoreId, subject: &Digest, now: Timestamp) -> Result<u64> {
    sqlx::query("DELETE FROM attempts WHERE store_id = $1 AND $2 IN (subject, target) AND expires_at > $3")
        .bind(store)
        .bind(subject)
        .bind(now)
        .execute(conn)
        .await
        .map(|done| done.rows_affected())
}
