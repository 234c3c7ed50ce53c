//! A signed-in customer proves the address that the account already has.

use crate::{
    db::{self, proofs::Purpose},
    domain::{Code, Customer},
    service::{
        Conflict, Result, Visit,
        access::{
            own_account,
            sessions::SignedIn,
            ways_in::{self, Event, With},
        },
        base::{
            codes,
            events::{self, Entry},
            limits::{self, Limit},
            mail::{self, Letter},
        },
    },
};

/// Whether a mailed code is waiting to be entered.
pub async fn is_awaiting_code(visit: &Visit, own: &SignedIn) -> Result<bool> {
    let mut conn = visit.app.db.read().await?;
    Ok(db::proofs::has_live(
        &mut conn,
        visit.store().id,
        own.customer().id,
        Purpose::OwnAddressCode,
        visit.now(),
    )
    .await?)
}

fn refuse_proven(customer: &Customer) -> Result<()> {
    customer.email_proven_at.map_or(Ok(()), |_| Err(Conflict::AlreadyProven.into()))
}

pub async fn request(visit: &Visit, own: &SignedIn) -> Result<()> {
    refuse_proven(own.customer())?;
    let (lifetime, mut tx) = (visit.app.settings.lifetimes.activation_code, visit.app.db.write().await?);
    limits::take_mail(visit, &mut tx, Limit::Resend, &own.customer().email).await?;
    let (mut tx, customer) = own_account::lock_own(visit, tx, own).await?;
    db::proofs::void(&mut tx, visit.store().id, customer.id, Purpose::OwnAddressCode, 0).await?;
    let (code, proof) = codes::issue(visit, &mut tx, &customer, codes::For::OwnAddress, lifetime).await?;
    mail::queue_with(
        visit,
        &mut tx,
        &customer,
        &customer.email,
        Letter::OwnAddressCode { code, lifetime },
        Some(proof),
    )
    .await?;
    visit.app.commit(tx).await
}

pub async fn confirm(visit: &Visit, own: &SignedIn, code: Code) -> Result<()> {
    refuse_proven(own.customer())?;
    let attempt = codes::Attempt::at(&own.customer().email, &code);
    let (tx, _) = codes::redeem(visit, Purpose::OwnAddressCode, Limit::ActivationCode, attempt).await?;
    let (mut tx, customer) = own_account::lock_own(visit, tx, own).await?;
    ways_in::prove_address(visit, &mut tx, &customer, Event::OwnProof, With::default()).await?;
    events::record(visit, &mut tx, Some(customer.id), Entry::updated(&["email_proven"])).await?;
    visit.app.commit(tx).await
}
