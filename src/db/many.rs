//! Statements about hundreds of rows at once.

use super::{Conn, Result};
use crate::domain::StoreId;
use sqlx::{
    Any, AssertSqlSafe,
    any::{AnyArguments, AnyRow},
    query::Query,
};

const ROWS_A_STATEMENT: usize = 50;
const KEYS_A_STATEMENT: usize = 250;

pub type Statement<'q> = Query<'q, Any, AnyArguments>;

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

/// Runs `INSERT INTO <into> VALUES … <ending>`. `bind` gives one row's values, in the order of the columns in `into`.
pub async fn insert<T: Sync>(
    conn: &mut Conn,
    [into, ending]: [&'static str; 2],
    rows: &[T],
    bind: impl for<'q> Fn(Statement<'q>, &T) -> Statement<'q>,
) -> Result<Vec<AnyRow>> {
    let (width, mut returned) = (into.split(',').count(), Vec::new());
    let (mut sql, mut rows_in_sql) = (String::new(), 0);
    for chunk in rows.chunks(ROWS_A_STATEMENT) {
        if std::mem::replace(&mut rows_in_sql, chunk.len()) != chunk.len() {
            sql = format!("INSERT INTO {into} VALUES {} {ending}", placeholders(conn, chunk.len(), width));
        }
        let statement = chunk.iter().fold(sqlx::query(AssertSqlSafe(sql.as_str())), &bind);
        returned.extend(statement.fetch_all(&mut *conn).await?);
    }
    Ok(returned)
}
