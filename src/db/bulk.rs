//! What each database needs around an import to keep its pace, and to keep others waiting briefly.

use super::{Db, Result, pool::Dialect};
use sqlx::{AnyPool, Executor, Row};
use std::time::Duration;
use tokio::task::JoinHandle;

/// Time for a waiting writer to try SQLite's lock a few times.
const OTHERS_TURN: Duration = Duration::from_millis(3);
/// From this many pages on, the import waits for the disk. SQLite's log starts afresh only when a batch begins
/// with all before it copied out, and shrinking a long log at the end would keep sign-ins waiting.
const LONG_LOG: i64 = 12_000;
const MAX_TRIES: usize = 30;

/// The checkpoint that runs beside the batch in hand.
#[derive(Default)]
pub struct Pace(Option<JoinHandle<Result<i64>>>);

impl Pace {
    /// The length of the log that it found.
    async fn wait(&mut self) -> Result<i64> {
        match self.0.take() {
            Some(running) => running.await.unwrap_or(Ok(0)),
            None => Ok(0),
        }
    }
}

/// Copies the log into the database without holding anyone up. Returns its length, or -1 if another is at it.
async fn checkpoint(pool: AnyPool) -> Result<i64> {
    pool.fetch_one("PRAGMA wal_checkpoint(PASSIVE)").await?.try_get(1)
}

impl Db {
    /// Gives waiting writers their turn, and sends the batch to the disk, which their own commits would otherwise wait for.
    pub async fn rest_after_batch(&self, pace: &mut Pace) -> Result<()> {
        if self.dialect == Dialect::Postgres {
            return Ok(());
        }
        let (length, ()) = tokio::join!(pace.wait(), tokio::time::sleep(OTHERS_TURN));
        if length? < LONG_LOG {
            pace.0 = Some(tokio::spawn(checkpoint(self.readers.clone())));
            return Ok(());
        }
        // Twice, for what others have written meanwhile.
        let mut done = 0;
        for _ in 0..MAX_TRIES {
            match checkpoint(self.bulk_writers.clone()).await? {
                ..0 => tokio::time::sleep(OTHERS_TURN).await,
                _ if done == 1 => break,
                _ => done += 1,
            }
        }
        Ok(())
    }

    /// To be called whenever an import has doubled what it has written.
    /// Otherwise PostgreSQL takes the tables for empty, and reads all of them for each lookup.
    pub async fn keep_pace(&self) -> Result<()> {
        if self.dialect == Dialect::Postgres {
            self.bulk_writers.execute("ANALYZE customers, addresses, search_texts, search_terms").await?;
        }
        Ok(())
    }

    /// Gives PostgreSQL's planner the new sizes, and SQLite's log its space back, without waiting for either to notice.
    pub async fn settle_after_bulk(&self, mut pace: Pace) -> Result<()> {
        pace.wait().await?;
        let sql = match self.dialect {
            Dialect::Postgres => "VACUUM ANALYZE customers, addresses, search_texts, search_terms",
            Dialect::Sqlite => {
                "PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory"
            }
        };
        self.bulk_writers.execute(sql).await.map(drop)
    }
}
