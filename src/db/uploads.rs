use super::{Conn, Result};
use crate::domain::{StoreId, Timestamp};

pub struct Upload {
    pub store: StoreId,
    pub stage: String,
    pub sealed_options: Vec<u8>,
    pub sealed_report: Option<Vec<u8>>,
}

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    stage: &str,
    sealed_options: &[u8],
    expires_at: Timestamp,
) -> Result<i64> {
    sqlx::query_scalar("INSERT INTO uploads (store_id, stage, sealed_options, expires_at) VALUES ($1, $2, $3, $4) RETURNING id")
        .bind(store).bind(stage).bind(sealed_options).bind(expires_at).fetch_one(conn).await
}

pub async fn by_id(conn: &mut Conn, id: i64, now: Timestamp) -> Result<Option<Upload>> {
    let row = sqlx::query_as("SELECT store_id, stage, sealed_options, sealed_report FROM uploads WHERE id = $1 AND expires_at > $2").bind(id).bind(now).fetch_optional(conn).await?;
    Ok(row.map(|(store, stage, sealed_options, sealed_report)| Upload {
        store,
        stage,
        sealed_options,
        sealed_report,
    }))
}

/// Whether it was at the stage `from`.
pub async fn advance(
    conn: &mut Conn,
    id: i64,
    [from, to]: [&str; 2],
    sealed_report: Option<&[u8]>,
) -> Result<bool> {
    sqlx::query("UPDATE uploads SET stage = $3, sealed_report = $4 WHERE id = $1 AND stage = $2")
        .bind(id)
        .bind(from)
        .bind(to)
        .bind(sealed_report)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

pub async fn delete(conn: &mut Conn, id: i64) -> Result<()> {
    sqlx::query("DELETE FROM uploads WHERE id = $1").bind(id).execute(conn).await.map(drop)
}

pub async fn insert_file(conn: &mut Conn, upload: i64, part: &str, sealed: Vec<u8>) -> Result<()> {
    sqlx::query("INSERT INTO upload_files (upload_id, part, sealed_bytes) VALUES ($1, $2, $3)")
        .bind(upload)
        .bind(part)
        .bind(sealed)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn files(conn: &mut Conn, upload: i64) -> Result<Vec<(String, Vec<u8>)>> {
    sqlx::query_as("SELECT part, sealed_bytes FROM upload_files WHERE upload_id = $1")
        .bind(upload)
        .fetch_all(conn)
        .await
}

pub async fn delete_files(conn: &mut Conn, upload: i64) -> Result<()> {
    sqlx::query("DELETE FROM upload_files WHERE upload_id = $1").bind(upload).execute(conn).await.map(drop)
}
