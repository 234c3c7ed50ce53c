use sqlx::{AnyConnection, AssertSqlSafe, Connection, Row};
use std::path::Path;

/// A fresh database, and a way to look into it past the product.
pub struct Database {
    pub url: String,
}

impl Database {
    pub async fn create(folder: &Path) -> Self {
        sqlx::any::install_default_drivers();
        let Ok(server) = std::env::var("TEST_POSTGRES_URL") else {
            return Self { url: format!("sqlite://{}/data/latchkey.db", folder.display()) };
        };
        let name = format!("test_{}", hex::encode(folder.file_name().unwrap().as_encoded_bytes()));
        let url = format!("{}/{name}", server.rsplit_once('/').unwrap().0);
        Self { url: server }.execute(&format!("CREATE DATABASE {name}")).await;
        Self { url }
    }

    pub fn is_sqlite(&self) -> bool {
        self.url.starts_with("sqlite:")
    }

    pub async fn execute(&self, sql: &str) {
        self.rows(sql).await;
    }

    /// Every cell as text.
    pub async fn rows(&self, sql: &str) -> Vec<Vec<String>> {
        let mut conn = AnyConnection::connect(&self.url).await.unwrap();
        let rows = sqlx::raw_sql(AssertSqlSafe(sql)).fetch_all(&mut conn).await.unwrap();
        conn.close().await.unwrap();
        let cell = |row: &sqlx::any::AnyRow, index| {
            (row.try_get::<String, _>(index))
                .or_else(|_| row.try_get::<i64, _>(index).map(|number| number.to_string()))
                .or_else(|_| {
                    row.try_get::<Vec<u8>, _>(index).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
                })
                .unwrap_or_else(|_| "NULL".to_owned())
        };
        rows.iter().map(|row| (0..row.len()).map(|index| cell(row, index)).collect()).collect()
    }

    pub async fn column(&self, sql: &str) -> Vec<String> {
        self.rows(sql).await.into_iter().map(|mut row| row.remove(0)).collect()
    }

    pub async fn count(&self, table: &str) -> usize {
        self.column(&format!("SELECT COUNT(*) FROM {table}")).await[0].parse().unwrap()
    }

    /// Every cell of every table of ours.
    pub async fn cells(&self) -> Vec<String> {
        let tables = match self.is_sqlite() {
            true => "SELECT name FROM sqlite_master WHERE type = 'table'",
            false => "SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'",
        };
        let mut cells = Vec::new();
        for table in self.column(tables).await.iter().filter(|table| !table.starts_with("_sqlx")) {
            cells.extend(self.rows(&format!("SELECT * FROM {table}")).await.concat());
        }
        cells
    }
}
