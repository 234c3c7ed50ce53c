use super::{Conn, Error, Result, search_terms, types::flag};
use crate::domain::{
    Address, AddressId, Country, CustomerId, Postal, StoreId, Timestamp, VatCheck, VatNumber, VatStatus,
};
use sqlx::{FromRow, Row, any::AnyRow};

impl FromRow<'_, AnyRow> for Address {
    fn from_row(row: &AnyRow) -> Result<Self> {
        let postal = Postal {
            first_name: row.try_get("first_name")?,
            last_name: row.try_get("last_name")?,
            company: row.try_get("company")?,
            street: row.try_get::<&str, _>("street")?.lines().map(str::to_owned).collect(),
            city: row.try_get("city")?,
            region: row.try_get("region")?,
            postcode: row.try_get("postcode")?,
            country: Country::parse(row.try_get("country")?)
                .ok_or_else(|| Error::Decode("an unknown country".into()))?,
            phone: row.try_get("phone")?,
            vat_id: row.try_get("vat_id")?,
        };
        let status = match row.try_get::<Option<i64>, _>("vat_valid")? {
            None => VatStatus::NotChecked,
            Some(0) => VatStatus::Invalid,
            Some(_) => VatStatus::Valid,
        };
        let (checked_at, request_id) = (row.try_get("vat_checked_at")?, row.try_get("vat_request_id")?);
        let number = row.try_get::<Option<&str>, _>("vat_number")?.and_then(VatNumber::parse);
        Ok(Self {
            id: row.try_get("id")?,
            postal,
            default_billing: flag(row, "default_billing")?,
            default_shipping: flag(row, "default_shipping")?,
            vat: number.map(|number| VatCheck { number, status, checked_at, request_id }),
        })
    }
}

pub async fn of_customer(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Address>> {
    sqlx::query_as(
        "SELECT id, first_name, last_name, company, street, city, region, postcode, country, phone, vat_id,
                default_billing, default_shipping, vat_number, vat_valid, vat_checked_at, vat_request_id
         FROM addresses WHERE store_id = $1 AND customer_id = $2 ORDER BY id",
    )
    .bind(store)
    .bind(customer)
    .fetch_all(conn)
    .await
}

/// Adds an address, or changes the one with `id`. A VAT result stays for as long as its number does.
pub async fn save(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    id: Option<AddressId>,
    postal: &Postal,
    vat_number: Option<&VatNumber>,
) -> Result<AddressId> {
    const INSERT: &str = "
        INSERT INTO addresses (store_id, customer_id, first_name, last_name, company, street, city, region, postcode,
                               country, phone, vat_id, vat_number)
        VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13) RETURNING id";
    const UPDATE: &str = "
        UPDATE addresses
        SET first_name = $3, last_name = $4, company = $5, street = $6, city = $7, region = $8, postcode = $9,
            country = $10, phone = $11, vat_id = $12, vat_number = $13, is_unclaimed = 0,
            vat_valid = CASE WHEN vat_number = $13 THEN vat_valid END,
            vat_checked_at = CASE WHEN vat_number = $13 THEN vat_checked_at END,
            vat_request_id = CASE WHEN vat_number = $13 THEN vat_request_id END
        WHERE store_id = $1 AND customer_id = $2 AND id = $14 RETURNING id";
    let query = sqlx::query_scalar(if id.is_some() { UPDATE } else { INSERT })
        .bind(store)
        .bind(customer)
        .bind(&postal.first_name)
        .bind(&postal.last_name)
        .bind(&postal.company)
        .bind(postal.street.join("\n"))
        .bind(&postal.city)
        .bind(&postal.region)
        .bind(&postal.postcode)
        .bind(postal.country.code())
        .bind(&postal.phone)
        .bind(&postal.vat_id)
        .bind(vat_number.map(VatNumber::to_string));
    let id = id.into_iter().fold(query, |query, id| query.bind(id)).fetch_one(&mut *conn).await?;
    search_terms::refresh(conn, customer).await.map(|()| id)
}

/// Sets an address's two defaults, taking each from the address that had it.
pub async fn set_defaults(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    id: AddressId,
    billing: bool,
    shipping: bool,
) -> Result<()> {
    // In two steps, because the unique indexes are checked row by row.
    for sql in [
        "UPDATE addresses SET default_billing = default_billing * (1 - $4), default_shipping = default_shipping * (1 - $5)
         WHERE store_id = $1 AND customer_id = $2 AND id <> $3",
        "UPDATE addresses SET default_billing = $4, default_shipping = $5 WHERE store_id = $1 AND customer_id = $2 AND id = $3",
    ] {
        sqlx::query(sql).bind(store).bind(customer).bind(id).bind(i64::from(billing)).bind(i64::from(shipping)).execute(&mut *conn).await?;
    }
    Ok(())
}

/// Whether the customer had such an address.
pub async fn delete(conn: &mut Conn, store: StoreId, customer: CustomerId, id: AddressId) -> Result<bool> {
    let query = sqlx::query("DELETE FROM addresses WHERE store_id = $1 AND customer_id = $2 AND id = $3");
    let done = query.bind(store).bind(customer).bind(id).execute(&mut *conn).await?;
    search_terms::refresh(conn, customer).await.map(|()| done.rows_affected() > 0)
}

/// Whether the address still has the number that was checked.
pub async fn save_vat_result(
    conn: &mut Conn,
    store: StoreId,
    id: AddressId,
    number: &VatNumber,
    (valid, request_id): (bool, Option<&str>),
    now: Timestamp,
) -> Result<bool> {
    sqlx::query(
        "UPDATE addresses SET vat_valid = $4, vat_request_id = $5, vat_checked_at = $6
         WHERE store_id = $1 AND id = $2 AND vat_number = $3",
    )
    .bind(store)
    .bind(id)
    .bind(number.to_string())
    .bind(i64::from(valid))
    .bind(request_id)
    .bind(now)
    .execute(conn)
    .await
    .map(|done| done.rows_affected() > 0)
}

/// Marks one address, or else all of the customer's, as possibly a stranger's. Saving it takes the mark away.
pub async fn mark_unclaimed(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    id: Option<AddressId>,
) -> Result<()> {
    let query = sqlx::query(
        "UPDATE addresses SET is_unclaimed = 1, default_billing = 0, default_shipping = 0
         WHERE store_id = $1 AND customer_id = $2 AND id = COALESCE($3, id)",
    );
    query.bind(store).bind(customer).bind(id).execute(conn).await.map(drop)
}

pub async fn unclaimed(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<AddressId>> {
    let query = sqlx::query_scalar(
        "SELECT id FROM addresses WHERE store_id = $1 AND customer_id = $2 AND is_unclaimed = 1",
    );
    query.bind(store).bind(customer).fetch_all(conn).await
}
