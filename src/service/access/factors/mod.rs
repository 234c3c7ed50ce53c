//! Passkeys and two-step sign-in, for customers and staff alike.

pub mod authenticator;
pub mod passkeys;
pub mod second_step;
pub(super) mod ticket;

use super::{
    owed, own_account,
    signed_in::{self, Holder, SignedIn},
    ways_in::{self, Event, Inventory, With},
};
use crate::{
    db::{self, Conn, Tx, sessions::SessionProof},
    domain::{Customer, CustomerId, Factors, Provider},
    service::{
        Conflict, Result, Visit,
        base::{
            events::{self, Action},
            limits::{Counter, Limit},
            mail::News,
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

/// The factors of single sign-on are its provider's business.
fn check_may_change(visit: &Visit, own: &SignedIn) -> Result<()> {
    if own.staff().is_some_and(|staff| staff.provider == Provider::Sso) {
        return Err(Conflict::ManagedElsewhere.into());
    }
    signed_in::require_fresh(visit, own)
}

/// Begins a change. Each sends a mail, so they are limited.
async fn edit(visit: &Visit, own: &SignedIn) -> Result<(Tx, Customer, Inventory)> {
    let limit = Counter::by_account(visit, Limit::FactorChange, own.customer());
    let (mut tx, customer) = own_account::edit_within(visit, own, &limit).await?;
    let before = Inventory::of(visit, &mut tx, customer.id).await?;
    Ok((tx, customer, before))
}

/// After a new factor, which this session has shown and the others have not.
async fn count_as_shown(visit: &Visit, tx: &mut Tx, own: &SignedIn, starts_second_step: bool) -> Result<()> {
    if starts_second_step {
        let with = With { session: Some(own), ..With::default() };
        ways_in::apply(visit, tx, own.customer().id, Event::SecondStepOn, with).await?;
    }
    let proof = SessionProof { showed_factor: true, ..own.session().proof };
    Ok(db::sessions::save_proof(tx, own.session_id(), proof).await?)
}

/// Records a change and tells the account's holder.
async fn announce(visit: &Visit, tx: &mut Tx, before: &Inventory, action: Action, news: News) -> Result<()> {
    events::record(visit, tx, Some(before.account()), action).await?;
    before.tell(visit, tx, news).await
}

/// After a removal.
async fn check_enough_left(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    if owed::factors_are_required(visit) && !of_account(visit, tx, customer.id).await?.has_any() {
        return Err(Conflict::LastFactor.into());
    }
    Ok(())
}

/// For a holder who has lost their device.
pub(in crate::service) async fn reset(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    if !of_account(visit, tx, customer.id).await?.has_any() {
        return Ok(());
    }
    let before = ways_in::apply(visit, tx, customer.id, Event::FactorsReset, With::default()).await?;
    for limit in [Limit::SecondStep, Limit::SecondStepDaily] {
        Counter::by_account(visit, limit, customer).empty(tx).await?;
    }
    announce(visit, tx, &before, Action::FactorsReset, News::FactorsReset).await
}
