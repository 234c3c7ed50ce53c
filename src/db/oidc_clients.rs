use super::{Conn, Result, types::flag};
use crate::domain::{StoreId, Timestamp, oidc::Client};
use sqlx::{FromRow, Row, any::AnyRow};

impl FromRow<'_, AnyRow> for Client {
    fn from_row(row: &AnyRow) -> Result<Self> {
        let lines =
            |column| row.try_get::<&str, _>(column).map(|text| text.lines().map(str::to_owned).collect());
        Ok(Self {
            id: row.try_get("id")?,
            name: row.try_get("name")?,
            secret_digest: row.try_get("secret_digest")?,
            redirect_uris: lines("redirect_uris")?,
            logout_uris: lines("logout_uris")?,
            needs_pkce: flag(row, "needs_pkce")?,
        })
    }
}

pub async fn all(conn: &mut Conn, store: StoreId) -> Result<Vec<Client>> {
    sqlx::query_as(
        "SELECT id, name, secret_digest, redirect_uris, logout_uris, needs_pkce FROM oidc_clients
         WHERE store_id = $1 ORDER BY created_at, id",
    )
    .bind(store)
    .fetch_all(conn)
    .await
}

pub async fn insert(conn: &mut Conn, store: StoreId, client: &Client, now: Timestamp) -> Result<()> {
    sqlx::query(
        "INSERT INTO oidc_clients (store_id, id, name, secret_digest, redirect_uris, logout_uris, needs_pkce, created_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
    )
    .bind(store).bind(&client.id).bind(&client.name).bind(&client.secret_digest).bind(client.redirect_uris.join("\n"))
    .bind(client.logout_uris.join("\n")).bind(i64::from(client.needs_pkce)).bind(now).execute(conn).await.map(drop)
}

/// Its name, if there was one.
pub async fn delete(conn: &mut Conn, store: StoreId, id: &str) -> Result<Option<String>> {
    sqlx::query_scalar("DELETE FROM oidc_clients WHERE store_id = $1 AND id = $2 RETURNING name")
        .bind(store)
        .bind(id)
        .fetch_optional(conn)
        .await
}
