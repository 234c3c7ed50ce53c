//! The session check: from a cookie or a token to who is signed in.

use super::tokens::{self, Kind};
use crate::{
    crypto::{Flaw, random},
    db::{self, Conn, sessions::Session},
    domain::{Provider, Seconds, Timestamp},
    service::{
        App, Error, Result, Visit,
        access::{
            factors,
            owed::{self, Owed},
            signed_in::{Holder, Shopper, SignedIn},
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
    let flaw = match tokens::session_id(visit, Kind::Customer, token) {
        Ok(id) => return by_id(visit, &id).await,
        Err(flaw) => flaw,
    };
    let visit = &visit.among_staff();
    match tokens::session_id(visit, Kind::Backend, token) {
        Ok(id) => by_id(visit, &id).await,
        Err(as_staff) => Err(refused("token", if flaw == Flaw::Forged { as_staff } else { flaw })),
    }
}

pub(in crate::service) fn refused(what: &str, flaw: Flaw) -> Error {
    tracing::debug!("a {what} was refused: {}", flaw.name());
    Error::NotSignedIn
}

/// For a session that was not found by its id or cookie digest. Telling why takes a query, so only the debug log gets one.
async fn missed(visit: &Visit, what: &str, key: &str) -> Result<SignedIn> {
    let has_row = tracing::enabled!(tracing::Level::DEBUG)
        && db::sessions::exists(&mut *visit.app.db.read().await?, visit.store().id, key).await?;
    Err(refused(what, if has_row { Flaw::Expired } else { Flaw::Ended }))
}

pub async fn guest_by_token(visit: &Visit, token: &str) -> Result<Shopper> {
    named_by(visit, &mut *visit.app.db.read().await?, Kind::Guest, token)
        .await?
        .map(Shopper)
        .ok_or(Error::NotSignedIn)
}

pub async fn by_cookie(visit: &Visit, cookie: &str) -> Result<SignedIn> {
    if !random::is_token(cookie.trim_start_matches(STAFF_COOKIE_PREFIX)) {
        return Err(refused("cookie", Flaw::Forged));
    }
    let among_staff = is_staff_cookie(cookie).then(|| visit.among_staff());
    let visit = among_staff.as_ref().unwrap_or(visit);
    let (digest, now) = (visit.digest("session", cookie), visit.now());
    let session = visit.app.db.sessions_by_cookie.find(visit.store().id, &digest.0, now).await?;
    let in_use =
        session.filter(|session| now < session.last_used_at + visit.app.settings.lifetimes.unused_cookie);
    match in_use {
        Some(session) => admit(visit, session).await,
        None => missed(visit, "cookie", &digest.0).await,
    }
}

/// For a caller that has checked a token of this session.
pub(in crate::service) async fn by_id(visit: &Visit, id: &str) -> Result<SignedIn> {
    let session = visit.app.db.sessions_by_id.find(visit.store().id, id, visit.now()).await?;
    match session.filter(|session| !session.customer.is_guest) {
        Some(session) => admit(visit, session).await,
        None => missed(visit, "token", id).await,
    }
}

pub(super) async fn named_by(
    visit: &Visit,
    conn: &mut Conn,
    kind: Kind,
    token: &str,
) -> Result<Option<Arc<Session>>> {
    let Ok(id) = tokens::session_id(visit, kind, token) else { return Ok(None) };
    let session = db::sessions::by_id(conn, visit.store().id, &id, visit.now()).await?;
    Ok(session.filter(|session| session.customer.is_guest == (kind == Kind::Guest)))
}

/// The last part of the check, for a session whose row is live.
async fn admit(visit: &Visit, session: Arc<Session>) -> Result<SignedIn> {
    let signed_in = if visit.is_among_staff() {
        current_staff(visit, session).await?
    } else {
        // A customer's session has passed any second step, since turning one on ends the others.
        let owed = Owed::new(visit, None, session.proof);
        SignedIn::new(session, None, owed)
    };
    record_use(visit, signed_in.session()).await?;
    visit.speak_to(signed_in.customer());
    Ok(signed_in)
}

/// Asks Keycloak again when its token has expired, since that can change the roles or end the session.
async fn current_staff(visit: &Visit, session: Arc<Session>) -> Result<SignedIn> {
    let own = signed_in_as(visit, &mut *visit.app.db.read().await?, session.clone()).await?;
    if own.staff().is_none_or(|staff| staff.provider != Provider::Sso) {
        return Ok(own);
    }
    sso_grant::keep_fresh(visit, &session.id, session.customer.id).await?;
    signed_in_as(visit, &mut *visit.app.db.read().await?, session).await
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

/// Fails for a staff member whom the settings no longer vouch for.
pub(super) async fn signed_in_as(visit: &Visit, conn: &mut Conn, session: Arc<Session>) -> Result<SignedIn> {
    let (id, mut staff, mut factors) = (session.customer.id, None, None);
    if visit.is_among_staff() {
        let found = db::staff::by_id(conn, id).await?.filter(|staff| providers::vouch_for(visit, staff));
        let found = found.ok_or_else(|| refused("staff session", Flaw::Ended))?;
        // The factors of single sign-on are its provider's business.
        if owed::factors_are_required(visit) && found.provider != Provider::Sso {
            factors = Some(factors::of_account(visit, conn, id).await?);
        }
        staff = Some(found);
    }
    let owed = Owed::new(visit, factors.as_ref(), session.proof);
    Ok(SignedIn::new(session, staff, owed))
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
