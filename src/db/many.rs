//! Statements about hundreds of rows at once.

use super::{Conn, Result};
use crate::domain::StoreId;
use sqlx::{Any, AssertSqlSafe, any::AnyRow, query::Query};
use std::borrow::Cow;

const ROWS_A_STATEMENT: usize = 125;
const KEYS_A_STATEMENT: usize = 250;

/// `($1, $2), ($3, $4)` and so on. SQLite gets `?`, since it looks each numbered placeholder up in a list.
fn placeholders(conn: &Conn, groups: usize, width: usize) -> String {
    if conn.backend_name() == "SQLite" {
        return vec![format!("({})", vec!["?"; width].join(", ")); groups].join(", ");
    }
    let group = |index: usize| {
        (0..width).map(|offset| format!("${}", 1 + index * width + offset)).collect::<Vec<_>>().join(", ")
    };
    (0..groups).map(|index| format!("({})", group(index))).collect::<Vec<_>>().join(", ")
}

/// Runs `sql`, which ends in `IN`, over all the keys. `$1` stands for the store.
pub async fn among<K>(
    conn: &mut Conn,
    sql: &'static str,
    store: Option<StoreId>,
    keys: Vec<K>,
) -> Result<Vec<AnyRow>>
where
    K: for<'q> sqlx::Encode<'q, Any> + sqlx::Type<Any> + Clone,
{
    let width = if keys.len() > 1 { KEYS_A_STATEMENT } else { 1 };
    let sql = store.map_or_else(|| sql.to_owned(), |store| sql.replace("$1", &store.0.to_string()));
    let (sql, mut rows) = (sql + &placeholders(conn, 1, width), Vec::new());
    for chunk in keys.chunks(width) {
        // Filled up with repeats, so that there are few statements to prepare.
        let keys = chunk.iter().cycle().take(width).cloned();
        rows.extend(
            keys.fold(sqlx::query(AssertSqlSafe(sql.as_str())), Query::bind).fetch_all(&mut *conn).await?,
        );
    }
    Ok(rows)
}

/// A column's value in one row.
pub enum Value<'a> {
    Number(Option<i64>),
    Text(Option<Cow<'a, str>>),
    Flag(bool),
}

impl Value<'_> {
    fn is_default(&self) -> bool {
        matches!(self, Self::Number(None) | Self::Text(None) | Self::Flag(false))
    }
}

pub fn text<'a>(text: impl Into<Cow<'a, str>>) -> Value<'a> {
    Value::Text(Some(text.into()))
}

pub fn maybe_text(text: Option<&String>) -> Value<'_> {
    Value::Text(text.map(Into::into))
}

pub fn number(number: i64) -> Value<'static> {
    Value::Number(Some(number))
}

/// Inserts the rows that meet no conflict, and returns how many. `values` names each column, in the same order for every row.
///
/// Passing values is a large part of an import's time, so a column that is NULL or 0 in every row is left to its default.
pub async fn insert<'a, T: Sync, const N: usize>(
    conn: &mut Conn,
    table: &'static str,
    rows: &'a [T],
    values: impl Fn(&'a T) -> [(&'static str, Value<'a>); N],
) -> Result<u64> {
    let rows: Vec<_> = rows.iter().map(values).collect();
    let used: Vec<_> = (0..N).filter(|column| rows.iter().any(|row| !row[*column].1.is_default())).collect();
    let (mut sql, mut rows_in_sql, mut inserted) = (String::new(), 0, 0);
    for chunk in rows.chunks(ROWS_A_STATEMENT) {
        if std::mem::replace(&mut rows_in_sql, chunk.len()) != chunk.len() {
            let names = used.iter().map(|column| chunk[0][*column].0).collect::<Vec<_>>().join(", ");
            let places = placeholders(conn, chunk.len(), used.len());
            sql = format!("INSERT INTO {table} ({names}) VALUES {places} ON CONFLICT DO NOTHING");
        }
        let mut statement = sqlx::query(AssertSqlSafe(sql.as_str()));
        for row in chunk {
            statement = used.iter().fold(statement, |statement, column| match &row[*column].1 {
                Value::Number(number) => statement.bind(*number),
                Value::Text(text) => statement.bind(text.as_deref()),
                Value::Flag(flag) => statement.bind(i64::from(*flag)),
            });
        }
        inserted += statement.execute(&mut *conn).await?.rows_affected();
    }
    Ok(inserted)
}
