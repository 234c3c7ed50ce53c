//! The counter of customers' ids. Shops know customers by their id, so none may ever pass to another person.

use super::{Conn, Db, Result, many, pool::Dialect};
use crate::{crypto::random, domain::CustomerId};
use sqlx::{Executor, Row};
use std::{collections::HashSet, ops::RangeInclusive};

/// Beyond what the original can have given out since, and so varied that two copies do not meet. Ten still fit 32 bits.
const STEP: RangeInclusive<i64> = 10_000_000..=200_000_000;

fn random_step() -> i64 {
    STEP.start() + i64::from(u32::from_le_bytes(random::bytes())) % (STEP.end() - STEP.start())
}

/// The last id that was given out.
pub async fn last(conn: &mut Conn) -> Result<i64> {
    let sql = match conn.backend_name() {
        "SQLite" => "SELECT COALESCE(MAX(seq), 0) FROM sqlite_sequence WHERE name = 'customers'",
        _ => {
            "SELECT COALESCE(pg_sequence_last_value(pg_get_serial_sequence('customers', 'id')::regclass), 0)"
        }
    };
    sqlx::query_scalar(sql).fetch_one(conn).await
}

/// Moves the counter a random step past both its own place and `beyond`. Returns the ids that it skipped. Needs a transaction.
async fn skip(tx: &mut Conn, beyond: i64) -> Result<RangeInclusive<i64>> {
    let is_sqlite = tx.backend_name() == "SQLite";
    if !is_sqlite {
        tx.execute("LOCK TABLE customers IN SHARE ROW EXCLUSIVE MODE").await?;
    }
    let before = last(tx).await?;
    let highest: i64 =
        sqlx::query_scalar("SELECT COALESCE(MAX(id), 0) FROM customers").fetch_one(&mut *tx).await?;
    let after = before.max(highest).max(beyond) + random_step();
    let sql = if is_sqlite {
        tx.execute("DELETE FROM sqlite_sequence WHERE name = 'customers'").await?;
        "INSERT INTO sqlite_sequence (name, seq) VALUES ('customers', $1)"
    } else {
        "SELECT setval(pg_get_serial_sequence('customers', 'id'), $1)"
    };
    sqlx::query(sql).bind(after).execute(&mut *tx).await?;
    Ok(before.max(highest) + 1..=after)
}

/// Sets the ids up to `highest` aside for an import, as far as they are unused, and moves the counter far past them.
pub async fn reserve(tx: &mut Conn, highest: i64) -> Result<()> {
    let covering = sqlx::query("SELECT 1 FROM reserved_ids WHERE $1 BETWEEN first_id AND last_id");
    if covering.bind(highest).fetch_optional(&mut *tx).await?.is_some() {
        return Ok(());
    }
    let skipped = skip(tx, highest).await?;
    let insert = sqlx::query("INSERT INTO reserved_ids (first_id, last_id) VALUES ($1, $2)");
    insert.bind(skipped.start()).bind(skipped.end()).execute(&mut *tx).await.map(drop)
}

/// Those of these ids that nobody has ever had here.
pub async fn never_used(conn: &mut Conn, wanted: Vec<i64>) -> Result<HashSet<i64>> {
    if wanted.is_empty() {
        return Ok(HashSet::new());
    }
    let ranges: Vec<(i64, i64)> =
        sqlx::query_as("SELECT first_id, last_id FROM reserved_ids").fetch_all(&mut *conn).await?;
    let counter = last(conn).await?;
    let is_unissued =
        |id: &i64| *id > counter || ranges.iter().any(|(first, last)| (first..=last).contains(&id));
    let mut free: HashSet<_> = wanted.iter().copied().filter(is_unissued).collect();
    for sql in ["SELECT id FROM customers WHERE id IN", "SELECT id FROM retired_ids WHERE id IN"] {
        for row in many::among(conn, sql, None, wanted.clone()).await? {
            free.remove(&row.try_get::<i64, _>(0)?);
        }
    }
    Ok(free)
}

/// For a deleted customer. The counter never returns to an id, but an import may ask for a reserved one.
pub(super) async fn retire(conn: &mut Conn, id: CustomerId) -> Result<()> {
    let sql = "INSERT INTO retired_ids SELECT $1 FROM reserved_ids WHERE $1 BETWEEN first_id AND last_id ON CONFLICT DO NOTHING";
    sqlx::query(sql).bind(id).execute(conn).await.map(drop)
}

/// A live SQLite database is in WAL mode, and a backup is not. This notes the difference before the mode is set.
pub(super) async fn mark_if_backup(conn: &mut Conn) -> Result<()> {
    let is_backup =
        "SELECT 1 FROM pragma_journal_mode, sqlite_master WHERE journal_mode <> 'wal' AND name = 'customers'";
    if conn.fetch_optional(is_backup).await?.is_some() {
        conn.execute("PRAGMA user_version = 1").await?;
    }
    Ok(())
}

impl Db {
    /// After a restore. The original may have given out any id up to `beyond`, and some after it. Returns the next id.
    pub async fn skip_ids(&self, beyond: i64) -> Result<i64> {
        let mut tx = self.write().await?;
        let skipped = skip(&mut tx, beyond).await?;
        tx.execute("DELETE FROM reserved_ids; DELETE FROM retired_ids").await?;
        if self.dialect == Dialect::Sqlite {
            tx.execute("PRAGMA user_version = 0").await?;
        }
        tx.commit().await.map(|()| skipped.end() + 1)
    }

    /// Before anything that gives out ids. A command that only reads a backup leaves it one.
    pub async fn skip_ids_if_backup(&self) -> Result<()> {
        let marked = "SELECT 1 FROM pragma_user_version WHERE user_version = 1";
        if self.dialect == Dialect::Sqlite && self.readers.fetch_optional(marked).await?.is_some() {
            let next = self.skip_ids(0).await?;
            tracing::info!("this database is a backup, so new customers get ids from {next} on");
        }
        Ok(())
    }
}
