use super::{Conn, Result};
use crate::domain::{Activity, Actor, CustomerId, StoreId, Timestamp};
use sqlx::{FromRow, Row, any::AnyRow};

pub struct NewEvent<'a> {
    pub customer: Option<CustomerId>,
    pub kind: &'a str,
    pub subject: Option<i64>,
    pub changed_fields: &'a [&'a str],
    pub detail: Option<&'a str>,
    pub actor: Option<Actor>,
    pub address: &'a str,
    pub now: Timestamp,
}

pub(super) fn field_names(row: &AnyRow) -> Result<Vec<String>> {
    Ok(row.try_get::<&str, _>("changed_fields")?.split_terminator(',').map(str::to_owned).collect())
}

/// Selects the events of account `$2` in store `$1`. Where staff acted, the client address is theirs, and stays hidden.
macro_rules! select_own {
    ($rest:literal) => {
        concat!(
            "SELECT kind, changed_fields, CASE WHEN actor_id <> customer_id THEN '' ELSE address END AS address, occurred_at
             FROM events WHERE store_id = $1 AND customer_id = $2 ",
            $rest
        )
    };
}

impl FromRow<'_, AnyRow> for Activity {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            kind: row.try_get("kind")?,
            changed_fields: field_names(row)?,
            address: row.try_get("address")?,
            occurred_at: row.try_get("occurred_at")?,
        })
    }
}

pub async fn insert(conn: &mut Conn, store: StoreId, event: &NewEvent<'_>) -> Result<i64> {
    let (actor, provider, api_key) = match event.actor {
        Some(Actor::Staff { id, provider, api_key }) => (Some(id), Some(provider.name()), api_key),
        Some(Actor::Command) => (None, Some("command"), None),
        None => (None, None, None),
    };
    sqlx::query_scalar(
        "INSERT INTO events (store_id, customer_id, kind, subject_id, changed_fields, address, occurred_at, actor_id, provider, api_key_id, detail)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) RETURNING id",
    )
    .bind(store).bind(event.customer).bind(event.kind).bind(event.subject).bind(event.changed_fields.join(",")).bind(event.address).bind(event.now)
    .bind(actor).bind(provider).bind(api_key).bind(event.detail)
    .fetch_one(conn).await
}

pub async fn of_customer(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Activity>> {
    sqlx::query_as(select_own!("ORDER BY id")).bind(store).bind(customer).fetch_all(conn).await
}

pub async fn newest_of_kinds(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    kinds: &[&str],
    count: u32,
) -> Result<Vec<Activity>> {
    // The two databases have no list type in common, so the kinds travel as one text.
    sqlx::query_as(select_own!("AND $3 LIKE ('%,' || kind || ',%') ORDER BY id DESC LIMIT $4"))
        .bind(store)
        .bind(customer)
        .bind(format!(",{},", kinds.join(",")))
        .bind(i64::from(count))
        .fetch_all(conn)
        .await
}

/// The one change that events ever get: a customer's client address is personal data.
pub async fn forget_addresses(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<()> {
    sqlx::query(
        "UPDATE events SET address = '' WHERE store_id = $1 AND customer_id = $2 AND actor_id IS NULL",
    )
    .bind(store)
    .bind(customer)
    .execute(conn)
    .await
    .map(drop)
}
