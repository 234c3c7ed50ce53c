//! The ticket that a visitor holds between the first step of a sign-in and the second.

use crate::{
    crypto::random,
    db::{self, Conn, Tx},
    domain::{Customer, CustomerId, Seconds, Social},
    service::{Error, Result, Visit, access::owed::Shown, base::once},
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

const LIFETIME: Seconds = Seconds::minutes(10);

const PURPOSE: &str = "second_step";

/// Says that the first step was passed. The visitor keeps it, sealed.
#[derive(Serialize, Deserialize)]
pub(in crate::service) struct Ticket {
    pub id: String,
    customer: i64,
    password_version: i64,
    #[serde(default)]
    pub shown: Shown,
}

pub(in crate::service) async fn issue(
    visit: &Visit,
    conn: &mut Conn,
    id: CustomerId,
    shown: Shown,
) -> Result<SecretString> {
    let customer = db::customers::by_id(conn, visit.store().id, id, visit.now()).await?;
    let customer = customer.filter(|customer| customer.blocked_at.is_none()).ok_or(Error::Blocked)?;
    let ticket =
        Ticket { id: random::id(), customer: id.0, password_version: customer.password_version, shown };
    Ok(visit.seal(PURPOSE, &ticket, LIFETIME)?.into())
}

pub(in crate::service) async fn resolve(
    visit: &Visit,
    conn: &mut Conn,
    sealed: &SecretString,
) -> Result<(Ticket, Customer)> {
    let ticket: Ticket = visit.unseal(PURPOSE, sealed.expose_secret()).ok_or(Error::SecondStepExpired)?;
    let customer =
        db::customers::by_id(conn, visit.store().id, CustomerId(ticket.customer), visit.now()).await?;
    let customer = customer.filter(|customer| customer.password_version == ticket.password_version);
    Ok((ticket, customer.ok_or(Error::SecondStepExpired)?))
}

/// Spends a ticket of this account that waits to link a provider. Any other ticket is of no concern to a passkey.
pub(super) async fn take_link(
    visit: &Visit,
    tx: &mut Tx,
    sealed: &SecretString,
    id: CustomerId,
) -> Result<Option<(Social, String)>> {
    let ticket = match resolve(visit, tx, sealed).await {
        Ok((ticket, customer)) if customer.id == id && ticket.shown.link.is_some() => ticket,
        Ok(_) | Err(Error::SecondStepExpired) => return Ok(None),
        Err(error) => return Err(error),
    };
    let Some(unspent) = once::hold(visit, tx, &ticket.id).await? else { return Ok(None) };
    unspent.spend(visit, tx).await.map(|()| ticket.shown.link)
}
