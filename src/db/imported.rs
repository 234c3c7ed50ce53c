//! Customers by the hundred, for imports and exports.

use super::{
    Conn, Result, details, ids,
    many::{self, Value, maybe_text, number, text},
    own_fields,
    types::flag,
};
use crate::domain::{
    Consent, CustomerId, Details, Email, FieldValues, Identity, OldId, PasswordHash, Roles, StoreId,
    Timestamp,
};
use sqlx::{FromRow, Row, any::AnyRow};
use std::collections::{HashMap, HashSet};

#[derive(Clone)]
pub struct Person {
    /// These two are only in Latchkey's own files.
    pub id: Option<CustomerId>,
    pub uid: Option<String>,
    pub old_id: Option<OldId>,
    pub email: Email,
    pub identity: Identity,
    pub details: Details,
    pub own_fields: FieldValues,
    pub hash: Option<PasswordHash>,
    pub is_guest: bool,
    pub is_blocked: bool,
    /// Tells apart the guests of one address. 0 for a member.
    pub key: i64,
    pub group: Option<String>,
    pub group_pinned: bool,
    pub consent: Option<Consent>,
    pub created_at: Option<Timestamp>,
    pub last_sign_in_at: Option<Timestamp>,
    pub proven_at: Option<Timestamp>,
    /// Of staff.
    pub roles: Roles,
}

impl Person {
    pub fn new(email: Email, identity: Identity) -> Self {
        Self {
            id: None,
            uid: None,
            old_id: None,
            details: Details::default(),
            own_fields: FieldValues::new(),
            hash: None,
            is_guest: false,
            is_blocked: false,
            key: 0,
            group: None,
            group_pinned: false,
            consent: None,
            created_at: None,
            last_sign_in_at: None,
            proven_at: None,
            roles: Roles::default(),
            email,
            identity,
        }
    }
}

/// A customer who is here already, and whom a row may be about.
pub struct Existing {
    pub id: CustomerId,
    pub uid: Option<String>,
    pub email: Email,
    pub key: i64,
    pub hash: Option<PasswordHash>,
    /// Anyone may have made it, so an import takes its place.
    pub is_unproven_registration: bool,
    /// An import or staff made it.
    pub is_vetted: bool,
    pub is_imported: bool,
    /// It is vetted, and nobody has set or removed its password since.
    pub has_untouched_password: bool,
    pub has_changed_email: bool,
    pub has_old_id: bool,
    pub is_proven: bool,
    pub is_pending: bool,
    pub is_blocked: bool,
    /// `None` when it is the default group. Beside it, whether it is pinned.
    pub group: (Option<String>, bool),
    pub consent: Option<Consent>,
    pub own_fields: FieldValues,
    /// One of those has been changed here.
    pub was_edited: bool,
    pub created_at: Timestamp,
}

/// Staff and registrations leave the event `customer.registered`, and an import does not.
macro_rules! select_existing {
    ($condition:literal) => {
        concat!(
            "SELECT c.*, (SELECT name FROM customer_groups WHERE id = c.group_id AND is_default = 0) AS group_name,
                 (SELECT MIN(id) FROM events WHERE customer_id = c.id AND kind || '' = 'customer.registered') AS registered,
                 (SELECT MIN(id) FROM events WHERE customer_id = c.id AND kind || '' = 'customer.updated' AND changed_fields LIKE '%fields.%') AS edited
             FROM customers c WHERE store_id = $1 AND ",
            $condition
        )
    };
}

