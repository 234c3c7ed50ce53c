//! Looking customers up by their search terms. Every step is bounded, so a common word costs no more in a large store.

use super::{Conn, Result, select::Select};
use crate::domain::{StoreId, search::Needle};
use sqlx::Row;

/// A search returns this many customers for each way to read it.
pub const MAX_MATCHES: usize = 200;
/// Of those who have a search's rarest word, this many are checked for its other words and its filter.
const MAX_CANDIDATES: i64 = 3000;

pub struct Search {
    store: StoreId,
    shelves: Vec<i64>,
}

impl Search {
    pub async fn begin(conn: &mut Conn, store: StoreId) -> Result<Self> {
        let shelves = sqlx::query_scalar(
            "WITH RECURSIVE shelves (number) AS (
                 SELECT MAX(shelf) FROM search_terms
                 UNION ALL
                 SELECT (SELECT MAX(shelf) FROM search_terms WHERE shelf < number) FROM shelves WHERE number IS NOT NULL)
             SELECT number FROM shelves WHERE number IS NOT NULL",
        );
        Ok(Self { store, shelves: shelves.fetch_all(conn).await? })
    }

    /// Goes on from `select` with a table `t` of the customers who have the needle, the newest shelves first.
    fn among_holders(&self, select: &'static str, needle: &Needle, limit: i64) -> Select {
        Select::new(select)
            .push("FROM (SELECT customer_id FROM search_terms WHERE shelf IN")
            .numbers(&self.shelves)
            .bind("AND store_id = ?", self.store.0)
            .bind("AND term >= ?", needle.start.as_str())
            .bind("AND term < ?", needle.end().as_str())
            .bind("ORDER BY shelf DESC LIMIT ?) t", limit)
    }

    /// The ids of those who have all the needles and pass the filter, and whether there may be more.
    /// `filter` adds conditions on `c`, the customer.
    pub async fn matches(
        &self,
        conn: &mut Conn,
        needles: &[Needle],
        filter: impl Fn(Select) -> Select,
    ) -> Result<(Vec<i64>, bool)> {
        let mut longest_first: Vec<_> = needles.iter().collect();
        longest_first.sort_by_key(|needle| std::cmp::Reverse(needle.start.len()));
        let (mut rarest, mut fewest) = (None, MAX_CANDIDATES + 1);
        for needle in longest_first {
            let counts = self
                .among_holders("SELECT COUNT(*)", needle, fewest)
                .fetch(conn, |row| row.try_get::<i64, _>(0))
                .await?;
            let count = counts.into_iter().sum();
            if rarest.is_none() || count < fewest {
                (rarest, fewest) = (Some(needle), count);
            }
        }
        let Some(rarest) = rarest.filter(|_| fewest > 0) else { return Ok((Vec::new(), false)) };
        // Subqueries for each row, since with joins PostgreSQL may choose to read every customer.
        let mut select = self
            .among_holders("SELECT t.customer_id", rarest, MAX_CANDIDATES)
            .push("WHERE (SELECT CASE WHEN 1 = 1");
        select = having(select, needles.iter().filter(|needle| *needle != rarest));
        select = filter(select.push("THEN (SELECT 1 FROM customers c WHERE c.id = s.customer_id"));
        select = select.push(") END FROM search_texts s WHERE s.customer_id = t.customer_id) = 1");
        let mut ids =
            select.bind("LIMIT ?", MAX_MATCHES as i64 + 1).fetch(conn, |row| row.try_get(0)).await?;
        let may_be_more = ids.len() > MAX_MATCHES || fewest > MAX_CANDIDATES;
        ids.truncate(MAX_MATCHES);
        Ok((ids, may_be_more))
    }
}

/// Adds conditions on `s`, a customer's row of `search_texts`.
pub fn having<'a>(select: Select, needles: impl Iterator<Item = &'a Needle>) -> Select {
    needles.fold(select, |select, needle| select.bind("AND s.terms LIKE ?", needle.pattern().as_str()))
}
