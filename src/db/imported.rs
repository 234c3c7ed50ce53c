//! Customers and addresses by the hundred, for imports and exports, and the hashes that imports leave.

use super::{Conn, Result, types::flag};
use crate::domain::{
    Address, AddressId, CustomerId, Details, Email, Identity, PasswordHash, Postal, Roles, StoreId,
    Timestamp, Username, search_key,
};
use sqlx::{
    Any, AssertSqlSafe, FromRow, Row,
    any::{AnyArguments, AnyRow},
    query::Query,
};
use std::collections::HashMap;

const ROWS_A_STATEMENT: usize = 50;
const KEYS_A_STATEMENT: usize = 250;

#[derive(Clone)]
pub struct Person {
    pub email: Email,
    pub identity: Identity,
    pub details: Details,
    pub hash: Option<PasswordHash>,
    pub is_guest: bool,
    pub is_blocked: bool,
    /// Tells apart the guests of one address. 0 for a member.
    pub key: i64,
    pub group: Option<String>,
    pub group_pinned: bool,
    pub created_at: Option<Timestamp>,
    pub last_sign_in_at: Option<Timestamp>,
    pub proven_at: Option<Timestamp>,
    /// Of staff.
    pub roles: Roles,
}

pub struct Existing {
    pub id: CustomerId,
    pub hash: Option<PasswordHash>,
    /// Anyone may have made it, so an import takes its place.
    pub is_unproven_registration: bool,
    /// An import made it, and nobody has set or removed its password since.
    pub has_untouched_password: bool,
    pub is_pending: bool,
    pub is_blocked: bool,
    pub created_at: Timestamp,
}

pub struct NewAddress {
    pub owner: CustomerId,
    pub postal: Postal,
    pub key: i64,
    pub defaults: [bool; 2],
}

type Statement<'q> = Query<'q, Any, AnyArguments>;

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

/// Runs `sql`, which has the store as `$1` and ends in `IN`, over all the keys.
async fn among<K>(conn: &mut Conn, sql: &'static str, store: StoreId, keys: Vec<K>) -> Result<Vec<AnyRow>>
where
    K: for<'q> sqlx::Encode<'q, Any> + sqlx::Type<Any> + Clone,
{
    let (sql, mut rows) =
        (sql.replace("$1", &store.0.to_string()) + &placeholders(conn, 1, KEYS_A_STATEMENT), Vec::new());
    for chunk in keys.chunks(KEYS_A_STATEMENT) {
        // Filled up with repeats, so that there is one statement to prepare.
        let keys = chunk.iter().cycle().take(KEYS_A_STATEMENT).cloned();
        rows.extend(
            keys.fold(sqlx::query(AssertSqlSafe(sql.as_str())), Query::bind).fetch_all(&mut *conn).await?,
        );
    }
    Ok(rows)
}

/// The members and the imported guests at these people's addresses, by address and key.
pub async fn at_addresses<'a>(
    conn: &mut Conn,
    store: StoreId,
    people: impl Iterator<Item = &'a Person>,
) -> Result<HashMap<(String, i64), Existing>> {
    macro_rules! select {
        ($kind:literal) => {
            concat!("SELECT id, email, password_hash, password_version, import_key, email_proven_at, pending_until, blocked_at, created_at FROM customers WHERE store_id = $1 AND ", $kind, " AND email IN")
        };
    }
    let (guests, members): (Vec<_>, Vec<_>) = people.partition(|person| person.is_guest);
    let mut found = HashMap::new();
    for (sql, people) in
        [(select!("is_guest = 0"), members), (select!("is_guest = 1 AND import_key IS NOT NULL"), guests)]
    {
        for row in among(conn, sql, store, people.iter().map(|person| person.email.clone()).collect()).await?
        {
            let (key, is_set) = (row.try_get::<Option<i64>, _>("import_key")?, |column| {
                row.try_get::<Option<i64>, _>(column).map(|time| time.is_some())
            });
            let existing = Existing {
                id: row.try_get("id")?,
                hash: row.try_get("password_hash")?,
                is_unproven_registration: is_set("pending_until")?
                    || !(key.is_some() || is_set("email_proven_at")? || is_set("blocked_at")?),
                has_untouched_password: key.is_some() && row.try_get::<i64, _>("password_version")? == 0,
                is_pending: is_set("pending_until")?,
                is_blocked: is_set("blocked_at")?,
                created_at: row.try_get("created_at")?,
            };
            found.insert((row.try_get("email")?, key.unwrap_or(0)), existing);
        }
    }
    Ok(found)
}

/// Those of these addresses that an imported member has since changed for another.
pub async fn left_behind(conn: &mut Conn, store: StoreId, emails: Vec<Email>) -> Result<Vec<Email>> {
    let sql = "SELECT imported_email FROM customers WHERE store_id = $1 AND imported_email IS NOT NULL AND imported_email IN";
    let any =
        sqlx::query("SELECT 1 FROM customers WHERE store_id = $1 AND imported_email IS NOT NULL LIMIT 1");
    if any.bind(store).fetch_optional(&mut *conn).await?.is_none() {
        return Ok(Vec::new());
    }
    among(conn, sql, store, emails).await?.iter().map(|row| row.try_get(0)).collect()
}