fn existing(row: &AnyRow) -> Result<Existing> {
    let is_set = |column| row.try_get::<Option<i64>, _>(column).map(|number| number.is_some());
    let has_text = |column| row.try_get::<Option<&str>, _>(column).map(|text| text.is_some());
    let (is_vetted, is_proven) = (is_set("import_key")?, is_set("email_proven_at")?);
    let (is_pending, is_blocked) = (is_set("pending_until")?, is_set("blocked_at")?);
    Ok(Existing {
        id: row.try_get("id")?,
        uid: row.try_get("uid")?,
        email: row.try_get("email")?,
        key: row.try_get::<Option<i64>, _>("import_key")?.unwrap_or(0),
        hash: row.try_get("password_hash")?,
        is_unproven_registration: is_pending || !(is_vetted || is_proven || is_blocked),
        is_imported: is_vetted && !is_set("registered")?,
        has_untouched_password: is_vetted && row.try_get::<i64, _>("password_version")? == 0,
        has_changed_email: has_text("imported_email")?,
        has_old_id: has_text("old_id")?,
        was_edited: is_set("edited")?,
        group: (row.try_get("group_name")?, flag(row, "group_pinned")?),
        consent: details::consent(row)?,
        own_fields: own_fields::of_row(row)?,
        created_at: row.try_get("created_at")?,
        is_vetted,
        is_proven,
        is_pending,
        is_blocked,
    })
}

/// The members and the imported guests at these people's addresses.
pub async fn at_addresses(conn: &mut Conn, store: StoreId, people: &[&Person]) -> Result<Vec<Existing>> {
    let mut rows = Vec::new();
    for (sql, is_guest) in [
        (select_existing!("is_guest = 0 AND email IN"), false),
        (select_existing!("is_guest = 1 AND import_key IS NOT NULL AND email IN"), true),
    ] {
        let emails = people
            .iter()
            .filter(|person| person.is_guest == is_guest)
            .map(|person| person.email.clone())
            .collect();
        rows.extend(many::among(conn, sql, Some(store), emails).await?);
    }
    rows.iter().map(existing).collect()
}

pub async fn with_uids(conn: &mut Conn, store: StoreId, uids: Vec<String>) -> Result<Vec<Existing>> {
    many::among(conn, select_existing!("uid IN"), Some(store), uids).await?.iter().map(existing).collect()
}

/// Those of these people's addresses that an imported member has since changed for another.
pub async fn left_behind(conn: &mut Conn, store: StoreId, people: &[&Person]) -> Result<HashSet<String>> {
    let any =
        sqlx::query("SELECT 1 FROM customers WHERE store_id = $1 AND imported_email IS NOT NULL LIMIT 1");
    if any.bind(store).fetch_optional(&mut *conn).await?.is_none() {
        return Ok(HashSet::new());
    }
    let sql = "SELECT imported_email FROM customers WHERE store_id = $1 AND imported_email IS NOT NULL AND imported_email IN";
    let emails = people.iter().map(|person| person.email.clone()).collect();
    many::among(conn, sql, Some(store), emails).await?.iter().map(|row| row.try_get(0)).collect()
}

/// Those that an account or a registration holds, unless it is among `leaving`, and those that are a member's e-mail address.
pub async fn taken_usernames(
    conn: &mut Conn,
    store: StoreId,
    keys: Vec<String>,
    leaving: &[CustomerId],
) -> Result<HashSet<String>> {
    let mut taken = HashSet::new();
    for sql in [
        "SELECT id, username_key FROM customers WHERE store_id = $1 AND username_key IN",
        "SELECT customer_id, username_key FROM registrations WHERE store_id = $1 AND username_key IN",
    ] {
        for row in many::among(conn, sql, Some(store), keys.clone()).await? {
            taken.extend((!leaving.contains(&row.try_get(0)?)).then_some(row.try_get(1)?));
        }
    }
    let sql = "SELECT id, email FROM customers
               WHERE store_id = $1 AND is_guest = 0 AND COALESCE(import_key, email_proven_at) IS NOT NULL AND email IN";
    for row in many::among(conn, sql, Some(store), keys.into_iter().filter(|key| key.contains('@')).collect())
        .await?
    {
        taken.insert(row.try_get(1)?);
    }
    Ok(taken)
}

pub struct NewPerson<'a> {
    pub person: &'a Person,
    /// The one that they keep, if any.
    pub id: Option<CustomerId>,
    pub uid: String,
    pub group: i64,
}

