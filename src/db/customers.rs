use super::{Conn, Result, ids, search_terms, types::flag};
use crate::crypto::random;
use crate::domain::{
    Customer, CustomerId, Email, Identity, LoginName, PasswordHash, RegistrationId, StoreId, Timestamp,
    Username,
};
use sqlx::{FromRow, Row, any::AnyRow};

/// The columns that make a [`Customer`], of a table named `c`.
macro_rules! columns {
    () => {
        "c.id, c.uid, c.email, c.username, c.first_name, c.last_name, c.password_hash, c.password_version,
         c.pending_until, c.email_proven_at, c.language, c.is_guest, c.blocked_at"
    };
}
pub(super) use columns;

/// Selects within store `$1`, leaving out what has lapsed by `$2`.
macro_rules! select_where {
    ($condition:literal) => {
        concat!(
            "SELECT ",
            columns!(),
            " FROM customers c
             WHERE c.store_id = $1 AND (c.pending_until IS NULL OR c.pending_until > $2) AND ",
            $condition
        )
    };
}

impl FromRow<'_, AnyRow> for Identity {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            username: row.try_get::<Option<String>, _>("username")?.map(Username::from_stored),
            first_name: row.try_get("first_name")?,
            last_name: row.try_get("last_name")?,
        })
    }
}

impl FromRow<'_, AnyRow> for Customer {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("id")?,
            uid: row.try_get::<Option<String>, _>("uid")?.unwrap_or_default(),
            email: row.try_get("email")?,
            identity: Identity::from_row(row)?,
            is_guest: flag(row, "is_guest")?,
            language: row.try_get("language")?,
            password_hash: row.try_get("password_hash")?,
            password_version: row.try_get("password_version")?,
            pending_until: row.try_get("pending_until")?,
            email_proven_at: row.try_get("email_proven_at")?,
            blocked_at: row.try_get("blocked_at")?,
        })
    }
}

pub async fn by_id(
    conn: &mut Conn,
    store: StoreId,
    id: CustomerId,
    now: Timestamp,
) -> Result<Option<Customer>> {
    sqlx::query_as(select_where!("c.id = $3")).bind(store).bind(now).bind(id).fetch_optional(conn).await
}

pub async fn by_email(
    conn: &mut Conn,
    store: StoreId,
    email: &Email,
    now: Timestamp,
) -> Result<Option<Customer>> {
    sqlx::query_as(select_where!("c.email = $3 AND c.is_guest = 0"))
        .bind(store)
        .bind(now)
        .bind(email)
        .fetch_optional(conn)
        .await
}

pub async fn by_login_name(
    conn: &mut Conn,
    store: StoreId,
    name: &LoginName,
    now: Timestamp,
) -> Result<Option<Customer>> {
    let query = |sql: &'static str, key: &str| {
        sqlx::query_as::<_, Customer>(sql).bind(store).bind(now).bind(key.to_owned())
    };
    const BY_USERNAME: &str = select_where!("c.username_key = $3");
    if !name.is_address() {
        let as_typed = match name.as_typed() {
            Some(typed) => query(BY_USERNAME, typed).fetch_optional(&mut *conn).await?,
            None => None,
        };
        return if as_typed.is_some() {
            Ok(as_typed)
        } else {
            query(BY_USERNAME, name.as_str()).fetch_optional(conn).await
        };
    }
    // An imported username may be an address. A stranger's registration of it must not hide that account.
    match query(select_where!("c.email = $3 AND c.is_guest = 0"), name.as_str())
        .fetch_optional(&mut *conn)
        .await?
    {
        Some(holder) if !holder.is_pending() => Ok(Some(holder)),
        pending => Ok(query(BY_USERNAME, name.as_str()).fetch_optional(conn).await?.or(pending)),
    }
}

/// Makes an account that holds nothing but its address, in place of a lapsed one.
pub async fn create_pending(
    conn: &mut Conn,
    store: StoreId,
    email: &Email,
    now: Timestamp,
    until: Timestamp,
) -> Result<CustomerId> {
    delete_pending(conn, store, email).await?;
    sqlx::query_scalar(
        "INSERT INTO customers (store_id, email, created_at, pending_until, uid, group_id)
         VALUES ($1, $2, $3, $4, $5, (SELECT id FROM customer_groups WHERE store_id = $1 AND is_default = 1))
         RETURNING id",
    )
    .bind(store)
    .bind(email)
    .bind(now)
    .bind(until)
    .bind(random::uid())
    .fetch_one(conn)
    .await
}

pub async fn delete_pending(conn: &mut Conn, store: StoreId, email: &Email) -> Result<()> {
    sqlx::query("DELETE FROM customers WHERE store_id = $1 AND email = $2 AND is_guest = 0 AND pending_until IS NOT NULL")
        .bind(store)
        .bind(email)
        .execute(conn)
        .await
        .map(drop)
}

/// Uses up an id, as making an account would.
pub async fn skip_id(conn: &mut Conn, store: StoreId, now: Timestamp) -> Result<()> {
    let unusable = Email::from_stored(random::id());
    create_pending(conn, store, &unusable, now, now).await?;
    delete_pending(conn, store, &unusable).await
}

/// Returns the uid that they had.
pub async fn delete(conn: &mut Conn, store: StoreId, id: CustomerId) -> Result<Option<String>> {
    ids::retire(conn, id).await?;
    let query = sqlx::query_scalar::<_, Option<String>>(
        "DELETE FROM customers WHERE store_id = $1 AND id = $2 RETURNING uid",
    );
    Ok(query.bind(store).bind(id).fetch_all(conn).await?.pop().flatten())
}