/// Those that an account or a registration holds, unless it is among `leaving`.
pub async fn taken_usernames<'a>(
    conn: &mut Conn,
    store: StoreId,
    keys: impl Iterator<Item = &'a str>,
    leaving: &[CustomerId],
) -> Result<Vec<String>> {
    let (keys, mut taken): (Vec<_>, _) = (keys.map(str::to_owned).collect(), Vec::new());
    for sql in [
        "SELECT id, username_key FROM customers WHERE store_id = $1 AND username_key IN",
        "SELECT customer_id, username_key FROM registrations WHERE store_id = $1 AND username_key IN",
    ] {
        for row in among(conn, sql, store, keys.clone()).await? {
            taken.extend((!leaving.contains(&row.try_get(0)?)).then_some(row.try_get(1)?));
        }
    }
    Ok(taken)
}

fn bind_person<'q>(
    statement: Statement<'q>,
    (person, group): &(&Person, i64),
    now: Timestamp,
) -> Statement<'q> {
    let (identity, details) = (&person.identity, &person.details);
    statement
        .bind(&person.email)
        .bind(identity.username.as_ref().map(Username::as_str))
        .bind(identity.username.as_ref().map(Username::key))
        .bind(&identity.first_name)
        .bind(&identity.last_name)
        .bind(search_key(&[&identity.first_name, &identity.last_name]))
        .bind(search_key(&[&identity.last_name, &identity.first_name]))
        .bind(&person.hash)
        .bind(i64::from(person.is_guest))
        .bind(person.is_blocked.then_some(now))
        .bind(person.key)
        .bind(group)
        .bind(i64::from(person.group_pinned))
        .bind(person.created_at.unwrap_or(now))
        .bind(person.last_sign_in_at)
        .bind(person.proven_at)
        .bind(&details.language)
        .bind(&details.date_of_birth)
        .bind(&details.gender)
        .bind(&details.phone)
        .bind(&details.tax_number)
}

/// Each comes with their group. Returns the ids by address and key, without any who met a conflict.
pub async fn insert_people(
    conn: &mut Conn,
    store: StoreId,
    people: &[(&Person, i64)],
    now: Timestamp,
) -> Result<Vec<((String, i64), CustomerId)>> {
    let sql_for = |conn: &Conn, count| {
        format!(
            "INSERT INTO customers (store_id, email, username, username_key, first_name, last_name, name_key, surname_key, password_hash, is_guest,
                 blocked_at, import_key, group_id, group_pinned, created_at, last_sign_in_at, email_proven_at, language, date_of_birth, gender, phone, tax_number)
             VALUES {} ON CONFLICT DO NOTHING RETURNING email, import_key, id",
            placeholders(conn, count, 22)
        )
    };
    let (full, mut made) = (sql_for(conn, ROWS_A_STATEMENT), Vec::with_capacity(people.len()));
    for chunk in people.chunks(ROWS_A_STATEMENT) {
        let sql = if chunk.len() == ROWS_A_STATEMENT { full.clone() } else { sql_for(conn, chunk.len()) };
        let statement = chunk.iter().fold(sqlx::query(AssertSqlSafe(sql)), |statement, person| {
            bind_person(statement.bind(store), person, now)
        });
        for row in statement.fetch_all(&mut *conn).await? {
            made.push(((row.try_get(0)?, row.try_get(1)?), row.try_get(2)?));
        }
    }
    Ok(made)
}

/// Every address of these customers, in order, with its owner and its import key.
pub async fn books(
    conn: &mut Conn,
    store: StoreId,
    owners: impl Iterator<Item = CustomerId>,
) -> Result<Vec<(CustomerId, Address, Option<i64>)>> {
    let mut owners: Vec<_> = owners.map(|owner| owner.0).filter(|id| *id > 0).collect();
    owners.sort_unstable();
    owners.dedup();
    let rows =
        among(conn, "SELECT * FROM addresses WHERE store_id = $1 AND customer_id IN", store, owners).await?;
    let mut found = rows
        .iter()
        .map(|row| Ok((row.try_get("customer_id")?, Address::from_row(row)?, row.try_get("import_key")?)))
        .collect::<Result<Vec<_>>>()?;
    found.sort_unstable_by_key(|(_, address, _)| address.id.0);
    Ok(found)
}

fn bind_address<'q>(
    statement: Statement<'q>,
    NewAddress { owner, postal, key, defaults }: &NewAddress,
) -> Statement<'q> {
    let optional = [
        &postal.first_name,
        &postal.last_name,
        &postal.company,
        &postal.region,
        &postal.postcode,
        &postal.phone,
        &postal.vat_id,
    ];
    let statement = optional
        .into_iter()
        .fold(statement, Query::bind)
        .bind(postal.street.join("\n"))
        .bind(&postal.city)
        .bind(postal.country.code());
    [owner.0, *key, defaults[0].into(), defaults[1].into()].into_iter().fold(statement, Query::bind)
}

