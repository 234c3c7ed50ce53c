use super::{Conn, Result};
use crate::domain::{CustomerId, Timestamp};

/// The sealed grant, and when its access token expires.
pub async fn of_session(conn: &mut Conn, session: &str) -> Result<Option<(Vec<u8>, Timestamp)>> {
    sqlx::query_as("SELECT sealed_grant, expires_at FROM sso_grants WHERE session_id = $1")
        .bind(session)
        .fetch_optional(conn)
        .await
}

/// Ends any hold. Nothing is stored for a session that has ended meanwhile.
pub async fn save(conn: &mut Conn, session: &str, sealed: &[u8], expires_at: Timestamp) -> Result<()> {
    sqlx::query(
        "INSERT INTO sso_grants (session_id, sealed_grant, expires_at) SELECT id, $2, $3 FROM sessions WHERE id = $1
         ON CONFLICT (session_id) DO UPDATE SET sealed_grant = $2, expires_at = $3, held_until = 0",
    )
    .bind(session).bind(sealed).bind(expires_at).execute(conn).await.map(drop)
}

/// Gives an expired grant to one of any number of callers.
pub async fn hold(
    conn: &mut Conn,
    session: &str,
    now: Timestamp,
    until: Timestamp,
) -> Result<Option<Vec<u8>>> {
    sqlx::query_scalar("UPDATE sso_grants SET held_until = $3 WHERE session_id = $1 AND expires_at <= $2 AND held_until <= $2 RETURNING sealed_grant")
        .bind(session).bind(now).bind(until).fetch_optional(conn).await
}

/// The staff member's live session whose grant was renewed last.
pub async fn newest_session(conn: &mut Conn, staff: CustomerId, now: Timestamp) -> Result<Option<String>> {
    let query = sqlx::query_scalar(
        "SELECT s.id FROM sessions s JOIN sso_grants g ON g.session_id = s.id
         WHERE s.store_id = 0 AND s.customer_id = $1 AND s.expires_at > $2 ORDER BY g.expires_at DESC LIMIT 1",
    );
    query.bind(staff).bind(now).fetch_optional(conn).await
}
