//! Postal addresses by the hundred, for imports and exports.

use super::{
    Conn, Result,
    many::{self, Value, maybe_text, number, text},
};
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

pub async fn insert(conn: &mut Conn, store: StoreId, addresses: &[(CustomerId, NewAddress)]) -> Result<()> {
    let inserted =
        many::insert(conn, "addresses", addresses, |(owner, NewAddress { postal, key, defaults })| {
            [
                ("store_id", number(store.0)),
                ("customer_id", number(owner.0)),
                ("import_key", number(*key)),
                ("first_name", maybe_text(postal.first_name.as_ref())),
                ("last_name", maybe_text(postal.last_name.as_ref())),
                ("company", maybe_text(postal.company.as_ref())),
                ("street", text(postal.street.join("\n"))),
                ("city", text(&postal.city)),
                ("region", maybe_text(postal.region.as_ref())),
                ("postcode", maybe_text(postal.postcode.as_ref())),
                ("country", text(postal.country.code())),
                ("phone", maybe_text(postal.phone.as_ref())),
                ("vat_id", maybe_text(postal.vat_id.as_ref())),
                ("default_billing", Value::Flag(defaults[0])),
                ("default_shipping", Value::Flag(defaults[1])),
            ]
        });
    // The conflict can only be with a default that the customer has just chosen. A second run sees it.
    if inserted.await? < addresses.len() as u64 {
        Err(sqlx::Error::Protocol("an address book changed during the import".to_owned()))
    } else {
        Ok(())
    }
}

/// Gives an address the parts that an earlier run left out or misread.
pub async fn complete(conn: &mut Conn, id: AddressId, postal: &Postal, key: i64) -> Result<()> {
    let query = sqlx::query(
        "UPDATE addresses SET first_name = $1, last_name = $2, company = $3, region = $4, postcode = $5, phone = $6,
             vat_id = $7, street = $8, city = $9, import_key = $10 WHERE id = $11",
    );
    let Postal { first_name, last_name, company, region, postcode, phone, vat_id, .. } = postal;
    let query = [first_name, last_name, company, region, postcode, phone, vat_id]
        .into_iter()
        .fold(query, Query::bind)
        .bind(postal.street.join("\n"))
        .bind(&postal.city);
    query.bind(key).bind(id).execute(conn).await.map(drop)
}
