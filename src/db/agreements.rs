//! The record of what customers have agreed to.

use super::{Conn, Error, Result};
use crate::domain::{Agreement, AgreementKind, Consent, CustomerId, StoreId};

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    agreement: &Agreement,
) -> Result<()> {
    let query = sqlx::query(
        "INSERT INTO agreements (store_id, customer_id, kind, source, wording, version, made_at) VALUES ($1, $2, $3, $4, $5, $6, $7)",
    );
    let Agreement { kind, at, source, wording, version } = agreement;
    let query = query.bind(store).bind(customer).bind(kind.name()).bind(source).bind(wording).bind(version);
    query.bind(at).execute(conn).await.map(drop)
}

/// The oldest first.
pub async fn of_customer(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<Vec<Agreement>> {
    let query = sqlx::query_as(
        "SELECT kind, made_at, source, wording, version FROM agreements WHERE store_id = $1 AND customer_id = $2 ORDER BY id",
    );
    let read = |(kind, at, source, wording, version): (String, _, _, _, _)| {
        let kind = AgreementKind::named(&kind)
            .ok_or_else(|| Error::Decode("an unknown kind of agreement".into()))?;
        Ok(Agreement { kind, at, source, wording, version })
    };
    query.bind(store).bind(customer).fetch_all(conn).await?.into_iter().map(read).collect()
}

/// The last word on marketing, which every read of a customer has.
pub async fn set_consent(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    consent: &Consent,
) -> Result<()> {
    let query = sqlx::query(
        "UPDATE customers SET marketing_consent = $3, marketing_consent_at = $4, marketing_consent_source = $5
         WHERE store_id = $1 AND id = $2",
    );
    let query = query.bind(store).bind(customer).bind(i64::from(consent.is_given)).bind(consent.at);
    query.bind(&consent.source).execute(conn).await.map(drop)
}
