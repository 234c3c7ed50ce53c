//! Where a customer is signed in, and what has happened to their account.

use crate::{
    crypto::random,
    db::{self, Conn},
    domain::{Activity, Customer, Device},
    service::{
        Error, Result, Visit,
        access::{
            own_account,
            sessions::{self, SignedIn},
        },
        base::events::{self, Action},
    },
};

const RECENT_EVENTS: u32 = 20;

/// The most recently used first.
pub async fn list(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<Device>> {
    of_customer(visit, &mut *visit.app.db.read().await?, signed_in.customer()).await
}

pub(in crate::service) async fn of_customer(
    visit: &Visit,
    conn: &mut Conn,
    customer: &Customer,
) -> Result<Vec<Device>> {
    let used_since = sessions::dead_if_unused_since(&visit.app, visit.now());
    Ok(db::sessions::of_customer(conn, visit.store().id, customer.id, visit.now(), used_since).await?)
}

pub async fn recent_security_events(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<Activity>> {
    let mut conn = visit.app.db.read().await?;
    Ok(db::events::newest_of_kinds(
        &mut conn,
        visit.store().id,
        signed_in.customer().id,
        &events::security_kinds(visit),
        RECENT_EVENTS,
    )
    .await?)
}

pub async fn end(visit: &Visit, signed_in: &SignedIn, session_id: &str) -> Result<()> {
    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    if !random::is_id(session_id)
        || !db::sessions::delete(&mut tx, visit.store().id, customer.id, session_id).await?
    {
        return Err(Error::NotFound);
    }
    events::record(visit, &mut tx, Some(customer.id), Action::SessionsEnded).await?;
    visit.app.commit(tx).await
}

pub async fn end_others(visit: &Visit, signed_in: &SignedIn) -> Result<()> {
    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    db::sessions::delete_all(&mut tx, visit.store().id, customer.id, Some(signed_in.session_id())).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::SessionsEnded).await?;
    visit.app.commit(tx).await
}
