use super::{Conn, Result, search_terms};
use crate::domain::{
    CustomerId, Identity, LoginName, PasswordHash, Registration, RegistrationId, StoreId, Timestamp, Username,
};
use sqlx::{FromRow, Row, any::AnyRow};

/// Selects within store `$1` what is still live at `$2`, newest first.
macro_rules! select_where {
    ($condition:literal $(, $limit:literal)?) => {
        concat!(
            "SELECT r.id, c.email, r.username, r.first_name, r.last_name, r.password_hash
             FROM registrations r JOIN customers c ON c.id = r.customer_id AND c.store_id = r.store_id
             WHERE r.store_id = $1 AND r.expires_at > $2 AND ",
            $condition,
            " ORDER BY r.id DESC"
            $(, $limit)?
        )
    };
}

impl FromRow<'_, AnyRow> for Registration {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("id")?,
            email: row.try_get("email")?,
            identity: Identity::from_row(row)?,
            password_hash: row.try_get("password_hash")?,
        })
    }
}

pub async fn of_customer(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    now: Timestamp,
) -> Result<Vec<Registration>> {
    sqlx::query_as(select_where!("r.customer_id = $3"))
        .bind(store)
        .bind(now)
        .bind(customer)
        .fetch_all(conn)
        .await
}

/// Only the newest, so that a flood of registrations cannot slow a sign-in down.
pub async fn by_login_name(
    conn: &mut Conn,
    store: StoreId,
    name: &LoginName,
    now: Timestamp,
) -> Result<Vec<Registration>> {
    let sql = if name.is_address() {
        select_where!("c.email = $3 AND c.is_guest = 0", " LIMIT 50")
    } else {
        select_where!("r.username_key = $3", " LIMIT 50")
    };
    sqlx::query_as(sql).bind(store).bind(now).bind(name.as_str()).fetch_all(conn).await
}

/// Choosing the same password again updates the earlier registration.
pub async fn save(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    identity: &Identity,
    hash: &PasswordHash,
    until: Timestamp,
) -> Result<RegistrationId> {
    let id = sqlx::query_scalar(
        "INSERT INTO registrations (store_id, customer_id, username, username_key, first_name, last_name, password_hash, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
         ON CONFLICT (customer_id, password_hash) DO UPDATE
         SET username = $3, username_key = $4, first_name = $5, last_name = $6, expires_at = $8
         RETURNING id",
    )
    .bind(store)
    .bind(customer)
    .bind(identity.username.as_ref().map(Username::as_str))
    .bind(identity.username.as_ref().map(Username::key))
    .bind(identity.first_name.as_str())
    .bind(identity.last_name.as_str())
    .bind(hash)
    .bind(until)
    .fetch_one(&mut *conn)
    .await?;
    search_terms::refresh(conn, customer).await.map(|()| id)
}

pub async fn save_answers(conn: &mut Conn, id: RegistrationId, answers: &str) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO registration_answers (registration_id, answers) VALUES ($1, $2)
         ON CONFLICT (registration_id) DO UPDATE SET answers = $2",
    );
    query.bind(id).bind(answers).execute(conn).await.map(drop)
}

pub async fn answers(conn: &mut Conn, id: RegistrationId) -> Result<Option<String>> {
    let query = sqlx::query_scalar("SELECT answers FROM registration_answers WHERE registration_id = $1");
    query.bind(id).fetch_optional(conn).await
}

pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId, id: RegistrationId) -> Result<()> {
    sqlx::query("DELETE FROM registrations WHERE store_id = $1 AND customer_id = $2 AND id = $3")
        .bind(store)
        .bind(customer)
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn delete_all(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<()> {
    sqlx::query("DELETE FROM registrations WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .execute(conn)
        .await
        .map(drop)
}
