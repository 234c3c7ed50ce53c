//! Which clients must be told when a session ends. The database marks a row as ended, so no caller can forget to.

use super::{Conn, Result};
use crate::domain::StoreId;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct ClientSession {
    pub sid: String,
    pub client_id: String,
    pub subject: String,
}

pub async fn insert(conn: &mut Conn, store: StoreId, row: &ClientSession) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO client_sessions (store_id, sid, session_id, client_id, subject) VALUES ($1, $2, $2, $3, $4)
         ON CONFLICT DO NOTHING",
    );
    query.bind(store).bind(&row.sid).bind(&row.client_id).bind(&row.subject).execute(conn).await.map(drop)
}

/// A store in which some have ended.
pub async fn store_with_ended(conn: &mut Conn) -> Result<Option<StoreId>> {
    sqlx::query_scalar("SELECT store_id FROM client_sessions WHERE session_id IS NULL LIMIT 1")
        .fetch_optional(conn)
        .await
}

/// Removes some of those that have ended.
pub async fn take_ended(conn: &mut Conn, store: StoreId) -> Result<Vec<ClientSession>> {
    let query = sqlx::query_as(
        "DELETE FROM client_sessions
         WHERE sid IN (SELECT sid FROM client_sessions WHERE session_id IS NULL AND store_id = $1 LIMIT 200)
         RETURNING sid, client_id, subject",
    );
    let rows = query.bind(store).fetch_all(conn).await?;
    Ok(rows.into_iter().map(|(sid, client_id, subject)| ClientSession { sid, client_id, subject }).collect())
}
