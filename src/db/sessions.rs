use super::{
    Conn, Result,
    customers::columns,
    details::{Profile, profile_columns, profile_joins},
    types::flag,
};
use crate::{
    crypto::Digest,
    domain::{Customer, CustomerId, Device, StoreId, Timestamp},
};
use sqlx::{AssertSqlSafe, FromRow, Row, any::AnyRow, query::Query};
use std::{collections::HashMap, sync::Arc};

pub struct NewSession<'a> {
    pub id: &'a str,
    pub customer: CustomerId,
    pub cookie: &'a Digest,
    pub user_agent: &'a str,
    pub address: &'a str,
    pub now: Timestamp,
    pub expires_at: Timestamp,
}

#[derive(Debug)]
pub struct Session {
    pub id: String,
    pub store: StoreId,
    pub created_at: Timestamp,
    pub last_used_at: Timestamp,
    pub expires_at: Timestamp,
    pub customer: Customer,
    pub profile: Profile,
    pub proof: SessionProof,
}

/// What the person behind a session has shown.
#[derive(Clone, Copy, Debug)]
pub struct SessionProof {
    /// Rather than by an API's login.
    pub on_pages: bool,
    /// When they were last asked who they are. 0 if a provider asked them nothing.
    pub proven_at: Timestamp,
    pub showed_factor: bool,
}

impl Session {
    pub(super) fn is_live_at(&self, store: StoreId, now: Timestamp) -> bool {
        self.store == store && now < self.expires_at
    }
}

impl FromRow<'_, AnyRow> for Session {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("session_id")?,
            store: row.try_get("store_id")?,
            created_at: row.try_get("opened_at")?,
            last_used_at: row.try_get("last_used_at")?,
            expires_at: row.try_get("expires_at")?,
            customer: Customer::from_row(row)?,
            profile: Profile::from_row(row)?,
            proof: SessionProof {
                on_pages: flag(row, "on_pages")?,
                proven_at: row.try_get("proven_at")?,
                showed_factor: flag(row, "showed_factor")?,
            },
        })
    }
}

/// Never finds a blocked account's session.
///
/// `+ 0` keeps PostgreSQL from a merge join, which it picks while its statistics know only low ids, and which then
/// reads every customer up to a high one.
const SELECT: &str = concat!(
    "SELECT s.id AS session_id, s.cookie_digest, s.store_id, s.created_at AS opened_at, s.last_used_at, s.expires_at, ",
    "COALESCE(sp.on_pages, 0) AS on_pages, COALESCE(sp.proven_at, s.created_at) AS proven_at, ",
    "COALESCE(sp.showed_factor, 0) AS showed_factor, ",
    columns!(),
    ", ",
    profile_columns!(),
    " FROM sessions s JOIN customers c ON c.id = s.customer_id + 0 ",
    profile_joins!(),
    " LEFT JOIN session_proofs sp ON sp.session_id = s.id WHERE c.blocked_at IS NULL"
);

#[derive(Clone, Copy)]
pub(super) enum Key {
    Id,
    Cookie,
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

/// For a transaction. Anything else asks a `SessionReader`.
pub async fn by_id(
    conn: &mut Conn,
    store: StoreId,
    id: &str,
    now: Timestamp,
) -> Result<Option<Arc<Session>>> {
    Ok(by_any(conn, Key::Id, &[id]).await?.remove(id).filter(|session| session.is_live_at(store, now)))
}

/// By their key, in any store and expired or not.
pub(super) async fn by_any(
    conn: &mut Conn,
    key: Key,
    values: &[&str],
) -> Result<HashMap<String, Arc<Session>>> {
    let (column, name) = match key {
        Key::Id => ("s.id", "session_id"),
        Key::Cookie => ("s.cookie_digest", "cookie_digest"),
    };
    // Filled up with repeats, so that there are few statements to prepare.
    let count = values.len().next_power_of_two();
    let places: Vec<_> = (1..=count).map(|place| format!("${place}")).collect();
    let query = sqlx::query(AssertSqlSafe(format!("{SELECT} AND {column} IN ({})", places.join(", "))));
    let rows = values.iter().copied().cycle().take(count).fold(query, Query::bind).fetch_all(conn).await?;
    rows.iter().map(|row| Ok((row.try_get(name)?, Session::from_row(row)?.into()))).collect()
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

pub async fn save_proof(conn: &mut Conn, id: &str, proof: SessionProof) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO session_proofs (session_id, on_pages, proven_at, showed_factor) VALUES ($1, $2, $3, $4)
         ON CONFLICT (session_id) DO UPDATE SET proven_at = $3, showed_factor = $4",
    );
    let query = query.bind(id).bind(i64::from(proof.on_pages)).bind(proof.proven_at);
    query.bind(i64::from(proof.showed_factor)).execute(conn).await.map(drop)
}

/// Whether a row with this id or cookie digest is left, live or not.
pub async fn exists(conn: &mut Conn, store: StoreId, key: &str) -> Result<bool> {
    let query =
        sqlx::query("SELECT id FROM sessions WHERE store_id = $1 AND (id = $2 OR cookie_digest = $2)");
    Ok(query.bind(store).bind(key).fetch_optional(conn).await?.is_some())
}
