//! Finding customers for staff. Every step follows an index, so its time does not grow with the store.

use super::{Conn, Result, select::Select, types::flag};
use crate::domain::{
    CustomerId, CustomerRow, Email, Standing, StoreId, Timestamp, forms::CustomerFilter, search_key,
};
use sqlx::{Row, any::AnyRow};

/// A search looks at this many matches of each key, in the key's order, so an exact match is always among them.
const MAX_MATCHES: usize = 200;

/// A filter that leaves no more than this is read whole, since a short search could pass many others to find them.
const FEW: usize = 2000;

fn read(row: &AnyRow) -> Result<CustomerRow> {
    let is_set = |column| row.try_get::<Option<i64>, _>(column).map(|time| time.is_some());
    Ok(CustomerRow {
        id: row.try_get("id")?,
        email: row.try_get("email")?,
        first_name: row.try_get("first_name")?,
        last_name: row.try_get("last_name")?,
        status: Standing::of(flag(row, "is_guest")?, is_set("blocked_at")?, is_set("pending_until")?),
        group: row.try_get("group_name")?,
        created_at: row.try_get("created_at")?,
        last_sign_in_at: row.try_get("last_sign_in_at")?,
    })
}

fn within(store: StoreId, filter: &CustomerFilter, now: Timestamp) -> Select {
    let select = Select::new(
        "SELECT c.id, c.email, c.first_name, c.last_name, c.is_guest, c.blocked_at, c.pending_until, c.created_at,
                c.last_sign_in_at, (SELECT name FROM customer_groups WHERE id = c.group_id) AS group_name
         FROM customers c",
    );
    let select = select
        .bind("WHERE c.store_id = ?", store.0)
        .bind("AND COALESCE(c.pending_until, ? + 1) > ?", now.0)
        .bind_some("AND c.group_id = ?", filter.group);
    select.push(match filter.status {
        Some(Standing::Active) => "AND c.is_guest + COALESCE(c.blocked_at, c.pending_until, 0) = 0",
        Some(Standing::Pending) => "AND c.pending_until IS NOT NULL AND c.blocked_at IS NULL",
        Some(Standing::Blocked) => "AND c.blocked_at IS NOT NULL",
        Some(Standing::Guest) => "AND c.is_guest = 1",
        None => "",
    })
}

/// The newest first, at least one row more than the page if there is one, and whether a search was too broad.
pub async fn find(
    conn: &mut Conn,
    store: StoreId,
    filter: &CustomerFilter,
    now: Timestamp,
) -> Result<(Vec<CustomerRow>, bool)> {
    let base = within(store, filter, now);
    let Some(search) = &filter.search else {
        return Ok((base.page("c.id", filter.paging).fetch(conn, read).await?, false));
    };
    let email =
        Email::parse(search).map_or_else(|_| search.to_lowercase(), |email| email.as_str().to_owned());
    let name = search_key(&[search]);
    let mut found = Vec::new();
    if let Ok(id) = search.trim_start_matches('#').parse::<i64>() {
        found = base.clone().bind("AND c.id = ?", id).fetch(conn, read).await?;
    }
    let few = all_if_few(conn, &base, filter).await?;
    let mut is_cut_short = false;
    for (condition, key, prefix) in [
        ("AND c.is_guest = 0", "c.email", &email),
        ("AND c.is_guest = 1", "c.email", &email),
        ("", "c.name_key", &name),
        ("", "c.surname_key", &name),
        ("", "c.username_key", &email),
    ] {
        if few.is_some() && key != "c.username_key" {
            continue;
        }
        let select = base.clone().push(condition).push("AND").push(key);
        // Usernames are kept in the database's own order, where a range is no prefix.
        let select = if key == "c.username_key" {
            select.bind("= ?", prefix.as_str())
        } else {
            let end = format!("{prefix}{}", char::MAX);
            select.bind(">= ? AND", prefix.as_str()).push(key).bind("< ? ORDER BY", end.as_str()).push(key)
        };
        let mut rows = select.bind("LIMIT ?", MAX_MATCHES as i64 + 1).fetch(conn, read).await?;
        is_cut_short |= rows.len() > MAX_MATCHES;
        rows.truncate(MAX_MATCHES);
        found.extend(rows);
    }
    found.extend(few.into_iter().flatten().filter(|row| {
        let (first, last) = (row.first_name.as_str(), row.last_name.as_str());
        row.email.as_str().starts_with(&email)
            || [[first, last], [last, first]].iter().any(|names| search_key(names).starts_with(&name))
    }));
    found.retain(|row| filter.paging.after.is_none_or(|after| row.id < after));
    found.sort_unstable_by_key(|row| -row.id);
    found.dedup_by_key(|row| row.id);
    Ok((found, is_cut_short))
}

async fn all_if_few(
    conn: &mut Conn,
    base: &Select,
    filter: &CustomerFilter,
) -> Result<Option<Vec<CustomerRow>>> {
    if filter.group.is_none() && matches!(filter.status, None | Some(Standing::Active)) {
        return Ok(None);
    }
    let rows = base.clone().bind("ORDER BY c.id DESC LIMIT ?", FEW as i64 + 1).fetch(conn, read).await?;
    Ok(Some(rows).filter(|rows| rows.len() <= FEW))
}

/// Never the staff's own store.
pub async fn store_of(conn: &mut Conn, id: CustomerId) -> Result<Option<StoreId>> {
    sqlx::query_scalar("SELECT store_id FROM customers WHERE id = $1 AND store_id <> 0")
        .bind(id)
        .fetch_optional(conn)
        .await
}
