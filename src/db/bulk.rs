//! What each database needs around an import to keep its pace, and to keep others waiting briefly.

use super::{Db, Result, pool::Dialect};
use sqlx::Executor;
use std::time::Duration;

/// A waiting writer tries SQLite's lock at least this often.
const OTHERS_TURN: Duration = Duration::from_millis(6);

impl Db {
    /// Gives waiting writers their turn. Meanwhile the batch goes to the disk, which their own commits would otherwise wait for.
    pub async fn rest_after_batch(&self) -> Result<()> {
        if self.dialect == Dialect::Postgres {
            return Ok(());
        }
        let checkpoint = self.bulk_writers.execute("PRAGMA wal_checkpoint(PASSIVE)");
        tokio::join!(checkpoint, tokio::time::sleep(OTHERS_TURN)).0.map(drop)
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
    pub async fn settle_after_bulk(&self) -> Result<()> {
        let sql = match self.dialect {
            Dialect::Postgres => "VACUUM ANALYZE customers, addresses, search_texts, search_terms",
            Dialect::Sqlite => {
                "PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory"
            }
        };
        self.bulk_writers.execute(sql).await.map(drop)
    }
}