fn values<'a>(new: &'a NewPerson<'_>, store: StoreId, now: Timestamp) -> [(&'static str, Value<'a>); 28] {
    let person @ Person { identity, details, old_id, .. } = new.person;
    let (username, time) =
        (identity.username.as_ref(), |at: Option<Timestamp>| Value::Number(at.map(|at| at.0)));
    // Another system's "no" may only mean that nobody asked.
    let consent = person.consent.as_ref().filter(|consent| consent.is_given || person.uid.is_some());
    [
        ("id", Value::Number(new.id.map(|id| id.0))),
        ("store_id", number(store.0)),
        ("uid", text(&new.uid)),
        ("email", text(person.email.as_str())),
        ("username", Value::Text(username.map(|name| name.as_str().into()))),
        ("username_key", Value::Text(username.map(|name| name.key().into()))),
        ("first_name", text(&identity.first_name)),
        ("last_name", text(&identity.last_name)),
        ("password_hash", maybe_text(person.hash.as_ref().map(|hash| &hash.0))),
        ("is_guest", Value::Flag(person.is_guest)),
        ("blocked_at", time(person.is_blocked.then_some(now))),
        ("import_key", number(person.key)),
        ("group_id", number(new.group)),
        ("group_pinned", Value::Flag(person.group_pinned)),
        ("created_at", time(person.created_at.or(Some(now)))),
        ("last_sign_in_at", time(person.last_sign_in_at)),
        ("email_proven_at", time(person.proven_at)),
        ("language", maybe_text(details.language.as_ref())),
        ("date_of_birth", maybe_text(details.date_of_birth.as_ref())),
        ("gender", maybe_text(details.gender.as_ref())),
        ("phone", maybe_text(details.phone.as_ref())),
        ("tax_number", maybe_text(details.tax_number.as_ref())),
        ("own_fields", Value::Text(own_fields::stored(&person.own_fields).map(Into::into))),
        ("old_id", maybe_text(old_id.as_ref().map(|old| &old.id))),
        ("old_system", maybe_text(old_id.as_ref().map(|old| &old.system))),
        ("marketing_consent", Value::Flag(consent.is_some_and(|consent| consent.is_given))),
        ("marketing_consent_at", time(consent.map(|consent| consent.at))),
        ("marketing_consent_source", maybe_text(consent.map(|consent| &consent.source))),
    ]
}

/// Returns the id of each, unless they met a conflict.
pub async fn insert_people(
    conn: &mut Conn,
    store: StoreId,
    people: &[NewPerson<'_>],
    now: Timestamp,
) -> Result<Vec<Option<CustomerId>>> {
    let (keeping, counted): (Vec<_>, Vec<_>) = people.iter().partition(|new| new.id.is_some());
    let mut inserted = 0;
    for some in [&keeping, &counted] {
        inserted += many::insert(conn, "customers", some, |new| values(new, store, now)).await?;
    }
    // SQLite has one writer at a time, so the ids that it has just counted out are in a row.
    if inserted == people.len() as u64 && conn.backend_name() == "SQLite" {
        let mut next = (ids::last(conn).await? + 1 - counted.len() as i64..).map(CustomerId);
        return Ok(people.iter().map(|new| new.id.or_else(|| next.next())).collect());
    }
    let (sql, uids) = (
        "SELECT uid, email, id FROM customers WHERE store_id = $1 AND uid IN",
        people.iter().map(|new| new.uid.clone()),
    );
    let rows = many::among(conn, sql, Some(store), uids.collect()).await?;
    let mut made = rows
        .iter()
        .map(|row| Ok(([row.try_get(0)?, row.try_get(1)?], row.try_get(2)?)))
        .collect::<Result<HashMap<[&str; 2], _>>>()?;
    Ok(people.iter().map(|new| made.remove(&[&new.uid, new.person.email.as_str()])).collect())
}

/// What a later run adds to a customer who is here already.
#[derive(Default, PartialEq)]
pub struct Addition<'a> {
    pub old_id: Option<&'a OldId>,
    pub proven_at: Option<Timestamp>,
    pub group: Option<i64>,
    pub consent: Option<&'a Consent>,
    /// All of them, with those that were there.
    pub own_fields: Option<FieldValues>,
}

