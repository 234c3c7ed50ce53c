use super::{Conn, Result, own_fields, search_terms, types::flag};
use crate::domain::{Consent, CustomerId, Details, FieldValues, OldId, StoreId, Timestamp};
use sqlx::{FromRow, Row, any::AnyRow};

/// What an account holds beyond that which every request needs.
#[derive(Clone, Debug)]
pub struct Profile {
    pub details: Details,
    pub group: String,
    pub group_id: i64,
    pub group_pinned: bool,
    pub avatar_id: Option<String>,
    pub created_at: Timestamp,
    pub last_sign_in_at: Option<Timestamp>,
    pub(crate) old_id: Option<OldId>,
    pub(crate) consent: Option<Consent>,
    pub(crate) own_fields: FieldValues,
}

/// All but the language, which is among a customer's own columns.
macro_rules! profile_columns {
    () => {
        "c.date_of_birth, c.gender, c.phone, c.tax_number, c.created_at, c.last_sign_in_at,
         c.old_id, c.old_system, c.marketing_consent, c.marketing_consent_at, c.marketing_consent_source,
         c.own_fields, c.group_id, c.group_pinned, g.name AS group_name, a.id AS avatar_id"
    };
}
macro_rules! profile_joins {
    () => {
        "JOIN customer_groups g ON g.id = c.group_id LEFT JOIN avatars a ON a.customer_id = c.id"
    };
}
pub(super) use {profile_columns, profile_joins};

impl FromRow<'_, AnyRow> for Details {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            language: row.try_get("language")?,
            date_of_birth: row.try_get("date_of_birth")?,
            gender: row.try_get("gender")?,
            phone: row.try_get("phone")?,
            tax_number: row.try_get("tax_number")?,
        })
    }
}

impl FromRow<'_, AnyRow> for Profile {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            details: Details::from_row(row)?,
            group: row.try_get("group_name")?,
            group_id: row.try_get("group_id")?,
            group_pinned: flag(row, "group_pinned")?,
            avatar_id: row.try_get("avatar_id")?,
            created_at: row.try_get("created_at")?,
            last_sign_in_at: row.try_get("last_sign_in_at")?,
            old_id: old_id(row)?,
            consent: consent(row)?,
            own_fields: own_fields::of_row(row)?,
        })
    }
}

pub(super) fn old_id(row: &AnyRow) -> Result<Option<OldId>> {
    let Some(id) = row.try_get("old_id")? else { return Ok(None) };
    Ok(Some(OldId { id, system: row.try_get("old_system")? }))
}

pub(super) fn consent(row: &AnyRow) -> Result<Option<Consent>> {
    let Some(at) = row.try_get("marketing_consent_at")? else { return Ok(None) };
    Ok(Some(Consent {
        is_given: flag(row, "marketing_consent")?,
        at,
        source: row.try_get("marketing_consent_source")?,
    }))
}

pub async fn of_customer(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Option<Profile>> {
    sqlx::query_as(concat!(
        "SELECT c.language, ",
        profile_columns!(),
        " FROM customers c ",
        profile_joins!(),
        " WHERE c.store_id = $1 AND c.id = $2"
    ))
    .bind(store)
    .bind(customer)
    .fetch_optional(conn)
    .await
}

pub async fn save(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    [first, last]: [&str; 2],
    details: &Details,
) -> Result<()> {
    sqlx::query(
        "UPDATE customers
         SET first_name = $3, last_name = $4, language = $5, date_of_birth = $6, gender = $7, phone = $8, tax_number = $9
         WHERE store_id = $1 AND id = $2",
    )
    .bind(store)
    .bind(customer)
    .bind(first)
    .bind(last)
    .bind(&details.language)
    .bind(&details.date_of_birth)
    .bind(&details.gender)
    .bind(&details.phone)
    .bind(&details.tax_number)
    .execute(&mut *conn)
    .await?;
    search_terms::refresh(conn, customer).await
}
