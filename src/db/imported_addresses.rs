//! Postal addresses by the hundred, for imports and exports.

use super::{Conn, Result, many};
use crate::domain::{Address, AddressId, CustomerId, Postal, StoreId};
use sqlx::{FromRow, Row, query::Query};

pub struct NewAddress {
    pub postal: Postal,
    pub key: i64,
    pub defaults: [bool; 2],
}

/// Every address of these customers, in order, with its owner and its import key.
pub async fn books(
    conn: &mut Conn,
    store: StoreId,
    mut owners: Vec<CustomerId>,
) -> Result<Vec<(CustomerId, Address, Option<i64>)>> {
    owners.sort_unstable_by_key(|owner| owner.0);
    owners.dedup();
    let rows = many::among(
        conn,
        "SELECT * FROM addresses WHERE store_id = $1 AND customer_id IN",
        Some(store),
        owners,
    )
    .await?;
    let mut found = rows
        .iter()
        .map(|row| Ok((row.try_get("customer_id")?, Address::from_row(row)?, row.try_get("import_key")?)))
        .collect::<Result<Vec<_>>>()?;
    found.sort_unstable_by_key(|(_, address, _)| address.id.0);
    Ok(found)
}

fn optional_parts(postal: &Postal) -> [&Option<String>; 7] {
    let Postal { first_name, last_name, company, region, postcode, phone, vat_id, .. } = postal;
    [first_name, last_name, company, region, postcode, phone, vat_id]
}

pub async fn insert(conn: &mut Conn, store: StoreId, addresses: &[(CustomerId, NewAddress)]) -> Result<()> {
    let into =
        "addresses (first_name, last_name, company, region, postcode, phone, vat_id, street, city, country,
                    store_id, customer_id, import_key, default_billing, default_shipping)";
    let inserted = many::insert(
        conn,
        [into, ""],
        addresses,
        |statement, (owner, NewAddress { postal, key, defaults })| {
            let statement = optional_parts(postal).into_iter().fold(statement, Query::bind);
            let statement =
                statement.bind(postal.street.join("\n")).bind(&postal.city).bind(postal.country.code());
            [store.0, owner.0, *key, defaults[0].into(), defaults[1].into()]
                .into_iter()
                .fold(statement, Query::bind)
        },
    );
    inserted.await.map(drop)
}

/// Gives an address the parts that an earlier run left out.
pub async fn complete(conn: &mut Conn, id: AddressId, postal: &Postal, key: i64) -> Result<()> {
    let query = sqlx::query(
        "UPDATE addresses SET first_name = $1, last_name = $2, company = $3, region = $4, postcode = $5, phone = $6,
             vat_id = $7, import_key = $8 WHERE id = $9",
    );
    optional_parts(postal)
        .into_iter()
        .fold(query, Query::bind)
        .bind(key)
        .bind(id)
        .execute(conn)
        .await
        .map(drop)
}
