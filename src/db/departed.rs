//! The digests that deleted customers leave.

use super::{Conn, Result, many};
use crate::{crypto::Digest, domain::StoreId};
use sqlx::Row;
use std::collections::HashSet;

pub async fn add(conn: &mut Conn, store: StoreId, digests: &[Digest]) -> Result<()> {
    let inserted = many::insert(conn, "departed", digests, |digest| {
        [("store_id", many::number(store.0)), ("digest", many::text(&digest.0))]
    });
    inserted.await.map(drop)
}

pub async fn has_any(conn: &mut Conn, store: StoreId) -> Result<bool> {
    let any = sqlx::query("SELECT 1 FROM departed WHERE store_id = $1 LIMIT 1");
    Ok(any.bind(store).fetch_optional(conn).await?.is_some())
}

pub async fn among(conn: &mut Conn, store: StoreId, digests: Vec<Digest>) -> Result<HashSet<String>> {
    let sql = "SELECT digest FROM departed WHERE store_id = $1 AND digest IN";
    many::among(conn, sql, Some(store), digests).await?.iter().map(|row| row.try_get(0)).collect()
}
