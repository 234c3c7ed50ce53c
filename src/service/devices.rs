//! Where a customer is signed in, and what has happened to their account.

use super::{
    Error, Result, Visit, account,
    events::{self, Event},
    sessions::{self, SignedIn},
};
use crate::{
    crypto::random,
    db,
    domain::{Activity, Device},
};

const RECENT_EVENTS: u32 = 20;

/// The most recently used first.
pub async fn list(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<Device>> {
    let (now, mut conn) = (visit.now(), visit.app.db.read().await?);
    let used_since = sessions::dead_if_unused_since(&visit.app, now);
    Ok(db::sessions::of_customer(&mut conn, visit.store().id, signed_in.customer().id, now, used_since)
        .await?)
}

pub async fn recent_security_events(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<Activity>> {
    let mut conn = visit.app.db.read().await?;
    Ok(db::events::newest_of_kinds(
        &mut conn,
        visit.store().id,
        signed_in.customer().id,
        &events::SECURITY_KINDS,
        RECENT_EVENTS,
    )
    .await?)
}

pub async fn end(visit: &Visit, signed_in: &SignedIn, session_id: &str) -> Result<()> {
    let (mut tx, customer) = account::edit(visit, signed_in).await?;
    if !random::is_id(session_id)
        || !db::sessions::delete(&mut tx, visit.store().id, customer.id, session_id).await?
    {
        return Err(Error::NotFound);
    }
    events::record(visit, &mut tx, Some(customer.id), Event::SessionsEnded).await?;
    visit.app.commit(tx).await
}

pub async fn end_others(visit: &Visit, signed_in: &SignedIn) -> Result<()> {
    let (mut tx, customer) = account::edit(visit, signed_in).await?;
    db::sessions::delete_all(&mut tx, visit.store().id, customer.id, Some(signed_in.session_id())).await?;
    events::record(visit, &mut tx, Some(customer.id), Event::SessionsEnded).await?;
    visit.app.commit(tx).await
}
