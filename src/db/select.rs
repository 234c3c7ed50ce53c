//! A query whose conditions depend on a filter. Leaving an unused one out lets both databases pick the right index.

use super::{Conn, Result};
use crate::domain::Paging;
use sqlx::{AssertSqlSafe, any::AnyRow};

#[derive(Clone)]
pub enum Value {
    Number(i64),
    Text(String),
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// Its text comes only from literals, and its values are bound.
#[derive(Clone)]
pub struct Select {
    sql: String,
    values: Vec<Value>,
}

impl Select {
    pub fn new(sql: &'static str) -> Self {
        Self { sql: sql.to_owned(), values: Vec::new() }
    }

    pub fn push(mut self, sql: &'static str) -> Self {
        self.sql.extend([" ", sql]);
        self
    }

    /// Each `?` stands for the value.
    pub fn bind(mut self, sql: &'static str, value: impl Into<Value>) -> Self {
        self.values.push(value.into());
        self.sql.extend([" ", &sql.replace('?', &format!("${}", self.values.len()))]);
        self
    }

    pub fn bind_some(self, sql: &'static str, value: Option<impl Into<Value>>) -> Self {
        match value {
            Some(value) => self.bind(sql, value),
            None => self,
        }
    }

    /// A list for `IN`. An empty one matches nothing.
    pub fn numbers(mut self, numbers: &[i64]) -> Self {
        let list = numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(", ");
        self.sql.extend([" (", if list.is_empty() { "NULL" } else { &list }, ")"]);
        self
    }

    /// One row more than the page, by falling `position`.
    pub fn page(self, position: &'static str, paging: Paging) -> Self {
        let within = match paging.after {
            Some(after) => self.push("AND").push(position).bind("< ?", after),
            None => self,
        };
        within.push("ORDER BY").push(position).bind("DESC LIMIT ?", paging.limit as i64 + 1)
    }

    pub async fn fetch<T>(self, conn: &mut Conn, read: impl Fn(&AnyRow) -> Result<T>) -> Result<Vec<T>> {
        // Not kept: PostgreSQL would soon reuse one plan for rare and common values alike.
        let query = self.values.into_iter().fold(
            sqlx::query(AssertSqlSafe(self.sql)).persistent(false),
            |query, value| match value {
                Value::Number(number) => query.bind(number),
                Value::Text(text) => query.bind(text),
            },
        );
        query.fetch_all(conn).await?.iter().map(read).collect()
    }
}
