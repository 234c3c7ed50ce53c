use super::{Conn, Result, customers::columns};
use crate::{
    crypto::Digest,
    domain::{Customer, CustomerId, Device, StoreId, Timestamp},
};
use sqlx::{FromRow, Row, any::AnyRow};

pub struct NewSession<'a> {
    pub id: &'a str,
    pub customer: CustomerId,
    pub cookie: &'a Digest,
    pub user_agent: &'a str,
    pub address: &'a str,
    pub now: Timestamp,
    pub expires_at: Timestamp,
}

#[derive(Clone, Debug)]
pub struct Session {
    pub id: String,
    pub created_at: Timestamp,
    pub last_used_at: Timestamp,
    pub expires_at: Timestamp,
    pub customer: Customer,
}

impl FromRow<'_, AnyRow> for Session {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("session_id")?,
            created_at: row.try_get("created_at")?,
            last_used_at: row.try_get("last_used_at")?,
            expires_at: row.try_get("expires_at")?,
            customer: Customer::from_row(row)?,
        })
    }
}

/// Selects within store `$1` what is still live at `$2`.
macro_rules! select_where {
    ($condition:literal) => {
        concat!(
            "SELECT s.id AS session_id, s.created_at, s.last_used_at, s.expires_at, ",
            columns!(),
            "
             FROM sessions s JOIN customers c ON c.id = s.customer_id
             WHERE s.store_id = $1 AND s.expires_at > $2 AND c.blocked_at IS NULL AND ",
            $condition
        )
    };
}

pub async fn insert(conn: &mut Conn, store: StoreId, session: &NewSession<'_>) -> Result<()> {
    sqlx::query(
        "INSERT INTO sessions (store_id, id, customer_id, cookie_digest, user_agent, address, created_at, last_used_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $7, $8)",
    )
    .bind(store)
    .bind(session.id)
    .bind(session.customer)
    .bind(session.cookie)
    .bind(session.user_agent)
    .bind(session.address)
    .bind(session.now)
    .bind(session.expires_at)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn by_id(conn: &mut Conn, store: StoreId, id: &str, now: Timestamp) -> Result<Option<Session>> {
    sqlx::query_as(select_where!("s.id = $3")).bind(store).bind(now).bind(id).fetch_optional(conn).await
}

pub async fn by_cookie(
    conn: &mut Conn,
    store: StoreId,
    cookie: &Digest,
    now: Timestamp,
) -> Result<Option<Session>> {
    sqlx::query_as(select_where!("s.cookie_digest = $3"))
        .bind(store)
        .bind(now)
        .bind(cookie)
        .fetch_optional(conn)
        .await
}

/// The most recently used first.
pub async fn of_customer(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    now: Timestamp,
    used_since: Timestamp,
) -> Result<Vec<Device>> {
    let rows = sqlx::query_as(
        "SELECT id, user_agent, address, created_at, last_used_at FROM sessions
         WHERE store_id = $1 AND customer_id = $2 AND expires_at > $3 AND last_used_at > $4 ORDER BY last_used_at DESC",
    );
    let rows = rows.bind(store).bind(customer).bind(now).bind(used_since).fetch_all(conn).await?;
    let device = |(session_id, user_agent, address, signed_in_at, last_used_at)| Device {
        session_id,
        user_agent,
        address,
        signed_in_at,
        last_used_at,
    };
    Ok(rows.into_iter().map(device).collect())
}

pub async fn touch(conn: &mut Conn, store: StoreId, id: &str, now: Timestamp) -> Result<()> {
    sqlx::query("UPDATE sessions SET last_used_at = $3 WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .bind(now)
        .execute(conn)
        .await
        .map(drop)
}

/// Whether the customer had such a session.
pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId, id: &str) -> Result<bool> {
    sqlx::query("DELETE FROM sessions WHERE store_id = $1 AND customer_id = $2 AND id = $3")
        .bind(store)
        .bind(customer)
        .bind(id)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

pub async fn delete_all(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    except: Option<&str>,
) -> Result<()> {
    sqlx::query("DELETE FROM sessions WHERE store_id = $1 AND customer_id = $2 AND id <> $3")
        .bind(store)
        .bind(customer)
        .bind(except.unwrap_or_default())
        .execute(conn)
        .await
        .map(drop)
}
