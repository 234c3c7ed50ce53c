//! Finding customers for staff. Every step follows an index, so its time does not grow with the store.

use super::{
    Conn, Result,
    search::{self, MAX_MATCHES, Search},
    select::Select,
    types::flag,
};
use crate::domain::{
    CustomerId, CustomerRow, Email, LoginName, Standing, StoreId, Timestamp,
    forms::CustomerFilter,
    marks,
    search::{Needle, Query},
};
use sqlx::{Row, any::AnyRow};

const ROWS: &str = "
    SELECT c.id, c.uid, c.old_id, c.email, c.first_name, c.last_name, c.is_guest, c.blocked_at, c.pending_until, c.created_at,
           c.last_sign_in_at, (SELECT name FROM customer_groups WHERE id = c.group_id) AS group_name
    FROM customers c WHERE 1 = 1";
const IDS: &str = "SELECT c.id FROM customers c WHERE 1 = 1";

/// A filter that leaves no more than this is read whole, since a short search could pass many others to find them.
const FEW: usize = 2000;

fn read(row: &AnyRow) -> Result<CustomerRow> {
    let is_set = |column| row.try_get::<Option<i64>, _>(column).map(|time| time.is_some());
    Ok(CustomerRow {
        id: row.try_get("id")?,
        uid: row.try_get::<Option<String>, _>("uid")?.unwrap_or_default(),
        old_id: row.try_get("old_id")?,
        email: row.try_get("email")?,
        first_name: row.try_get("first_name")?,
        last_name: row.try_get("last_name")?,
        status: Standing::of(flag(row, "is_guest")?, is_set("blocked_at")?, is_set("pending_until")?),
        group: row.try_get("group_name")?,
        created_at: row.try_get("created_at")?,
        last_sign_in_at: row.try_get("last_sign_in_at")?,
    })
}

/// The customers that a list is about, before any search.
#[derive(Clone, Copy)]
struct Scope<'a> {
    store: StoreId,
    filter: &'a CustomerFilter,
    now: Timestamp,
}

impl Scope<'_> {
    fn narrow(self, select: Select) -> Select {
        let select = select
            .bind("AND c.store_id = ?", self.store.0)
            .bind("AND COALESCE(c.pending_until, ? + 1) > ?", self.now.0)
            .bind_some("AND c.group_id = ?", self.filter.group);
        select.push(match self.filter.status {
            Some(Standing::Active) => "AND c.is_guest + COALESCE(c.blocked_at, c.pending_until, 0) = 0",
            Some(Standing::Pending) => "AND c.pending_until IS NOT NULL AND c.blocked_at IS NULL",
            Some(Standing::Blocked) => "AND c.blocked_at IS NOT NULL",
            Some(Standing::Guest) => "AND c.is_guest = 1",
            None => "",
        })
    }

    async fn all_if_few(self, conn: &mut Conn) -> Result<Option<Vec<i64>>> {
        if self.filter.group.is_none() && matches!(self.filter.status, None | Some(Standing::Active)) {
            return Ok(None);
        }
        let all = ids(conn, self.narrow(Select::new(IDS)).bind("ORDER BY c.id DESC LIMIT ?", FEW as i64 + 1))
            .await?;
        Ok(Some(all).filter(|all| all.len() <= FEW))
    }
}

async fn ids(conn: &mut Conn, select: Select) -> Result<Vec<i64>> {
    select.fetch(conn, |row| row.try_get(0)).await
}

/// One search, and what it has found so far.
struct Finding<'a> {
    scope: Scope<'a>,
    search: Search,
    few: Option<Vec<i64>>,
    found: Vec<i64>,
    is_cut_short: bool,
}

