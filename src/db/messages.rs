use super::{Conn, Result, types::flag};
use crate::domain::{CustomerId, Message, StoreId, Thread, ThreadId};
use sqlx::{FromRow, Row, any::AnyRow};

impl FromRow<'_, AnyRow> for Thread {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("id")?,
            subject: row.try_get("subject")?,
            last_sent_at: row.try_get("sent_at")?,
            answered: flag(row, "from_shop")?,
        })
    }
}

impl FromRow<'_, AnyRow> for Message {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            from_shop: flag(row, "from_shop")?,
            body: row.try_get("body")?,
            sent_at: row.try_get("sent_at")?,
        })
    }
}

/// Selects threads of customer `$2` in store `$1`, each with its last message.
macro_rules! select_threads {
    ($rest:literal) => {
        concat!(
            "SELECT t.id, t.subject, m.sent_at, m.from_shop
             FROM threads t JOIN messages m ON m.id = t.last_message_id
             WHERE t.store_id = $1 AND t.customer_id = $2 ",
            $rest
        )
    };
}

/// The most recently active first.
pub async fn threads(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Thread>> {
    sqlx::query_as(select_threads!("ORDER BY m.id DESC")).bind(store).bind(customer).fetch_all(conn).await
}

pub async fn thread(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    id: ThreadId,
) -> Result<Option<Thread>> {
    sqlx::query_as(select_threads!("AND t.id = $3"))
        .bind(store)
        .bind(customer)
        .bind(id)
        .fetch_optional(conn)
        .await
}

pub async fn of_thread(conn: &mut Conn, store: StoreId, thread: ThreadId) -> Result<Vec<Message>> {
    sqlx::query_as(
        "SELECT from_shop, body, sent_at FROM messages WHERE store_id = $1 AND thread_id = $2 ORDER BY id",
    )
    .bind(store)
    .bind(thread)
    .fetch_all(conn)
    .await
}

pub async fn create_thread(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    subject: &str,
) -> Result<ThreadId> {
    sqlx::query_scalar(
        "INSERT INTO threads (store_id, customer_id, subject) VALUES ($1, $2, $3) RETURNING id",
    )
    .bind(store)
    .bind(customer)
    .bind(subject)
    .fetch_one(conn)
    .await
}

pub async fn insert(conn: &mut Conn, store: StoreId, thread: ThreadId, message: &Message) -> Result<()> {
    let from_shop = i64::from(message.from_shop);
    let id: i64 = sqlx::query_scalar("INSERT INTO messages (store_id, thread_id, from_shop, body, sent_at) VALUES ($1, $2, $3, $4, $5) RETURNING id")
        .bind(store).bind(thread).bind(from_shop).bind(&message.body).bind(message.sent_at).fetch_one(&mut *conn).await?;
    sqlx::query("UPDATE threads SET last_message_id = $2, answered = $3 WHERE id = $1")
        .bind(thread)
        .bind(id)
        .bind(from_shop)
        .execute(conn)
        .await
        .map(drop)
}
