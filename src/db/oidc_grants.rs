use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{StoreId, Timestamp, oidc::Scopes},
};
use sqlx::{FromRow, Row, any::AnyRow};

pub struct Grant {
    pub id: String,
    pub client_id: String,
    pub session_id: String,
    pub scopes: Scopes,
    pub redirect_uri: String,
    pub code_challenge: Option<String>,
    pub nonce: Option<String>,
}

impl FromRow<'_, AnyRow> for Grant {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("id")?,
            client_id: row.try_get("client_id")?,
            session_id: row.try_get("session_id")?,
            scopes: Scopes::parse(row.try_get("scope")?),
            redirect_uri: row.try_get("redirect_uri")?,
            code_challenge: row.try_get("code_challenge")?,
            nonce: row.try_get("nonce")?,
        })
    }
}

macro_rules! select_where {
    ($condition:literal) => {
        concat!(
            "SELECT id, client_id, session_id, scope, redirect_uri, code_challenge, nonce FROM oidc_grants WHERE store_id = $1 AND ",
            $condition
        )
    };
}

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    grant: &Grant,
    code: &Digest,
    code_expires_at: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO oidc_grants (store_id, id, client_id, session_id, scope, redirect_uri, code_challenge, nonce, code_digest, code_expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
    )
    .bind(store).bind(&grant.id).bind(&grant.client_id).bind(&grant.session_id).bind(grant.scopes.text()).bind(&grant.redirect_uri)
    .bind(&grant.code_challenge).bind(&grant.nonce).bind(code).bind(code_expires_at).execute(conn).await.map(drop)
}

pub async fn by_id(conn: &mut Conn, store: StoreId, id: &str) -> Result<Option<Grant>> {
    sqlx::query_as(select_where!("id = $2")).bind(store).bind(id).fetch_optional(conn).await
}

/// Also when the code is spent.
pub async fn by_code(conn: &mut Conn, store: StoreId, code: &Digest) -> Result<Option<Grant>> {
    sqlx::query_as(select_where!("code_digest = $2")).bind(store).bind(code).fetch_optional(conn).await
}

/// Also when the token is spent.
pub async fn by_refresh_token(
    conn: &mut Conn,
    store: StoreId,
    token: &Digest,
    now: Timestamp,
) -> Result<Option<Grant>> {
    sqlx::query_as(select_where!(
        "id = (SELECT grant_id FROM refresh_tokens WHERE digest = $2 AND expires_at > $3)"
    ))
    .bind(store)
    .bind(token)
    .bind(now)
    .fetch_optional(conn)
    .await
}

/// Whether the code was live.
pub async fn spend_code(conn: &mut Conn, store: StoreId, id: &str, now: Timestamp) -> Result<bool> {
    sqlx::query("UPDATE oidc_grants SET code_expires_at = NULL WHERE store_id = $1 AND id = $2 AND code_expires_at > $3")
        .bind(store).bind(id).bind(now).execute(conn).await.map(|done| done.rows_affected() > 0)
}

pub async fn delete(conn: &mut Conn, store: StoreId, id: &str) -> Result<()> {
    sqlx::query("DELETE FROM oidc_grants WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}
