//! The threads of every store, as staff see them.

use super::{Conn, Result, select::Select, types::flag};
use crate::domain::{InboxRow, StoreId, forms::InboxFilter};
use sqlx::{Row, any::AnyRow};

const SELECT: &str = "
    SELECT t.id, t.subject, t.answered, t.last_message_id, t.customer_id,
           (SELECT sent_at FROM messages WHERE id = t.last_message_id) AS sent_at,
           (SELECT code FROM stores WHERE id = t.store_id) AS store,
           (SELECT COALESCE(NULLIF(trim(first_name || ' ' || last_name), ''), email) FROM customers WHERE id = t.customer_id) AS name
    FROM threads t";

fn read(row: &AnyRow) -> Result<InboxRow> {
    Ok(InboxRow {
        id: row.try_get("id")?,
        subject: row.try_get("subject")?,
        answered: flag(row, "answered")?,
        last_sent_at: row.try_get("sent_at")?,
        store: row.try_get("store")?,
        customer_id: row.try_get("customer_id")?,
        customer_name: row.try_get("name")?,
        last_message_id: row.try_get("last_message_id")?,
    })
}

/// The most recently active first.
pub async fn threads(conn: &mut Conn, filter: &InboxFilter) -> Result<Vec<InboxRow>> {
    let state = match filter.answered {
        Some(true) => "WHERE t.answered = 1",
        Some(false) => "WHERE t.answered = 0",
        None => "WHERE 1 = 1",
    };
    let select = Select::new(SELECT).push(state).bind_some("AND t.customer_id = ?", filter.customer);
    select.page("t.last_message_id", filter.paging).fetch(conn, read).await
}

pub async fn thread(conn: &mut Conn, id: i64) -> Result<Option<InboxRow>> {
    Ok(Select::new(SELECT).bind("WHERE t.id = ?", id).fetch(conn, read).await?.pop())
}

pub async fn count_all_waiting(conn: &mut Conn) -> Result<i64> {
    sqlx::query_scalar("SELECT COUNT(*) FROM threads WHERE answered = 0").fetch_one(conn).await
}

pub async fn count_waiting(conn: &mut Conn, store: StoreId) -> Result<i64> {
    sqlx::query_scalar("SELECT COUNT(*) FROM threads WHERE answered = 0 AND store_id = $1")
        .bind(store)
        .fetch_one(conn)
        .await
}
