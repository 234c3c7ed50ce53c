//! Accounts that wait for their e-mail address to be proven.

use super::guest_records;
use crate::{
    db::{self, Conn, Tx, attempts::Bucket},
    domain::{Customer, Email, Identity, PasswordHash, Seconds},
    service::{
        Result, Visit,
        base::{
            account::{self, void_claims},
            answers::Answers,
            events::{self, Action},
            limits, mail,
        },
    },
};
use anyhow::Context;

const LAPSES_REMEMBERED_FOR: Seconds = Seconds::days(90);

/// One row for each time that the address has been pending. The rows outlast the account.
fn history(visit: &Visit, email: &Email) -> Bucket {
    Bucket {
        store: visit.store().id,
        action: "pending_again",
        subject: visit.digest("limit", email.as_str()),
    }
}

/// Whether an earlier pending account at this address lapsed before today's was made.
pub async fn has_lapsed_before(visit: &Visit, conn: &mut Conn, email: &Email) -> Result<bool> {
    Ok(db::attempts::full_until(conn, &history(visit, email), 2, visit.now()).await?.is_some())
}

/// Makes an account that holds nothing but its address, which is free and locked, until it is activated.
pub async fn create_pending(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<Customer> {
    let (store, now) = (visit.store().id, visit.now());
    let id =
        db::customers::create_pending(tx, store, email, now, now + visit.app.settings.lifetimes.registration)
            .await?;
    let (history, until) = (history(visit, email), now + LAPSES_REMEMBERED_FOR);
    db::attempts::insert(tx, &history, &visit.digest("limit", ""), until).await?;
    Ok(db::customers::by_id(tx, store, id, now).await?.context("a new account cannot be read back")?)
}

/// Locks the account at an address, or makes a pending one.
pub async fn lock_or_create(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<Customer> {
    let mut customer = match account::lock(visit, tx, email).await? {
        Some(customer) => {
            // As for a new address, or the next account's id would tell them apart.
            db::customers::skip_id(tx, visit.store().id, visit.now()).await?;
            customer
        }
        None => {
            let customer = create_pending(visit, tx, email).await?;
            events::record(visit, tx, Some(customer.id), Action::Registered).await.map(|()| customer)?
        }
    };
    take_language(visit, tx, &mut customer).await.map(|()| customer)
}

/// A pending account gets the language in which it was last asked for.
pub async fn take_language(visit: &Visit, tx: &mut Tx, customer: &mut Customer) -> Result<()> {
    if let Some(language) = visit.asked_language().filter(|_| customer.is_pending()) {
        db::customers::set_language(tx, visit.store().id, customer.id, &language).await?;
        customer.language = Some(language);
    }
    Ok(())
}

/// Opens a pending account to whoever has just proven its address.
pub async fn activate(
    visit: &Visit,
    tx: &mut Tx,
    customer: &mut Customer,
    identity: Identity,
    hash: Option<&PasswordHash>,
    answers: Answers,
) -> Result<()> {
    let store = visit.store().id;
    db::customers::activate(tx, store, customer.id, &identity).await?;
    db::customers::mark_proven(tx, store, customer.id, visit.now()).await?;
    (customer.identity, customer.email_proven_at) = (identity, Some(visit.now()));
    db::customers::set_password(tx, store, customer.id, hash).await?;
    answers.open_account(visit, tx, customer).await?;
    void_claims(visit, tx, customer).await?;
    db::attempts::empty(tx, &history(visit, &customer.email)).await?;
    limits::unlock(visit, tx, customer).await?;
    events::record(visit, tx, Some(customer.id), Action::Activated).await?;
    guest_records::merge_all(visit, tx, customer).await?;
    mail::welcome(visit, tx, customer).await
}
