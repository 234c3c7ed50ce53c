//! Sessions, and the cookies and tokens that name them.

use super::{
    App, Error, Result, Visit,
    events::{self, Event},
};
use crate::{
    crypto::random,
    db::{
        self, Conn, Tx,
        sessions::{NewSession, Session},
    },
    domain::{Customer, CustomerId, PasswordHash, Seconds, Timestamp},
};
use anyhow::Context;
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

pub const BROWSER_REMEMBERED_FOR: Seconds = Seconds::days(365);

/// Use is recorded no more finely than this, which keeps most requests from writing.
const TOUCH_INTERVAL: Seconds = Seconds::minutes(1);

/// Proof that a customer is signed in. Only this module can make one.
#[derive(Clone, Debug)]
pub struct SignedIn(Session);

impl SignedIn {
    pub fn customer(&self) -> &Customer {
        &self.0.customer
    }

    pub fn session_id(&self) -> &str {
        &self.0.id
    }
}

/// A new session, with the values of its cookies.
pub struct Opened {
    pub signed_in: SignedIn,
    pub cookie: SecretString,
    pub browser: SecretString,
}

#[derive(Serialize, Deserialize)]
struct AccessClaims {
    /// Makes each token differ from one issued in the same second.
    #[serde(default)]
    jti: String,
    sub: String,
    sid: String,
    user_id: i64,
    data: AccessData,
}

#[derive(Serialize, Deserialize)]
struct AccessData {
    #[serde(rename = "userId")]
    user_id: String,
    #[serde(rename = "type")]
    kind: Kind,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Customer,
}

pub(super) async fn open(
    visit: &Visit,
    tx: &mut Tx,
    customer: CustomerId,
    rehashed: Option<&PasswordHash>,
) -> Result<Opened> {
    let (store, now) = (visit.store().id, visit.now());
    let (id, cookie) = (random::id(), random::token());
    let session = NewSession {
        id: &id,
        customer,
        cookie: &visit.digest("session", cookie.expose_secret()),
        user_agent: &visit.user_agent,
        address: &visit.address.to_string(),
        now,
        expires_at: now + visit.app.settings.lifetimes.session,
    };
    db::sessions::insert(tx, store, &session).await?;
    let browser = remember_browser(visit, tx, customer).await?;
    db::customers::record_sign_in(tx, store, customer, now, rehashed).await?;
    events::record(visit, tx, Some(customer), Event::SignedIn).await?;
    let session =
        db::sessions::by_id(tx, store, &id, now).await?.context("a new session cannot be read back")?;
    Ok(Opened { signed_in: SignedIn(session), cookie, browser })
}

/// Returns the value for the browser's cookie.
async fn remember_browser(visit: &Visit, tx: &mut Tx, customer: CustomerId) -> Result<SecretString> {
    let browser = visit.browser.clone().unwrap_or_else(random::token);
    let digest = visit.digest("browser", browser.expose_secret());
    db::known_browsers::remember(
        tx,
        visit.store().id,
        customer,
        &digest,
        visit.now() + BROWSER_REMEMBERED_FOR,
    )
    .await?;
    Ok(browser)
}

/// After a new password: ends the sessions and forgets the browsers of whoever knew the old one.
/// This browser stays known, and the value for its cookie is returned.
pub(super) async fn shut_out_others(
    visit: &Visit,
    tx: &mut Tx,
    customer: CustomerId,
    keep: Option<&SignedIn>,
) -> Result<SecretString> {
    db::sessions::delete_all(tx, visit.store().id, customer, keep.map(SignedIn::session_id)).await?;
    db::known_browsers::forget_all(tx, visit.store().id, customer).await?;
    remember_browser(visit, tx, customer).await
}

/// A session is of no use once its cookie and its last token have lapsed.
pub(super) fn dead_if_unused_since(app: &App, now: Timestamp) -> Timestamp {
    let lifetimes = &app.settings.lifetimes;
    now - lifetimes.unused_cookie.max(lifetimes.access_token).max(lifetimes.panel_token) - TOUCH_INTERVAL
}

pub(super) async fn knows_browser(
    visit: &Visit,
    conn: &mut Conn,
    customer: &Customer,
    browser: &SecretString,
) -> Result<bool> {
    let digest = visit.digest("browser", browser.expose_secret());
    Ok(db::known_browsers::knows(conn, visit.store().id, customer.id, &digest, visit.now()).await?)
}

/// Never outlives its session.
pub fn access_token(visit: &Visit, SignedIn(session): &SignedIn, lifetime: Seconds) -> Result<SecretString> {
    let id = session.customer.id.0;
    let data = AccessData { user_id: id.to_string(), kind: Kind::Customer };
    let claims =
        AccessClaims { jti: random::id(), sub: id.to_string(), sid: session.id.clone(), user_id: id, data };
    let now = visit.now();
    Ok(visit.tenant.access_key.sign(claims, now, session.expires_at.min(now + lifetime))?)
}

/// What the panel API wants beside the cookie. Only a page that saw the sign-in's reply has it.
pub fn nonce(visit: &Visit, signed_in: &SignedIn) -> String {
    visit.digest("nonce", signed_in.session_id()).0
}

/// The claims only name the session. Who is signed in comes from its row.
pub async fn by_token(visit: &Visit, token: &str) -> Result<SignedIn> {
    let claims: AccessClaims =
        visit.tenant.access_key.verify(token, visit.now()).ok_or(Error::NotSignedIn)?;
    if !random::is_id(&claims.sid) {
        return Err(Error::NotSignedIn);
    }
    let session =
        db::sessions::by_id(&mut *visit.app.db.read().await?, visit.store().id, &claims.sid, visit.now())
            .await?;
    touch(visit, session.ok_or(Error::NotSignedIn)?).await
}

pub async fn by_cookie(visit: &Visit, cookie: &str) -> Result<SignedIn> {
    let (digest, now) = (visit.digest("session", cookie), visit.now());
    let session =
        db::sessions::by_cookie(&mut *visit.app.db.read().await?, visit.store().id, &digest, now).await?;
    let in_use =
        session.filter(|session| now < session.last_used_at + visit.app.settings.lifetimes.unused_cookie);
    touch(visit, in_use.ok_or(Error::NotSignedIn)?).await
}

async fn touch(visit: &Visit, session: Session) -> Result<SignedIn> {
    let interval = TOUCH_INTERVAL.min(Seconds(visit.app.settings.lifetimes.unused_cookie.0 / 10));
    if session.last_used_at + interval < visit.now() {
        let mut tx = visit.app.db.write().await?;
        db::sessions::touch(&mut tx, visit.store().id, &session.id, visit.now()).await?;
        visit.app.commit(tx).await?;
    }
    Ok(SignedIn(session))
}

pub async fn sign_out(visit: &Visit, SignedIn(session): &SignedIn) -> Result<()> {
    let mut tx = visit.app.db.write().await?;
    if db::sessions::delete(&mut tx, visit.store().id, session.customer.id, &session.id).await? {
        events::record(visit, &mut tx, Some(session.customer.id), Event::SignedOut).await?;
    }
    visit.app.commit(tx).await
}
