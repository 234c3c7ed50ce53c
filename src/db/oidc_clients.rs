use super::{Conn, Result, types::flag};
use crate::domain::{
    StoreId, Timestamp,
    client::{Client, ClientError, Kind, Platform, Setup, Trouble},
};
use sqlx::{FromRow, Row, any::AnyRow};

impl FromRow<'_, AnyRow> for Client {
    fn from_row(row: &AnyRow) -> Result<Self> {
        let lines =
            |column| row.try_get::<&str, _>(column).map(|text| text.lines().map(str::to_owned).collect());
        let last_error = match row.try_get::<Option<&str>, _>("last_error")?.and_then(Trouble::named) {
            Some(trouble) => Some(ClientError {
                trouble,
                detail: row.try_get("last_error_detail")?,
                at: row.try_get("last_error_at")?,
            }),
            None => None,
        };
        Ok(Self {
            id: row.try_get("id")?,
            name: row.try_get("name")?,
            secret_digest: row.try_get("secret_digest")?,
            redirect_uris: lines("redirect_uris")?,
            logout_uris: lines("logout_uris")?,
            needs_pkce: flag(row, "needs_pkce")?,
            platform: row.try_get::<Option<&str>, _>("platform")?.and_then(Platform::named),
            backchannel_logout_uri: row.try_get("backchannel_logout_uri")?,
            last_sign_in_at: row.try_get("last_sign_in_at")?,
            last_error,
        })
    }
}

pub async fn all(conn: &mut Conn, store: StoreId) -> Result<Vec<Client>> {
    sqlx::query_as("SELECT * FROM oidc_clients WHERE store_id = $1 ORDER BY created_at, id")
        .bind(store)
        .fetch_all(conn)
        .await
}

/// Adds a client or changes it. A change leaves its platform and its secret as they are.
pub async fn save(conn: &mut Conn, store: StoreId, id: &str, setup: &Setup, now: Timestamp) -> Result<()> {
    sqlx::query(
        "INSERT INTO oidc_clients
             (store_id, id, name, redirect_uris, logout_uris, backchannel_logout_uri, needs_pkce, platform, created_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
         ON CONFLICT (id) DO UPDATE
         SET name = $3, redirect_uris = $4, logout_uris = $5, backchannel_logout_uri = $6, needs_pkce = $7",
    )
    .bind(store)
    .bind(id)
    .bind(setup.name.as_str())
    .bind(setup.redirect_uris.join("\n"))
    .bind(setup.logout_uris.join("\n"))
    .bind(&setup.backchannel_logout_uri)
    .bind(i64::from(setup.kind != Kind::ConfidentialWithoutPkce))
    .bind(setup.platform.map(Platform::name))
    .bind(now)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn set_secret(conn: &mut Conn, store: StoreId, id: &str, digest: &str) -> Result<()> {
    let query = sqlx::query("UPDATE oidc_clients SET secret_digest = $3 WHERE store_id = $1 AND id = $2");
    query.bind(store).bind(id).bind(digest).execute(conn).await.map(drop)
}

pub async fn record_sign_in(conn: &mut Conn, store: StoreId, id: &str, now: Timestamp) -> Result<()> {
    let query = sqlx::query("UPDATE oidc_clients SET last_sign_in_at = $3 WHERE store_id = $1 AND id = $2");
    query.bind(store).bind(id).bind(now).execute(conn).await.map(drop)
}

pub async fn record_error(conn: &mut Conn, store: StoreId, id: &str, error: &ClientError) -> Result<()> {
    let query = sqlx::query(
        "UPDATE oidc_clients SET last_error = $3, last_error_detail = $4, last_error_at = $5
         WHERE store_id = $1 AND id = $2",
    );
    let query = query.bind(store).bind(id).bind(error.trouble.name()).bind(&error.detail).bind(error.at);
    query.execute(conn).await.map(drop)
}

/// Its name, if there was one.
pub async fn delete(conn: &mut Conn, store: StoreId, id: &str) -> Result<Option<String>> {
    sqlx::query_scalar("DELETE FROM oidc_clients WHERE store_id = $1 AND id = $2 RETURNING name")
        .bind(store)
        .bind(id)
        .fetch_optional(conn)
        .await
}
