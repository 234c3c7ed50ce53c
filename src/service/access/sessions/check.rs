//! The session check: from a cookie or a token to who is signed in.

use super::tokens::{self, Kind};
use crate::{
    db::{self, Conn, sessions::Session},
    domain::{Provider, Seconds, Staff, Timestamp},
    service::{
        App, Error, Result, Visit,
        access::{
            factors,
            signed_in::{Shopper, SignedIn},
            staff::{providers, sso_grant},
        },
    },
};
use std::sync::Arc;

/// Use is recorded no more finely than this, which keeps most requests from writing.
const RECORD_USE_EVERY: Seconds = Seconds::minutes(1);

/// Tells a staff member's cookie from a customer's without a look into the database.
pub(super) const STAFF_COOKIE_PREFIX: &str = "staff.";

pub fn is_staff_cookie(cookie: &str) -> bool {
    cookie.starts_with(STAFF_COOKIE_PREFIX)
}

pub async fn by_token(visit: &Visit, token: &str) -> Result<SignedIn> {
    if let Some(id) = tokens::session_id(visit, Kind::Customer, token) {
        return by_id(visit, &id).await;
    }
    let visit = &visit.among_staff();
    by_id(visit, &tokens::session_id(visit, Kind::Backend, token).ok_or(Error::NotSignedIn)?).await
}

pub async fn guest_by_token(visit: &Visit, token: &str) -> Result<Shopper> {
    named_by(visit, &mut *visit.app.db.read().await?, Kind::Guest, token)
        .await?
        .map(Shopper)
        .ok_or(Error::NotSignedIn)
}

pub async fn by_cookie(visit: &Visit, cookie: &str) -> Result<SignedIn> {
    let among_staff = is_staff_cookie(cookie).then(|| visit.among_staff());
    let visit = among_staff.as_ref().unwrap_or(visit);
    let (digest, now) = (visit.digest("session", cookie), visit.now());
    let session = visit.app.db.sessions_by_cookie.find(visit.store().id, &digest.0, now).await?;
    let in_use =
        session.filter(|session| now < session.last_used_at + visit.app.settings.lifetimes.unused_cookie);
    admit(visit, in_use.ok_or(Error::NotSignedIn)?).await
}

/// For a caller that has checked a token of this session.
pub(in crate::service) async fn by_id(visit: &Visit, id: &str) -> Result<SignedIn> {
    let session = visit.app.db.sessions_by_id.find(visit.store().id, id, visit.now()).await?;
    admit(visit, session.filter(|session| !session.customer.is_guest).ok_or(Error::NotSignedIn)?).await
}

pub(super) async fn named_by(
    visit: &Visit,
    conn: &mut Conn,
    kind: Kind,
    token: &str,
) -> Result<Option<Arc<Session>>> {
    let Some(id) = tokens::session_id(visit, kind, token) else { return Ok(None) };
    let session = db::sessions::by_id(conn, visit.store().id, &id, visit.now()).await?;
    Ok(session.filter(|session| session.customer.is_guest == (kind == Kind::Guest)))
}

/// The last part of the check, for a session whose row is live.
async fn admit(visit: &Visit, session: Arc<Session>) -> Result<SignedIn> {
    let staff = if visit.is_among_staff() { current_staff(visit, &session).await? } else { None };
    record_use(visit, &session).await?;
    visit.speak_to(&session.customer);
    Ok(SignedIn::new(session, staff))
}

/// Asks Keycloak again when its token has expired, since that can change the roles or end the session.
async fn current_staff(visit: &Visit, session: &Session) -> Result<Option<Arc<Staff>>> {
    let staff = staff_of(visit, &mut *visit.app.db.read().await?, session).await?;
    if staff.as_ref().is_none_or(|staff| staff.provider != Provider::Sso) {
        return Ok(staff);
    }
    sso_grant::keep_fresh(visit, &session.id, session.customer.id).await?;
    staff_of(visit, &mut *visit.app.db.read().await?, session).await
}

async fn record_use(visit: &Visit, session: &Session) -> Result<()> {
    let interval = RECORD_USE_EVERY.min(Seconds(visit.app.settings.lifetimes.unused_cookie.0 / 10));
    if session.last_used_at + interval < visit.now() {
        let mut tx = visit.app.db.write().await?;
        db::sessions::touch(&mut tx, visit.store().id, &session.id, visit.now()).await?;
        visit.app.commit(tx).await?;
    }
    Ok(())
}

/// `None` for a customer. Fails for a staff member whom the settings no longer vouch for.
pub(super) async fn staff_of(
    visit: &Visit,
    conn: &mut Conn,
    session: &Session,
) -> Result<Option<Arc<Staff>>> {
    if !visit.is_among_staff() {
        return Ok(None);
    }
    let staff = db::staff::by_id(conn, session.customer.id).await?;
    let mut staff = staff.filter(|staff| providers::vouch_for(visit, staff)).ok_or(Error::NotSignedIn)?;
    if factors::are_required(visit) && staff.provider != Provider::Sso {
        staff.owes_factor = !factors::of_account(visit, conn, staff.id()).await?.has_any();
    }
    Ok(Some(staff.into()))
}

/// A session is of no use once its cookie and its last token have lapsed.
pub(in crate::service) fn dead_if_unused_since(app: &App, now: Timestamp) -> Timestamp {
    let lifetimes = &app.settings.lifetimes;
    now - lifetimes
        .unused_cookie
        .max(lifetimes.access_token)
        .max(lifetimes.panel_token)
        .max(lifetimes.guest_token)
        - RECORD_USE_EVERY
}
