//! Between a right password, or a provider's word, and the session.

use super::{announce, authenticator, of_account, ticket::resolve};
use crate::{
    domain::{Factor, Factors, Problem, SecondStepCode},
    service::{
        Error, Result, Visit,
        access::sessions::{self, Opened},
        base::{
            account,
            events::{self, Action, Entry},
            limits::{Counter, Limit},
            mail::FactorNews,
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
    let unspent = once::hold(visit, &mut tx, &ticket.id).await?.ok_or(Error::SecondStepExpired)?;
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

    unspent.spend(visit, &mut tx).await?;
    if factor == Factor::RecoveryCode {
        announce(visit, &mut tx, &customer, FactorNews::RecoveryCodeUsed).await?;
    }
    let opened = sessions::open(visit, &mut tx, customer.id, Some(factor)).await?;
    visit.app.commit(tx).await.map(|()| opened)
}
