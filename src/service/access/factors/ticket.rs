//! The ticket that a visitor holds between the first step of a sign-in and the second.

use super::are_required;
use crate::{
    crypto::random,
    db::{self, Conn},
    domain::{Customer, CustomerId, Seconds},
    service::{Error, Result, Visit},
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

const LIFETIME: Seconds = Seconds::minutes(10);

const PURPOSE: &str = "second_step";

/// Says that the first step was passed. The visitor keeps it, sealed.
#[derive(Serialize, Deserialize)]
pub struct Ticket {
    pub id: String,
    customer: i64,
    password_version: i64,
}

/// Fails with a ticket when the account has a second step. A passkey makes one only where a factor is required.
pub async fn refuse_if_due(visit: &Visit, conn: &mut Conn, id: CustomerId) -> Result<()> {
    let store = visit.store().id;
    let is_due = db::authenticators::sealed_secret(conn, store, id).await?.is_some()
        || (are_required(visit) && !db::passkeys::of_customer(conn, store, id).await?.is_empty());
    if !is_due {
        return Ok(());
    }
    let customer = db::customers::by_id(conn, store, id, visit.now()).await?;
    let customer = customer.filter(|customer| customer.blocked_at.is_none()).ok_or(Error::Blocked)?;
    let ticket = Ticket { id: random::id(), customer: id.0, password_version: customer.password_version };
    Err(Error::SecondStepNeeded(visit.seal(PURPOSE, &ticket, LIFETIME)?.into()))
}

pub async fn resolve(visit: &Visit, conn: &mut Conn, sealed: &SecretString) -> Result<(Ticket, Customer)> {
    let ticket: Ticket = visit.unseal(PURPOSE, sealed.expose_secret()).ok_or(Error::SecondStepExpired)?;
    let customer =
        db::customers::by_id(conn, visit.store().id, CustomerId(ticket.customer), visit.now()).await?;
    let customer = customer.filter(|customer| customer.password_version == ticket.password_version);
    Ok((ticket, customer.ok_or(Error::SecondStepExpired)?))
}
