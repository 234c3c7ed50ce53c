//! What each database needs around an import to keep its pace.

use super::{Db, Result, pool::Dialect};
use sqlx::{AssertSqlSafe, Executor};

/// As the migrations make them.
const SEARCH_INDEXES: [(&str, &str); 2] = [
    ("customers_by_name", "customers (store_id, name_key)"),
    ("customers_by_surname", "customers (store_id, surname_key)"),
];
/// From here on, making those anew is quicker than keeping them up.
const MANY_CUSTOMERS: u64 = 20_000;

impl Db {
    /// To be called whenever an import has doubled what it has written.
    pub async fn keep_pace(&self, new_customers: u64) -> Result<()> {
        match self.dialect {
            // Or the planner takes the tables for empty, and reads all of them for each lookup.
            Dialect::Postgres => self.bulk_writers.execute("ANALYZE customers, addresses").await.map(drop),
            // They grow at random places, so each batch would write nearly all their pages again.
            Dialect::Sqlite if new_customers >= MANY_CUSTOMERS => {
                let mut tx = self.write_in_bulk().await?;
                for (name, _) in SEARCH_INDEXES {
                    tx.execute(AssertSqlSafe(format!("DROP INDEX IF EXISTS {name}"))).await?;
                }
                tx.commit().await
            }
            Dialect::Sqlite => Ok(()),
        }
    }

    /// Also at every start, in case an import was killed. Without them a search by name is slow, and nothing else.
    pub async fn restore_search_indexes(&self) -> Result<()> {
        for (name, columns) in SEARCH_INDEXES.into_iter().filter(|_| self.dialect == Dialect::Sqlite) {
            if sqlx::query("SELECT 1 FROM sqlite_master WHERE name = $1")
                .bind(name)
                .fetch_optional(&self.readers)
                .await?
                .is_none()
            {
                let mut tx = self.write().await?;
                tx.execute(AssertSqlSafe(format!("CREATE INDEX IF NOT EXISTS {name} ON {columns}"))).await?;
                tx.commit().await?;
                // Sign-ins have waited for this one, and get their turn before the next.
                tokio::time::sleep(std::time::Duration::from_millis(200)).await;
            }
        }
        Ok(())
    }

    /// Gives PostgreSQL's planner the new sizes, and SQLite's log its space back, without waiting for either to notice.
    pub async fn settle_after_bulk(&self) -> Result<()> {
        let sql = match self.dialect {
            Dialect::Postgres => "VACUUM ANALYZE customers, addresses",
            Dialect::Sqlite => {
                "PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory"
            }
        };
        self.bulk_writers.execute(sql).await?;
        self.restore_search_indexes().await
    }
}
