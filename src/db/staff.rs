//! What sets a staff account apart from its row in `customers`.

use super::{Conn, Error, Result, customers::columns};
use crate::domain::{Colleague, Customer, CustomerId, Provider, Role, Roles, Staff};
use sqlx::{FromRow, Row, any::AnyRow};

macro_rules! select_staff {
    ($rest:literal) => {
        concat!(
            "SELECT s.provider, s.roles, s.outside_name, s.stamp, c.last_sign_in_at, ",
            columns!(),
            " FROM staff s JOIN customers c ON c.id = s.id ",
            $rest
        )
    };
}

/// The name of the staff member whose id is in a column.
macro_rules! name_of {
    ($column:literal) => {
        concat!(
            "(SELECT trim(first_name || ' ' || last_name) FROM customers WHERE store_id = 0 AND id = ",
            $column,
            ")"
        )
    };
}
pub(super) use name_of;

pub(super) fn colleague(row: &AnyRow, id: &str, name: &str) -> Result<Colleague> {
    Ok(Colleague { id: row.try_get(id)?, name: row.try_get(name)? })
}

impl FromRow<'_, AnyRow> for Staff {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            account: Customer::from_row(row)?,
            provider: Provider::named(row.try_get("provider")?)
                .ok_or_else(|| Error::Decode("an unknown provider".into()))?,
            roles: row.try_get::<&str, _>("roles")?.split(',').filter_map(Role::parse).collect(),
            outside_name: row.try_get("outside_name")?,
            stamp: row.try_get("stamp")?,
            last_sign_in_at: row.try_get("last_sign_in_at")?,
            owes_factor: false,
        })
    }
}

fn stored(roles: &Roles) -> String {
    roles.iter().map(|role| role.id().to_string()).collect::<Vec<_>>().join(",")
}

pub async fn all(conn: &mut Conn) -> Result<Vec<Staff>> {
    sqlx::query_as(select_staff!("ORDER BY s.id")).fetch_all(conn).await
}

pub async fn by_id(conn: &mut Conn, id: CustomerId) -> Result<Option<Staff>> {
    sqlx::query_as(select_staff!("WHERE s.id = $1")).bind(id).fetch_optional(conn).await
}

pub async fn by_subject(conn: &mut Conn, provider: Provider, subject: &str) -> Result<Option<Staff>> {
    sqlx::query_as(select_staff!("WHERE s.provider = $1 AND s.subject = $2"))
        .bind(provider.name())
        .bind(subject)
        .fetch_optional(conn)
        .await
}

pub async fn insert(
    conn: &mut Conn,
    id: CustomerId,
    provider: Provider,
    subject: Option<&str>,
    roles: &Roles,
) -> Result<()> {
    sqlx::query("INSERT INTO staff (id, provider, subject, roles) VALUES ($1, $2, $3, $4)")
        .bind(id)
        .bind(provider.name())
        .bind(subject)
        .bind(stored(roles))
        .execute(conn)
        .await
        .map(drop)
}

pub async fn set_roles(conn: &mut Conn, id: CustomerId, roles: &Roles) -> Result<()> {
    sqlx::query("UPDATE staff SET roles = $2 WHERE id = $1")
        .bind(id)
        .bind(stored(roles))
        .execute(conn)
        .await
        .map(drop)
}

pub async fn describe_outsider(
    conn: &mut Conn,
    id: CustomerId,
    name: &str,
    stamp: Option<&str>,
) -> Result<()> {
    sqlx::query("UPDATE staff SET outside_name = $2, stamp = $3 WHERE id = $1")
        .bind(id)
        .bind(name)
        .bind(stamp)
        .execute(conn)
        .await
        .map(drop)
}