pub async fn add(conn: &mut Conn, id: CustomerId, addition: &Addition<'_>) -> Result<()> {
    let Addition { old_id, proven_at, group, consent, own_fields } = addition;
    sqlx::query(
        "UPDATE customers SET old_id = COALESCE($2, old_id), old_system = COALESCE($3, old_system),
             email_proven_at = COALESCE(email_proven_at, CASE WHEN imported_email IS NULL THEN $4 END),
             group_id = COALESCE($5, group_id), marketing_consent = COALESCE($6, marketing_consent),
             marketing_consent_at = COALESCE($7, marketing_consent_at),
             marketing_consent_source = COALESCE($8, marketing_consent_source), own_fields = COALESCE($9, own_fields)
         WHERE id = $1",
    )
    .bind(id)
    .bind(old_id.map(|old| &old.id))
    .bind(old_id.map(|old| &old.system))
    .bind(proven_at)
    .bind(group)
    .bind(consent.map(|consent| i64::from(consent.is_given)))
    .bind(consent.map(|consent| consent.at))
    .bind(consent.map(|consent| &consent.source))
    .bind(own_fields.as_ref().and_then(own_fields::stored))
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
) -> Result<Vec<Person>> {
    let rows = sqlx::query(
        "SELECT c.*, (SELECT name FROM customer_groups WHERE id = c.group_id) AS group_name FROM customers c
         WHERE c.store_id = $1 AND c.id > $2 AND c.pending_until IS NULL ORDER BY c.id LIMIT $3",
    );
    let read = |row: &AnyRow| {
        Ok(Person {
            id: row.try_get("id")?,
            uid: row.try_get("uid")?,
            old_id: details::old_id(row)?,
            email: row.try_get("email")?,
            identity: Identity::from_row(row)?,
            details: Details::from_row(row)?,
            own_fields: own_fields::of_row(row)?,
            hash: row.try_get("password_hash")?,
            is_guest: flag(row, "is_guest")?,
            is_blocked: row.try_get::<Option<i64>, _>("blocked_at")?.is_some(),
            key: 0,
            group: row.try_get("group_name")?,
            group_pinned: flag(row, "group_pinned")?,
            consent: details::consent(row)?,
            created_at: row.try_get("created_at")?,
            last_sign_in_at: row.try_get("last_sign_in_at")?,
            proven_at: row.try_get("email_proven_at")?,
            roles: Roles::default(),
        })
    };
    rows.bind(store).bind(after).bind(i64::from(count)).fetch_all(conn).await?.iter().map(read).collect()
}

/// The e-mail address that a vetted account had before its first change.
pub async fn first_email(conn: &mut Conn, id: CustomerId) -> Result<Option<Email>> {
    let email = sqlx::query_scalar::<_, Option<Email>>("SELECT imported_email FROM customers WHERE id = $1");
    Ok(email.bind(id).fetch_optional(conn).await?.flatten())
}

/// Keeps a later import from taking this account for a stranger's registration.
pub async fn mark_vetted(conn: &mut Conn, id: CustomerId) -> Result<()> {
    sqlx::query("UPDATE customers SET import_key = COALESCE(import_key, 0) WHERE id = $1 AND is_guest = 0")
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}

/// Whether an import or staff made the account, rather than someone who merely typed its address.
pub async fn is_vetted(conn: &mut Conn, id: CustomerId) -> Result<bool> {
    let key = sqlx::query_scalar::<_, Option<i64>>("SELECT import_key FROM customers WHERE id = $1");
    Ok(key.bind(id).fetch_optional(conn).await?.flatten().is_some())
}
