//! Between a right password, or a provider's word, and the session.

use super::{announce, authenticator, of_account, ticket::resolve};
use crate::{
    db::Tx,
    domain::{Customer, Factor, Factors, Problem, SecondStepCode},
    service::{
        Error, Result, Visit,
        access::{
            owed::Shown,
            sessions::{self, Opened},
            ways_in::Inventory,
        },
        base::{
            account,
            events::{self, Action, Entry},
            limits::{self, Counter, Limit},
            mail::News,
            once,
        },
    },
};
use secrecy::SecretString;

/// What the holder of a ticket can be asked for.
pub async fn choices(visit: &Visit, ticket: &SecretString) -> Result<Factors> {
    let mut conn = visit.app.db.read().await?;
    let (_, customer) = resolve(visit, &mut conn, ticket).await?;
    of_account(visit, &mut conn, customer.id).await
}

/// A wrong code leaves the ticket unspent.
pub async fn finish(visit: &Visit, ticket: &SecretString, code: &SecondStepCode) -> Result<Opened> {
    let (ticket, customer) = resolve(visit, &mut *visit.app.db.read().await?, ticket).await?;
    let (mut tx, factor) = check(visit, &customer, code, Some(&ticket.id)).await?;
    let opened =
        sessions::open(visit, &mut tx, customer.id, Shown { factor: Some(factor), ..ticket.shown }).await?;
    visit.app.commit(tx).await.map(|()| opened)
}

/// Spends a right code, and the ticket if there is one. Hands over the open transaction, with the account locked.
pub(in crate::service) async fn check(
    visit: &Visit,
    customer: &Customer,
    code: &SecondStepCode,
    ticket: Option<&str>,
) -> Result<(Tx, Factor)> {
    // Recovery codes are too long to guess, so the daily limit spares them.
    let (factor, limits) = match code {
        SecondStepCode::Authenticator(_) => {
            (Factor::Authenticator, &[Limit::SecondStep, Limit::SecondStepDaily][..])
        }
        SecondStepCode::Recovery(_) => (Factor::RecoveryCode, &[Limit::SecondStep][..]),
    };
    let counters: Vec<_> = limits.iter().map(|limit| Counter::by_account(visit, *limit, customer)).collect();

    let mut tx = visit.app.db.write().await?;
    for counter in &counters {
        counter.hold(&mut tx).await?;
    }
    let by_client = Counter::by_address(visit, Limit::SignIn);
    let client_has_room = limits::is_within(by_client.hold(&mut tx).await)?;
    let id = account::lock_unchanged(visit, &mut tx, customer).await?.ok_or(Error::SecondStepExpired)?.id;
    let unspent = match ticket {
        Some(ticket) => Some(once::hold(visit, &mut tx, ticket).await?.ok_or(Error::SecondStepExpired)?),
        None => None,
    };
    let is_right = match code {
        SecondStepCode::Authenticator(code) => authenticator::spend(visit, &mut tx, id, code).await?,
        SecondStepCode::Recovery(code) => {
            authenticator::spend_recovery_code(visit, &mut tx, id, code).await?
        }
    };
    if !is_right {
        for counter in counters.iter().chain(client_has_room.then_some(&by_client)) {
            counter.count(&mut tx, "").await?;
        }
        events::audit(visit, &mut tx, Entry::about(id, Action::SignInFailed).detail(factor.name())).await?;
        visit.app.commit(tx).await?;
        return Err(Error::field("code", Problem::SecondStepWrong));
    }

    if let Some(unspent) = unspent {
        unspent.spend(visit, &mut tx).await?;
    }
    if factor == Factor::RecoveryCode {
        let before = Inventory::of(visit, &mut tx, id).await?;
        announce(visit, &mut tx, &before, Action::RecoveryCodeUsed, News::RecoveryCodeUsed).await?;
    }
    Ok((tx, factor))
}
