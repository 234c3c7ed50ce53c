//! Connections and transactions: the one place, beside migrations, where the two databases differ.

use super::{Conn, Result};
use crate::{config::DatabaseUrl, crypto::Digest};
use anyhow::{Context, anyhow};
use secrecy::ExposeSecret;
use sqlx::{Any, AnyPool, Connection, Executor, any::AnyPoolOptions, pool::PoolConnection};
use std::{path::Path, time::Duration};

const SQLITE_SETUP: &str = "
    PRAGMA busy_timeout = 5000;
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = FULL;
    PRAGMA foreign_keys = ON;
    PRAGMA secure_delete = ON;";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Sqlite,
    Postgres,
}

pub struct Db {
    readers: AnyPool,
    pub(super) writers: AnyPool,
    pub(super) dialect: Dialect,
}

impl Db {
    /// Connects and migrates.
    pub async fn open(url: &DatabaseUrl, max_connections: u32) -> anyhow::Result<Self> {
        sqlx::any::install_default_drivers();
        let pool = |size| {
            AnyPoolOptions::new()
                .max_connections(size)
                .acquire_timeout(Duration::from_secs(5))
                .idle_timeout(Duration::from_secs(60))
        };
        let db = match url {
            DatabaseUrl::Postgres(url) => {
                // A pool reports any failure to connect as a time-out; a single connection names the cause.
                let first = tokio::time::timeout(Duration::from_secs(10), Conn::connect(url.expose_secret()));
                first.await.context("the server did not answer")??.close().await?;
                let shared = pool(max_connections).connect_lazy(url.expose_secret())?;
                Self { readers: shared.clone(), writers: shared, dialect: Dialect::Postgres }
            }
            DatabaseUrl::Sqlite(path) => {
                let url = sqlite_url(path)?;
                let mut first = Conn::connect(&url).await?;
                first.execute(SQLITE_SETUP).await?;
                first.close().await?;
                let pool = |size| {
                    let set_up = pool(size).after_connect(|conn, _| {
                        Box::pin(async { conn.execute(SQLITE_SETUP).await.map(drop) })
                    });
                    set_up.test_before_acquire(false).connect_lazy(&url)
                };
                // SQLite takes one writer at a time. Queueing for one connection is fairer than polling its lock.
                Self { readers: pool(max_connections)?, writers: pool(1)?, dialect: Dialect::Sqlite }
            }
        };
        db.migrate().await.context("migration failed")?;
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
        let inner = match self.dialect {
            Dialect::Sqlite => self.writers.begin_with("BEGIN IMMEDIATE").await?,
            Dialect::Postgres => self.writers.begin().await?,
        };
        Ok(Tx { inner, dialect: self.dialect, has_queued_work: false })
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writers.close().await;
    }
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
