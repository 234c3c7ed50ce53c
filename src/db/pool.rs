//! Connections and transactions: the one place, beside migrations, bulk writes and the counter of ids, where the two databases differ.

use super::{Conn, Error, Result, ids, session_reader::SessionReader, sessions::Key};
use crate::{config::DatabaseUrl, crypto::Digest};
use anyhow::{Context, anyhow};
use secrecy::ExposeSecret;
use sqlx::{Any, AnyPool, Connection, Executor, any::AnyPoolOptions, pool::PoolConnection};
use std::{
    path::Path,
    time::{Duration, Instant},
};

const SQLITE_SETUP: &str = "
    PRAGMA busy_timeout = 5000;
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = FULL;
    PRAGMA foreign_keys = ON;
    PRAGMA secure_delete = ON;";

/// SQLite's own wait for a lock sleeps up to 100 ms at a time, and would miss the pauses of an import in another process.
const SQLITE_WRITER_SETUP: &str = "PRAGMA busy_timeout = 1";
/// A large cache, since the indexes grow at random places. A power cut may undo the last batches, which a second run makes good.
const SQLITE_BULK_SETUP: &str = "
    PRAGMA busy_timeout = 8;
    PRAGMA cache_size = -32000;
    PRAGMA synchronous = NORMAL;
    PRAGMA wal_autocheckpoint = 0;
    PRAGMA temp_store = MEMORY;";
const SQLITE_BUSY: u32 = 5;
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Sqlite,
    Postgres,
}

pub struct Db {
    pub(super) readers: AnyPool,
    writers: AnyPool,
    pub(super) bulk_writers: AnyPool,
    pub(super) dialect: Dialect,
    pub sessions_by_id: SessionReader,
    pub sessions_by_cookie: SessionReader,
}

