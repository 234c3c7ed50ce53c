//! Keeping each customer's search terms up with their record. Whatever changes a name, an address or the like calls this.

use super::{Conn, Db, Pace, Result, many};
use crate::{
    crypto::Digest,
    domain::{Address, CustomerId, StoreId, search::Terms},
};
use sqlx::{FromRow, Row};
use std::collections::BTreeMap;

const CUSTOMERS_A_BATCH: i64 = 5000;

/// For customers who have none yet. Each comes with [`Terms::into_json`].
pub async fn add(conn: &mut Conn, texts: &[(CustomerId, StoreId, String)]) -> Result<()> {
    let inserted = many::insert(conn, "search_texts", texts, |(id, store, terms)| {
        [
            ("customer_id", many::number(id.0)),
            ("store_id", many::number(store.0)),
            ("terms", many::text(terms)),
        ]
    });
    inserted.await.map(drop)
}

pub async fn refresh(conn: &mut Conn, id: CustomerId) -> Result<()> {
    refresh_all(conn, vec![id]).await
}

pub async fn refresh_all(conn: &mut Conn, ids: Vec<CustomerId>) -> Result<()> {
    let (mut all, mut pending) = (BTreeMap::<i64, (StoreId, Terms)>::new(), Vec::new());
    let sql = "SELECT id, store_id, email, first_name, last_name, phone, old_id, pending_until FROM customers WHERE id IN";
    for row in many::among(conn, sql, None, ids.clone()).await? {
        let (id, store): (CustomerId, StoreId) = (row.try_get(0)?, row.try_get(1)?);
        let names = [row.try_get(3)?, row.try_get(4)?];
        let terms = Terms::of(&row.try_get(2)?, names, row.try_get(5)?, row.try_get(6)?);
        all.extend((store != StoreId::STAFF).then_some((id.0, (store, terms))));
        pending.extend(row.try_get::<Option<i64>, _>(7)?.map(|_| id));
    }
    for row in many::among(conn, "SELECT * FROM addresses WHERE customer_id IN", None, ids.clone()).await? {
        if let Some((_, terms)) = all.get_mut(&row.try_get("customer_id")?) {
            terms.address(&Address::from_row(&row)?.postal);
        }
    }
    // Until its activation, an account's names are in its registrations.
    let sql = "SELECT customer_id, first_name, last_name, COALESCE(username, '') FROM registrations WHERE customer_id IN";
    for row in many::among(conn, sql, None, pending).await? {
        if let Some((_, terms)) = all.get_mut(&row.try_get(0)?) {
            terms.name(&[row.try_get(1)?, row.try_get(2)?]);
            terms.name(&[row.try_get(3)?]);
        }
    }
    many::among(conn, "DELETE FROM search_texts WHERE customer_id IN", None, ids).await?;
    let texts: Vec<_> =
        all.into_iter().map(|(id, (store, terms))| (CustomerId(id), store, terms.into_json())).collect();
    add(conn, &texts).await
}

impl Db {
    /// Makes the terms that a migration has asked for. If it is cut short, the next start goes on from there.
    pub(super) async fn work_off_search_backlog(&self) -> Result<()> {
        let position = || sqlx::query_scalar::<_, i64>("SELECT after_id FROM search_backlog");
        if position().fetch_optional(&self.readers).await?.is_none() {
            return Ok(());
        }
        tracing::info!("preparing the search for the customers from an earlier version; this happens once");
        let mut pace = Pace::default();
        loop {
            let mut tx = self.write_in_bulk().await?;
            tx.lock(&Digest("search backlog".to_owned())).await?;
            let Some(after) = position().fetch_optional(&mut *tx).await? else { break };
            let next = sqlx::query_scalar("SELECT id FROM customers WHERE id > $1 ORDER BY id LIMIT $2");
            let ids: Vec<CustomerId> = next.bind(after).bind(CUSTOMERS_A_BATCH).fetch_all(&mut *tx).await?;
            match ids.last() {
                Some(last) => sqlx::query("UPDATE search_backlog SET after_id = $1").bind(last),
                None => sqlx::query("DELETE FROM search_backlog"),
            }
            .execute(&mut *tx)
            .await?;
            refresh_all(&mut tx, ids).await?;
            tx.commit().await?;
            self.rest_after_batch(&mut pace).await?;
        }
        self.settle_after_bulk(pace).await
    }
}
