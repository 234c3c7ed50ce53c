//! What each database needs around an import to keep its pace, and to keep others waiting briefly.

use super::{Db, Result, pool::Dialect};
use sqlx::Executor;
use std::time::Duration;
use tokio::task::JoinHandle;

/// Time for a waiting writer to try SQLite's lock a few times.
const OTHERS_TURN: Duration = Duration::from_millis(3);
const CHECKPOINT: &str = "PRAGMA wal_checkpoint(PASSIVE)";
/// SQLite's log starts afresh only when a batch begins with all before it on the disk.
const BATCHES_A_LOG: u32 = 16;

/// How far the disk has kept up with a run of batches.
#[derive(Default)]
pub struct Pace {
    batches: u32,
    checkpoint: Option<JoinHandle<()>>,
}

impl Pace {
    async fn wait(&mut self) {
        if let Some(running) = self.checkpoint.take() {
            drop(running.await);
        }
    }
}

impl Db {
    /// Gives waiting writers their turn, and sends the batch to the disk, which their own commits would otherwise wait for.
    pub async fn rest_after_batch(&self, pace: &mut Pace) -> Result<()> {
        if self.dialect == Dialect::Postgres {
            return Ok(());
        }
        tokio::join!(pace.wait(), tokio::time::sleep(OTHERS_TURN));
        pace.batches += 1;
        if pace.batches.is_multiple_of(BATCHES_A_LOG) {
            return self.bulk_writers.execute(CHECKPOINT).await.map(drop);
        }
        // The next one that is waited for reports a failure.
        let readers = self.readers.clone();
        pace.checkpoint = Some(tokio::spawn(async move { drop(readers.execute(CHECKPOINT).await) }));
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
        pace.wait().await;
        let sql = match self.dialect {
            Dialect::Postgres => "VACUUM ANALYZE customers, addresses, search_texts, search_terms",
            Dialect::Sqlite => {
                "PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory"
            }
        };
        self.bulk_writers.execute(sql).await.map(drop)
    }
}