impl Db {
    /// Connects and migrates.
    pub async fn open(url: &DatabaseUrl, max_connections: u32) -> anyhow::Result<Self> {
        sqlx::any::install_default_drivers();
        let pool = |size| {
            AnyPoolOptions::new()
                .max_connections(size)
                .acquire_timeout(PATIENCE)
                .idle_timeout(Duration::from_secs(60))
        };
        let (dialect, [readers, writers, bulk_writers]) = match url {
            DatabaseUrl::Postgres(url) => {
                // A pool reports any failure to connect as a time-out; a single connection names the cause.
                let first = tokio::time::timeout(Duration::from_secs(10), Conn::connect(url.expose_secret()));
                first.await.context("the server did not answer")??.close().await?;
                let shared = pool(max_connections).connect_lazy(url.expose_secret())?;
                (Dialect::Postgres, [shared.clone(), shared.clone(), shared])
            }
            DatabaseUrl::Sqlite(path) => {
                let url = sqlite_url(path)?;
                let mut first = Conn::connect(&url).await?;
                ids::mark_if_backup(&mut first).await?;
                first.execute(SQLITE_SETUP).await?;
                first.close().await?;
                let pool = |size, further: &'static [&'static str]| {
                    let set_up = pool(size).after_connect(move |conn, _| {
                        Box::pin(async move {
                            for pragmas in [&SQLITE_SETUP].into_iter().chain(further) {
                                conn.execute(*pragmas).await?;
                            }
                            Ok(())
                        })
                    });
                    set_up.test_before_acquire(false).connect_lazy(&url)
                };
                // SQLite takes one writer at a time. Queueing for one connection is fairer than polling its lock.
                let writers = pool(1, &[SQLITE_WRITER_SETUP])?;
                (Dialect::Sqlite, [pool(max_connections, &[])?, writers, pool(1, &[SQLITE_BULK_SETUP])?])
            }
        };
        let [sessions_by_id, sessions_by_cookie] =
            [Key::Id, Key::Cookie].map(|key| SessionReader::start(readers.clone(), key));
        let db = Self { readers, writers, bulk_writers, dialect, sessions_by_id, sessions_by_cookie };
        db.migrate().await.context("migration failed")?;
        db.work_off_search_backlog().await?;
        Ok(db)
    }

    pub fn product(&self) -> &'static str {
        match self.dialect {
            Dialect::Sqlite => "SQLite",
            Dialect::Postgres => "PostgreSQL",
        }
    }

    pub async fn read(&self) -> Result<PoolConnection<Any>> {
        self.readers.acquire().await
    }

    /// Never ask for a second connection while holding this.
    pub async fn write(&self) -> Result<Tx> {
        self.begin(&self.writers).await
    }

    /// For an import's batches.
    pub async fn write_in_bulk(&self) -> Result<Tx> {
        self.begin(&self.bulk_writers).await
    }

    async fn begin(&self, pool: &AnyPool) -> Result<Tx> {
        let started = Instant::now();
        let inner = loop {
            if self.dialect == Dialect::Postgres {
                break pool.begin().await?;
            }
            match pool.begin_with("BEGIN IMMEDIATE").await {
                Err(error) if is_busy(&error) && started.elapsed() < PATIENCE => {}
                begun => break begun?,
            }
        };
        Ok(Tx { inner, dialect: self.dialect, has_queued_work: false })
    }

    /// SQLite only: a consistent copy into an empty file, while others go on writing.
    pub async fn copy_into(&self, path: &str) -> Result<()> {
        sqlx::query("VACUUM INTO $1").bind(path).execute(&self.readers).await.map(drop)
    }

    /// Whether a SQLite file is one of ours, and undamaged.
    pub async fn is_sound(path: &Path) -> anyhow::Result<bool> {
        sqlx::any::install_default_drivers();
        let mut conn = Conn::connect(&sqlite_url(path)?).await?;
        let sql =
            "SELECT 1 FROM installation, pragma_quick_check WHERE quick_check = 'ok' AND secret_digest <> ''";
        let found = conn.fetch_optional(sql).await;
        conn.close().await?;
        Ok(found?.is_some())
    }

    /// Makes a SQLite database one whole file, so that it can be moved, and returns its last id.
    /// `None` while another process has it open. An error means that it is damaged.
    pub async fn detach(path: &Path) -> anyhow::Result<Option<i64>> {
        sqlx::any::install_default_drivers();
        let mut conn = Conn::connect(&sqlite_url(path)?).await?;
        let outcome = match conn.execute("PRAGMA busy_timeout = 500; PRAGMA journal_mode = DELETE").await {
            Ok(_) => ids::last(&mut conn).await.map(Some),
            Err(error) if is_busy(&error) => Ok(None),
            Err(error) => Err(error),
        };
        conn.close().await?;
        Ok(outcome?)
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writers.close().await;
        self.bulk_writers.close().await;
    }
}

fn is_busy(error: &Error) -> bool {
    let code = error.as_database_error().and_then(|error| error.code()?.parse::<u32>().ok());
    code.is_some_and(|code| code & 0xff == SQLITE_BUSY)
}

fn sqlite_url(path: &Path) -> anyhow::Result<String> {
    let file =
        url::Url::from_file_path(std::path::absolute(path)?).map_err(|()| anyhow!("not a usable path"))?;
    Ok(format!("sqlite://{}", file.path()))
}

/// A transaction that rolls back unless committed.
pub struct Tx {
    inner: sqlx::Transaction<'static, Any>,
    dialect: Dialect,
    pub has_queued_work: bool,
}

impl Tx {
    /// Makes transactions with the same key take turns, on every instance. On SQLite all of them already do.
    ///
    /// Against deadlock, lock before writing and in this order: limits, account, username.
    pub async fn lock(&mut self, key: &Digest) -> Result<()> {
        if self.dialect == Dialect::Postgres {
            sqlx::query("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended($1, 0))")
                .bind(key)
                .execute(&mut **self)
                .await?;
        }
        Ok(())
    }

    pub async fn commit(self) -> Result<()> {
        self.inner.commit().await
    }
}

impl std::ops::Deref for Tx {
    type Target = Conn;

    fn deref(&self) -> &Conn {
        &self.inner
    }
}

impl std::ops::DerefMut for Tx {
    fn deref_mut(&mut self) -> &mut Conn {
        &mut self.inner
    }
}
