use super::{
    Conn, Result,
    staff::{colleague, name_of},
};
use crate::{
    crypto::Digest,
    domain::{ApiKey, CustomerId, Permission, Timestamp},
};
use sqlx::{FromRow, Row, any::AnyRow};

macro_rules! select_keys {
    ($rest:literal) => {
        concat!(
            "SELECT k.id, k.name, k.scopes, k.staff_id, k.created_at, k.last_used_at, k.expires_on, ",
            name_of!("k.staff_id"),
            " AS maker FROM api_keys k ",
            $rest
        )
    };
}

impl FromRow<'_, AnyRow> for ApiKey {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("id")?,
            name: row.try_get("name")?,
            scopes: row.try_get::<&str, _>("scopes")?.split(',').filter_map(Permission::named).collect(),
            made_by: colleague(row, "staff_id", "maker")?,
            created_at: row.try_get("created_at")?,
            last_used_at: row.try_get("last_used_at")?,
            expires_on: row.try_get("expires_on")?,
        })
    }
}

pub async fn all(conn: &mut Conn) -> Result<Vec<ApiKey>> {
    sqlx::query_as(select_keys!("ORDER BY k.id")).fetch_all(conn).await
}

pub async fn by_digest(conn: &mut Conn, digest: &Digest) -> Result<Option<ApiKey>> {
    sqlx::query_as(select_keys!("WHERE k.digest = $1")).bind(digest).fetch_optional(conn).await
}

pub async fn insert(
    conn: &mut Conn,
    maker: CustomerId,
    name: &str,
    digest: &Digest,
    scopes: &str,
    expires_on: Option<&str>,
    now: Timestamp,
) -> Result<i64> {
    sqlx::query_scalar("INSERT INTO api_keys (staff_id, name, digest, scopes, expires_on, created_at) VALUES ($1, $2, $3, $4, $5, $6) RETURNING id")
        .bind(maker).bind(name).bind(digest).bind(scopes).bind(expires_on).bind(now).fetch_one(conn).await
}

pub async fn touch(conn: &mut Conn, id: i64, now: Timestamp) -> Result<()> {
    sqlx::query("UPDATE api_keys SET last_used_at = $2 WHERE id = $1")
        .bind(id)
        .bind(now)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn delete(conn: &mut Conn, id: i64) -> Result<()> {
    sqlx::query("DELETE FROM api_keys WHERE id = $1").bind(id).execute(conn).await.map(drop)
}

pub async fn of_maker(conn: &mut Conn, maker: CustomerId) -> Result<Vec<ApiKey>> {
    sqlx::query_as(select_keys!("WHERE k.staff_id = $1 ORDER BY k.id")).bind(maker).fetch_all(conn).await
}

pub async fn by_id(conn: &mut Conn, id: i64) -> Result<Option<ApiKey>> {
    sqlx::query_as(select_keys!("WHERE k.id = $1")).bind(id).fetch_optional(conn).await
}
