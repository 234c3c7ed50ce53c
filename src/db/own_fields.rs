//! Customers' values of a store's own fields.

use super::{Conn, Error, Result};
use crate::domain::{CustomerId, FieldValues, StoreId};
use sqlx::{Row, any::AnyRow};

pub(super) fn of_row(row: &AnyRow) -> Result<FieldValues> {
    let stored = row.try_get::<Option<&str>, _>("own_fields")?;
    stored.map_or(Ok(FieldValues::new()), serde_json::from_str).map_err(|error| Error::Decode(error.into()))
}

pub(super) fn stored(values: &FieldValues) -> Option<String> {
    (!values.is_empty()).then(|| serde_json::Value::from(values.clone()).to_string())
}

pub async fn save(conn: &mut Conn, store: StoreId, customer: CustomerId, values: &FieldValues) -> Result<()> {
    let query = sqlx::query("UPDATE customers SET own_fields = $3 WHERE store_id = $1 AND id = $2");
    query.bind(store).bind(customer).bind(stored(values)).execute(conn).await.map(drop)
}

/// Erases a field's values from the next few thousand customers. Returns the last of their ids, if there were any.
pub async fn erase_after(
    conn: &mut Conn,
    store: StoreId,
    key: &str,
    after: CustomerId,
) -> Result<Option<CustomerId>> {
    let last = sqlx::query_scalar(
        "SELECT MAX(id) FROM (SELECT id FROM customers WHERE store_id = $1 AND id > $2 ORDER BY id LIMIT 2000) next_ones",
    );
    let last: Option<CustomerId> = last.bind(store).bind(after).fetch_one(&mut *conn).await?;
    let sql = match conn.backend_name() {
        "SQLite" => {
            "UPDATE customers SET own_fields = NULLIF(json_remove(own_fields, '$.' || $4), '{}')
             WHERE store_id = $1 AND id > $2 AND id <= $3 AND own_fields LIKE '%\"' || $4 || '\":%'"
        }
        _ => {
            "UPDATE customers SET own_fields = NULLIF((own_fields::jsonb - $4::text)::text, '{}')
             WHERE store_id = $1 AND id > $2 AND id <= $3 AND own_fields LIKE '%\"' || $4 || '\":%'"
        }
    };
    if let Some(last) = last {
        sqlx::query(sql).bind(store).bind(after).bind(last).bind(key).execute(conn).await?;
    }
    Ok(last)
}
