//! Between a right password, or a provider's word, and the session.

use super::{announce, are_required, authenticator, of_account};
use crate::{
    crypto::random,
    db::{self, Conn},
    domain::{Customer, CustomerId, Factor, Factors, Problem, SecondStepCode, Seconds},
    service::{
        Error, Result, Visit, account,
        events::{self, Action, Entry},
        limits::{self, Counter, Limit},
        mail::FactorNews,
        sessions::{self, Opened},
    },
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

const LIFETIME: Seconds = Seconds::minutes(10);
const PURPOSE: &str = "second_step";

/// Says that the first step was passed. The visitor keeps it, sealed.
#[derive(Serialize, Deserialize)]
struct Ticket {
    id: String,
    customer: i64,
    password_version: i64,
}

/// Fails with a ticket when the account has a second step. A passkey makes one only where a factor is required.
pub(in crate::service) async fn refuse_if_due(visit: &Visit, conn: &mut Conn, id: CustomerId) -> Result<()> {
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

async fn resolve(visit: &Visit, conn: &mut Conn, sealed: &SecretString) -> Result<(Ticket, Customer)> {
    let ticket: Ticket = visit.unseal(PURPOSE, sealed.expose_secret()).ok_or(Error::SecondStepExpired)?;
    let customer =
        db::customers::by_id(conn, visit.store().id, CustomerId(ticket.customer), visit.now()).await?;
    let customer = customer.filter(|customer| customer.password_version == ticket.password_version);
    Ok((ticket, customer.ok_or(Error::SecondStepExpired)?))
}

/// What the holder of a ticket can be asked for.
pub async fn choices(visit: &Visit, ticket: &SecretString) -> Result<Factors> {
    let mut conn = visit.app.db.read().await?;
    let (_, customer) = resolve(visit, &mut conn, ticket).await?;
    of_account(visit, &mut conn, customer.id).await
}

/// A wrong code leaves the ticket unspent.
pub async fn finish(visit: &Visit, ticket: &SecretString, code: &SecondStepCode) -> Result<Opened> {
    let (ticket, customer) = resolve(visit, &mut *visit.app.db.read().await?, ticket).await?;
    // Recovery codes are too long to guess, so the daily limit spares them.
    let (factor, limits) = match code {
        SecondStepCode::Authenticator(_) => {
            (Factor::Authenticator, &[Limit::SecondStep, Limit::SecondStepDaily][..])
        }
        SecondStepCode::Recovery(_) => (Factor::RecoveryCode, &[Limit::SecondStep][..]),
    };
    let counters: Vec<_> = limits.iter().map(|limit| Counter::by_account(visit, *limit, &customer)).collect();

    let mut tx = visit.app.db.write().await?;
    for counter in &counters {
        counter.hold(&mut tx).await?;
    }
    let once = limits::hold_once(visit, &mut tx, &ticket.id).await?.ok_or(Error::SecondStepExpired)?;
    let customer =
        account::lock_unchanged(visit, &mut tx, &customer).await?.ok_or(Error::SecondStepExpired)?;
    let is_right = match code {
        SecondStepCode::Authenticator(code) => {
            authenticator::spend(visit, &mut tx, customer.id, code).await?
        }
        SecondStepCode::Recovery(code) => {
            authenticator::spend_recovery_code(visit, &mut tx, customer.id, code).await?
        }
    };
    if !is_right {
        for counter in &counters {
            counter.count(&mut tx, "").await?;
        }
        events::audit(visit, &mut tx, Entry::about(customer.id, Action::SignInFailed).detail(factor.name()))
            .await?;
        visit.app.commit(tx).await?;
        return Err(Error::field("code", Problem::SecondStepWrong));
    }

    once.count(&mut tx, "").await?;
    if factor == Factor::RecoveryCode {
        announce(visit, &mut tx, &customer, FactorNews::RecoveryCodeUsed).await?;
    }
    let opened = sessions::open(visit, &mut tx, customer.id, Some(factor)).await?;
    visit.app.commit(tx).await.map(|()| opened)
}