pub async fn insert_addresses(conn: &mut Conn, store: StoreId, addresses: &[NewAddress]) -> Result<()> {
    for chunk in addresses.chunks(ROWS_A_STATEMENT) {
        let sql = format!(
            "INSERT INTO addresses (store_id, first_name, last_name, company, region, postcode, phone, vat_id, street, city, country,
                 customer_id, import_key, default_billing, default_shipping) VALUES {}",
            placeholders(conn, chunk.len(), 15)
        );
        chunk
            .iter()
            .fold(sqlx::query(AssertSqlSafe(sql)), |statement, address| {
                bind_address(statement.bind(store), address)
            })
            .execute(&mut *conn)
            .await?;
    }
    Ok(())
}

/// Gives an address the region and the phone number that an earlier run left out.
pub async fn complete_address(conn: &mut Conn, id: AddressId, postal: &Postal, key: i64) -> Result<()> {
    sqlx::query("UPDATE addresses SET region = $2, phone = $3, import_key = $4 WHERE id = $1")
        .bind(id)
        .bind(&postal.region)
        .bind(&postal.phone)
        .bind(key)
        .execute(conn)
        .await
        .map(drop)
}

/// The next members and guests by id, without those who wait for activation.
pub async fn people_after(
    conn: &mut Conn,
    store: StoreId,
    after: CustomerId,
    count: u32,
) -> Result<Vec<(CustomerId, Person)>> {
    let rows = sqlx::query(
        "SELECT c.*, (SELECT name FROM customer_groups WHERE id = c.group_id) AS group_name FROM customers c
         WHERE c.store_id = $1 AND c.id > $2 AND c.pending_until IS NULL ORDER BY c.id LIMIT $3",
    );
    let read = |row: &AnyRow| {
        let person = Person {
            email: row.try_get("email")?,
            identity: Identity::from_row(row)?,
            details: Details::from_row(row)?,
            hash: row.try_get("password_hash")?,
            is_guest: flag(row, "is_guest")?,
            is_blocked: row.try_get::<Option<i64>, _>("blocked_at")?.is_some(),
            key: 0,
            group: row.try_get("group_name")?,
            group_pinned: flag(row, "group_pinned")?,
            created_at: row.try_get("created_at")?,
            last_sign_in_at: row.try_get("last_sign_in_at")?,
            proven_at: row.try_get("email_proven_at")?,
            roles: Roles::default(),
        };
        Ok((row.try_get("id")?, person))
    };
    rows.bind(store).bind(after).bind(i64::from(count)).fetch_all(conn).await?.iter().map(read).collect()
}

/// Keeps a later import from taking this account for a stranger's registration.
pub async fn mark_vetted(conn: &mut Conn, id: CustomerId) -> Result<()> {
    sqlx::query("UPDATE customers SET import_key = COALESCE(import_key, 0) WHERE id = $1 AND is_guest = 0")
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}

/// Whether the hash was still `from`.
pub async fn swap_hash(
    conn: &mut Conn,
    id: CustomerId,
    from: Option<&PasswordHash>,
    to: &PasswordHash,
) -> Result<bool> {
    sqlx::query("UPDATE customers SET password_hash = $3 WHERE id = $1 AND COALESCE(password_hash, '') = $2")
        .bind(id)
        .bind(from.map_or("", |hash| &hash.0))
        .bind(to)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

/// Some of those in any store, from a place that `seed` picks.
pub async fn fast_hashes(conn: &mut Conn, seed: u32, count: u32) -> Result<Vec<(CustomerId, PasswordHash)>> {
    sqlx::query_as(
        "SELECT id, password_hash FROM customers WHERE substr(password_hash, 1, 10) = '$old$fast$'
             AND id >= $1 % (SELECT id FROM customers WHERE substr(password_hash, 1, 10) = '$old$fast$' ORDER BY id DESC LIMIT 1)
         ORDER BY id LIMIT $2",
    )
    .bind(i64::from(seed)).bind(i64::from(count)).fetch_all(conn).await
}

pub async fn newest_with_fast_hash(conn: &mut Conn) -> Result<Option<i64>> {
    sqlx::query_scalar(
        "SELECT id FROM customers WHERE substr(password_hash, 1, 10) = '$old$fast$' ORDER BY id DESC LIMIT 1",
    )
    .fetch_optional(conn)
    .await
}

pub async fn count_old_hashes(conn: &mut Conn, store: StoreId) -> Result<i64> {
    sqlx::query_scalar(
        "SELECT COUNT(*) FROM customers WHERE store_id = $1 AND substr(password_hash, 1, 5) = '$old$'",
    )
    .bind(store)
    .fetch_one(conn)
    .await
}

/// Whether an import or staff made the account, rather than someone who merely typed its address.
pub async fn is_vetted(conn: &mut Conn, id: CustomerId) -> Result<bool> {
    let key = sqlx::query_scalar::<_, Option<i64>>("SELECT import_key FROM customers WHERE id = $1");
    Ok(key.bind(id).fetch_optional(conn).await?.flatten().is_some())
}
