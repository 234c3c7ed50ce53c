//! Passkeys and two-step sign-in, for customers and staff alike.

pub mod authenticator;
pub mod passkeys;
pub mod second_step;
pub(super) mod ticket;

use super::{
    own_account,
    signed_in::{self, SignedIn},
};
use crate::{
    db::{self, Conn, Tx},
    domain::{Customer, CustomerId, Factors, Provider},
    service::{
        Conflict, Result, Visit,
        base::{
            events::{self, Action},
            limits::{Counter, Limit},
            mail::{self, FactorNews, Letter},
        },
    },
};

pub async fn list(visit: &Visit, own: &SignedIn) -> Result<Factors> {
    of_account(visit, &mut *visit.app.db.read().await?, own.customer().id).await
}

pub(in crate::service) async fn of_account(
    visit: &Visit,
    conn: &mut Conn,
    id: CustomerId,
) -> Result<Factors> {
    let authenticator = db::authenticators::summary(conn, visit.store().id, id).await?;
    Ok(Factors {
        passkeys: db::passkeys::of_customer(conn, visit.store().id, id).await?,
        authenticator_since: authenticator.map(|(since, _)| since),
        recovery_codes_left: authenticator.map_or(0, |(_, left)| left),
    })
}

/// Whether the accounts of this store must have a factor.
pub(in crate::service) fn are_required(visit: &Visit) -> bool {
    visit.is_among_staff() && visit.app.settings.staff.needs_second_factor
}

/// The factors of single sign-on are its provider's business.
fn check_may_change(visit: &Visit, own: &SignedIn) -> Result<()> {
    if own.staff().is_some_and(|staff| staff.provider == Provider::Sso) {
        return Err(Conflict::ManagedElsewhere.into());
    }
    signed_in::require_fresh(visit, own)
}

/// Begins a change. Each sends a mail, so they are limited.
async fn edit(visit: &Visit, own: &SignedIn) -> Result<(Tx, Customer)> {
    own_account::edit_within(visit, own, &Counter::by_account(visit, Limit::FactorChange, own.customer()))
        .await
}

/// Records a change and tells the account's owner.
async fn announce(visit: &Visit, tx: &mut Tx, customer: &Customer, news: FactorNews) -> Result<()> {
    let action = match news {
        FactorNews::PasskeyAdded => Action::PasskeyAdded,
        FactorNews::PasskeyRemoved => Action::PasskeyRemoved,
        FactorNews::AuthenticatorOn => Action::AuthenticatorOn,
        FactorNews::AuthenticatorOff => Action::AuthenticatorOff,
        FactorNews::RecoveryCodesMade => Action::RecoveryCodesMade,
        FactorNews::RecoveryCodeUsed => Action::RecoveryCodeUsed,
        FactorNews::FactorsReset => Action::FactorsReset,
    };
    events::record(visit, tx, Some(customer.id), action).await?;
    // A fixed account has no address.
    let staff = if visit.is_among_staff() { db::staff::by_id(tx, customer.id).await? } else { None };
    if staff.is_none_or(|staff| staff.email().is_some()) {
        mail::queue(visit, tx, customer, Letter::Factor(news)).await?;
    }
    Ok(())
}

/// After a removal.
async fn check_enough_left(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    if are_required(visit) && !of_account(visit, tx, customer.id).await?.has_any() {
        return Err(Conflict::LastFactor.into());
    }
    Ok(())
}

pub(in crate::service) async fn remove_passkeys(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
) -> Result<()> {
    if db::passkeys::delete(tx, visit.store().id, customer.id, None).await? {
        announce(visit, tx, customer, FactorNews::PasskeyRemoved).await?;
    }
    Ok(())
}

/// When an address is first proven. An app lets nobody in by itself, so it stays where the shop vouches for the account.
pub(in crate::service) async fn remove_unproven(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
) -> Result<()> {
    remove_passkeys(visit, tx, customer).await?;
    if !db::imported::is_vetted(tx, customer.id).await?
        && db::authenticators::delete(tx, visit.store().id, customer.id).await?
    {
        announce(visit, tx, customer, FactorNews::AuthenticatorOff).await?;
    }
    Ok(())
}

/// For an owner who has lost their device. Whoever has it now is signed out.
pub(in crate::service) async fn reset(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    let store = visit.store().id;
    let had_passkeys = db::passkeys::delete(tx, store, customer.id, None).await?;
    if db::authenticators::delete(tx, store, customer.id).await? || had_passkeys {
        db::sessions::delete_all(tx, store, customer.id, None).await?;
        for limit in [Limit::SecondStep, Limit::SecondStepDaily] {
            Counter::by_account(visit, limit, customer).empty(tx).await?;
        }
        announce(visit, tx, customer, FactorNews::FactorsReset).await?;
    }
    Ok(())
}