/// Keeps a pending account and the live registrations of its address until at least `until`.
///
/// They all lapse together. Otherwise a stranger's registration could outlast the owner's and look like the only one.
pub async fn keep_registrations(
    conn: &mut Conn,
    store: StoreId,
    id: CustomerId,
    now: Timestamp,
    until: Timestamp,
) -> Result<()> {
    for sql in [
        "UPDATE customers SET pending_until = $4 WHERE store_id = $1 AND id = $2 AND pending_until BETWEEN $3 AND $4",
        "UPDATE registrations SET expires_at = $4
         WHERE store_id = $1 AND customer_id = $2 AND expires_at > $3 AND expires_at < $4",
    ] {
        sqlx::query(sql).bind(store).bind(id).bind(now).bind(until).execute(&mut *conn).await?;
    }
    Ok(())
}

/// Sets the names, and ends any waiting for activation.
pub async fn activate(conn: &mut Conn, store: StoreId, id: CustomerId, identity: &Identity) -> Result<()> {
    sqlx::query(
        "UPDATE customers SET pending_until = NULL, username = $3, username_key = $4, first_name = $5, last_name = $6
         WHERE store_id = $1 AND id = $2",
    )
    .bind(store)
    .bind(id)
    .bind(identity.username.as_ref().map(Username::as_str))
    .bind(identity.username.as_ref().map(Username::key))
    .bind(identity.first_name.as_str())
    .bind(identity.last_name.as_str())
    .execute(&mut *conn)
    .await?;
    search_terms::refresh(conn, id).await
}

pub async fn set_language(conn: &mut Conn, store: StoreId, id: CustomerId, language: &str) -> Result<()> {
    let query = sqlx::query("UPDATE customers SET language = $3 WHERE store_id = $1 AND id = $2");
    query.bind(store).bind(id).bind(language).execute(conn).await.map(drop)
}

pub async fn mark_proven(conn: &mut Conn, store: StoreId, id: CustomerId, now: Timestamp) -> Result<()> {
    sqlx::query("UPDATE customers SET email_proven_at = $3 WHERE store_id = $1 AND id = $2 AND email_proven_at IS NULL")
        .bind(store)
        .bind(id)
        .bind(now)
        .execute(conn)
        .await
        .map(drop)
}

/// Whether any customer who can sign in has an unproven e-mail address.
pub async fn has_unproven(conn: &mut Conn, store: StoreId) -> Result<bool> {
    let query = sqlx::query(
        "SELECT 1 FROM customers
         WHERE store_id = $1 AND email_proven_at IS NULL AND is_guest = 0 AND pending_until IS NULL LIMIT 1",
    );
    Ok(query.bind(store).fetch_optional(conn).await?.is_some())
}

pub async fn set_password(
    conn: &mut Conn,
    store: StoreId,
    id: CustomerId,
    hash: Option<&PasswordHash>,
) -> Result<()> {
    sqlx::query("UPDATE customers SET password_hash = $3, password_version = password_version + 1 WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .bind(hash)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn record_sign_in(conn: &mut Conn, store: StoreId, id: CustomerId, now: Timestamp) -> Result<()> {
    sqlx::query("UPDATE customers SET last_sign_in_at = $3 WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .bind(now)
        .execute(conn)
        .await
        .map(drop)
}

/// A better hash of the same password, so its version stays.
pub async fn rehash(conn: &mut Conn, store: StoreId, id: CustomerId, hash: &PasswordHash) -> Result<()> {
    sqlx::query("UPDATE customers SET password_hash = $3 WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .bind(hash)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn set_email(
    conn: &mut Conn,
    store: StoreId,
    id: CustomerId,
    email: &Email,
    proven_at: Option<Timestamp>,
) -> Result<()> {
    sqlx::query("UPDATE customers
         SET email = $3, email_proven_at = $4, imported_email = COALESCE(imported_email, CASE WHEN import_key = 0 THEN email END)
         WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .bind(email)
        .bind(proven_at)
        .execute(&mut *conn)
        .await?;
    search_terms::refresh(conn, id).await
}

pub async fn set_blocked(
    conn: &mut Conn,
    store: StoreId,
    id: CustomerId,
    since: Option<Timestamp>,
) -> Result<()> {
    sqlx::query("UPDATE customers SET blocked_at = $3 WHERE store_id = $1 AND id = $2")
        .bind(store)
        .bind(id)
        .bind(since)
        .execute(conn)
        .await
        .map(drop)
}

/// Whether an account has the username, or a registration of an address other than `email` holds it.
/// The registration `withdrawn` does not count.
pub async fn is_username_taken(
    conn: &mut Conn,
    store: StoreId,
    username: &Username,
    email: &Email,
    withdrawn: Option<RegistrationId>,
    now: Timestamp,
) -> Result<bool> {
    sqlx::query(
        "SELECT id FROM customers WHERE store_id = $1 AND username_key = $2
         UNION ALL
         SELECT r.id FROM registrations r JOIN customers c ON c.id = r.customer_id
         WHERE r.store_id = $1 AND r.username_key = $2 AND c.email <> $3 AND r.expires_at > $4 AND r.id <> $5
         LIMIT 1",
    )
    .bind(store)
    .bind(username.key())
    .bind(email)
    .bind(now)
    .bind(withdrawn.map_or(0, |id| id.0))
    .fetch_optional(conn)
    .await
    .map(|row| row.is_some())
}
