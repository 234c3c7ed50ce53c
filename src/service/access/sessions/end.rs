//! Signing out.

use super::check::is_staff_cookie;
use crate::{
    db,
    service::{
        Result, Visit,
        access::{
            owed::Owed,
            signed_in::{Holder, SignedIn},
            staff::sso_grant,
        },
        base::events::{self, Action},
    },
};

pub async fn sign_out(visit: &Visit, holder: &impl Holder) -> Result<()> {
    let session = holder.session();
    let mut tx = visit.app.db.write().await?;
    if db::sessions::delete(&mut tx, visit.store().id, session.customer.id, &session.id).await? {
        events::record(visit, &mut tx, Some(session.customer.id), Action::SignedOut).await?;
        // A shop that has used the session is told at once, and not at the next poll.
        tx.has_queued_work = true;
    }
    visit.app.commit(tx).await
}

pub enum Ended {
    Nothing,
    Customer,
    /// With the address that ends their session at Keycloak too.
    Staff(Option<url::Url>),
}

/// Asks no provider first, so that signing out works while one is down.
pub async fn end_by_cookie(visit: &Visit, cookie: &str) -> Result<Ended> {
    let home = if is_staff_cookie(cookie) { visit.among_staff() } else { visit.clone() };
    let session = visit
        .app
        .db
        .sessions_by_cookie
        .find(home.store().id, &home.digest("session", cookie).0, visit.now())
        .await?;
    let Some(session) = session else { return Ok(Ended::Nothing) };
    let mut conn = visit.app.db.read().await?;
    let (ended, staff) = match home.is_among_staff() {
        true => (
            Ended::Staff(sso_grant::logout_url(visit, &mut conn, &session.id).await?),
            db::staff::by_id(&mut conn, session.customer.id).await?,
        ),
        false => (Ended::Customer, None),
    };
    drop(conn);
    let owed = Owed::new(&home, None, session.proof);
    let own = SignedIn::new(session, staff, owed);
    sign_out(&visit.of_account(&own), &own).await.map(|()| ended)
}