impl Finding<'_> {
    /// By id, uid or username, or by the start of the e-mail address. An exact address is always among those found.
    async fn add_by_keys(&mut self, conn: &mut Conn, text: &str) -> Result<()> {
        let base = self.scope.narrow(Select::new(IDS));
        if let Ok(id) = text.trim_start_matches('#').parse::<i64>() {
            self.found.extend(ids(conn, base.clone().bind("AND c.id = ?", id)).await?);
        }
        if let Ok(name) = LoginName::parse(text) {
            for key in ["AND c.uid = ?", "AND c.username_key = ?"] {
                self.found.extend(ids(conn, base.clone().bind(key, name.as_str())).await?);
            }
        }
        let start =
            Email::parse(text).map_or_else(|_| text.to_lowercase(), |email| email.as_str().to_owned());
        if let Some(few) = &self.few {
            let select = Select::new(IDS).push("AND c.id IN").numbers(few);
            let starts = select.bind("AND substr(c.email, 1, length(?)) = ?", start.as_str());
            self.found.extend(ids(conn, starts).await?);
            return Ok(());
        }
        for kind in ["AND c.is_guest = 0", "AND c.is_guest = 1"] {
            let select = base.clone().push(kind).bind("AND c.email >= ?", start.as_str());
            let select =
                select.bind("AND c.email < ? ORDER BY c.email", format!("{start}{}", char::MAX).as_str());
            let found = ids(conn, select.bind("LIMIT ?", MAX_MATCHES as i64 + 1)).await?;
            self.is_cut_short |= found.len() > MAX_MATCHES;
            self.found.extend(found.into_iter().take(MAX_MATCHES));
        }
        Ok(())
    }

    async fn add_by_terms(&mut self, conn: &mut Conn, readings: &[Vec<Needle>]) -> Result<()> {
        let scope = self.scope;
        for needles in readings {
            if let Some(few) = &self.few {
                let select = Select::new("SELECT s.customer_id FROM search_texts s WHERE s.customer_id IN")
                    .numbers(few);
                let select = search::having(select, needles.iter());
                self.found.extend(ids(conn, select).await?);
            } else {
                let (found, may_be_more) =
                    self.search.matches(conn, needles, |select| scope.narrow(select)).await?;
                self.found.extend(found);
                self.is_cut_short |= may_be_more;
            }
        }
        Ok(())
    }
}

/// The newest first, one row more than the page if there is one, and whether a search was too broad.
pub async fn find(
    conn: &mut Conn,
    store: StoreId,
    filter: &CustomerFilter,
    now: Timestamp,
) -> Result<(Vec<CustomerRow>, bool)> {
    let scope = Scope { store, filter, now };
    let Some(text) = filter.search.as_deref().map(marks::without_marks) else {
        return Ok((
            scope.narrow(Select::new(ROWS)).page("c.id", filter.paging).fetch(conn, read).await?,
            false,
        ));
    };
    let (few, search, query) =
        (scope.all_if_few(conn).await?, Search::begin(conn, store).await?, Query::of(&text));
    let mut finding = Finding { scope, search, few, found: Vec::new(), is_cut_short: false };
    finding.add_by_keys(conn, text.trim()).await?;
    finding.add_by_terms(conn, &query.readings).await?;
    if finding.found.is_empty() {
        finding.add_by_terms(conn, &query.looser).await?;
    }
    let mut found = finding.found;
    found.retain(|id| filter.paging.after.is_none_or(|after| *id < after));
    found.sort_unstable_by_key(|id| -id);
    found.dedup();
    found.truncate(filter.paging.limit.saturating_add(1));
    let page = Select::new(ROWS).push("AND c.id IN").numbers(&found).push("ORDER BY c.id DESC");
    Ok((page.fetch(conn, read).await?, finding.is_cut_short))
}

/// The activated accounts. Each of the three counts reads an index alone.
pub async fn count_members(conn: &mut Conn, store: StoreId) -> Result<i64> {
    let query = sqlx::query_scalar(
        "SELECT (SELECT COUNT(*) FROM customers WHERE store_id = $1)
              - (SELECT COUNT(*) FROM customers WHERE store_id = $1 AND is_guest = 1)
              - (SELECT COUNT(*) FROM customers WHERE store_id = $1 AND pending_until IS NOT NULL)",
    );
    query.bind(store).fetch_one(conn).await
}

/// Never the staff's own store.
pub async fn store_of(conn: &mut Conn, id: CustomerId) -> Result<Option<StoreId>> {
    sqlx::query_scalar("SELECT store_id FROM customers WHERE id = $1 AND store_id <> 0")
        .bind(id)
        .fetch_optional(conn)
        .await
}
