use super::{Conn, Result};
use crate::domain::{CustomerId, Passkey, StoreId, Timestamp};

pub async fn of_customer(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Passkey>> {
    let rows = sqlx::query_as(
        "SELECT id, name, created_at, last_used_at FROM passkeys WHERE store_id = $1 AND customer_id = $2 ORDER BY id",
    );
    let rows = rows.bind(store).bind(customer).fetch_all(conn).await?;
    Ok(rows
        .into_iter()
        .map(|(id, name, created_at, last_used_at)| Passkey { id, name, created_at, last_used_at })
        .collect())
}

pub async fn credential_ids(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Vec<u8>>> {
    let ids =
        sqlx::query_scalar("SELECT credential_id FROM passkeys WHERE store_id = $1 AND customer_id = $2");
    let ids: Vec<String> = ids.bind(store).bind(customer).fetch_all(conn).await?;
    Ok(ids.iter().filter_map(|id| hex::decode(id).ok()).collect())
}

/// Its owner, and its public key as JSON.
pub async fn find(
    conn: &mut Conn,
    store: StoreId,
    credential_id: &[u8],
) -> Result<Option<(CustomerId, String)>> {
    sqlx::query_as("SELECT customer_id, credential FROM passkeys WHERE store_id = $1 AND credential_id = $2")
        .bind(store)
        .bind(hex::encode(credential_id))
        .fetch_optional(conn)
        .await
}

/// Whether the credential was new to the store.
pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    credential_id: &[u8],
    credential: &str,
    name: &str,
    now: Timestamp,
) -> Result<bool> {
    sqlx::query(
        "INSERT INTO passkeys (store_id, customer_id, credential_id, credential, name, created_at)
         VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
    )
    .bind(store)
    .bind(customer)
    .bind(hex::encode(credential_id))
    .bind(credential)
    .bind(name)
    .bind(now)
    .execute(conn)
    .await
    .map(|done| done.rows_affected() > 0)
}

pub async fn record_use(
    conn: &mut Conn,
    store: StoreId,
    credential_id: &[u8],
    credential: &str,
    now: Timestamp,
) -> Result<()> {
    sqlx::query(
        "UPDATE passkeys SET credential = $3, last_used_at = $4 WHERE store_id = $1 AND credential_id = $2",
    )
    .bind(store)
    .bind(hex::encode(credential_id))
    .bind(credential)
    .bind(now)
    .execute(conn)
    .await
    .map(drop)
}

/// Whether the customer has it.
pub async fn rename(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    id: i64,
    name: &str,
) -> Result<bool> {
    sqlx::query("UPDATE passkeys SET name = $4 WHERE store_id = $1 AND customer_id = $2 AND id = $3")
        .bind(store)
        .bind(customer)
        .bind(id)
        .bind(name)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

/// Whether the customer had it.
pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId, id: i64) -> Result<bool> {
    sqlx::query("DELETE FROM passkeys WHERE store_id = $1 AND customer_id = $2 AND id = $3")
        .bind(store)
        .bind(customer)
        .bind(id)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}
