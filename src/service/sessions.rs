//! Sessions, and the cookies and tokens that name them.

use super::{
    App, Error, Result, Visit,
    events::{self, Action, Entry},
    factors::{self, second_step},
    guests,
    staff::{providers, sso},
    tokens::{self, Kind},
};
use crate::{
    crypto::random,
    db::{
        self, Conn, Tx,
        details::Profile,
        sessions::{NewSession, Session},
    },
    domain::{Actor, Customer, CustomerId, Factor, Provider, Seconds, Staff, Standpoint, Timestamp},
};
use secrecy::{ExposeSecret, SecretString};
use std::sync::Arc;

pub const BROWSER_REMEMBERED_FOR: Seconds = Seconds::days(365);

/// Use is recorded no more finely than this, which keeps most requests from writing.
const TOUCH_INTERVAL: Seconds = Seconds::minutes(1);

/// Tells a staff member's cookie from a customer's without a look into the database.
const STAFF_COOKIE_PREFIX: &str = "staff.";

/// Proof that a customer or a staff member is signed in. Only this module can make one.
#[derive(Clone, Debug)]
pub struct SignedIn(Arc<Session>, Option<Arc<Staff>>);

impl SignedIn {
    pub fn customer(&self) -> &Customer {
        &self.0.customer
    }

    /// As they are now, whatever their token says.
    pub fn staff(&self) -> Option<&Staff> {
        self.1.as_deref()
    }

    pub fn standpoint(visitor: Option<&Self>) -> Standpoint<'_> {
        match visitor.map(Self::staff) {
            None => Standpoint::Anonymous,
            Some(None) => Standpoint::Customer,
            Some(Some(staff)) if staff.owes_factor => Standpoint::Anonymous,
            Some(Some(staff)) => Standpoint::Staff(&staff.roles),
        }
    }

    /// What a password manager or an authenticator app files the account under.
    pub fn account_name(&self) -> String {
        self.staff().map_or_else(|| self.customer().email.readable(), |staff| staff.username().to_owned())
    }

    pub fn owes_factor(&self) -> bool {
        self.staff().is_some_and(|staff| staff.owes_factor)
    }

    pub(super) fn since(&self) -> Timestamp {
        self.0.created_at
    }

    pub(super) fn expires_at(&self) -> Timestamp {
        self.0.expires_at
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

/// A member who is signed in, or a guest by their token.
pub struct Shopper(Arc<Session>);

impl From<SignedIn> for Shopper {
    fn from(SignedIn(session, _): SignedIn) -> Self {
        Self(session)
    }
}

impl Shopper {
    pub fn customer(&self) -> &Customer {
        &self.0.customer
    }
}

/// Either of the two, for the few things that a guest may do.
pub trait Holder: Sync {
    fn session(&self) -> &Session;

    /// As it was when the session was checked.
    fn profile(&self) -> &Profile {
        &self.session().profile
    }
}

impl Holder for SignedIn {
    fn session(&self) -> &Session {
        &self.0
    }
}

impl Holder for Shopper {
    fn session(&self) -> &Session {
        &self.0
    }
}

/// Returns the session and the value for its cookie.
async fn insert(
    visit: &Visit,
    tx: &mut Tx,
    customer: CustomerId,
    lifetime: Seconds,
) -> Result<(Arc<Session>, SecretString)> {
    let (store, now) = (visit.store().id, visit.now());
    let prefix = if visit.is_among_staff() { STAFF_COOKIE_PREFIX } else { "" };
    let (id, cookie) =
        (random::id(), SecretString::from(format!("{prefix}{}", random::token().expose_secret())));
    let session = NewSession {
        id: &id,
        customer,
        cookie: &visit.digest("session", cookie.expose_secret()),
        user_agent: &visit.user_agent,
        address: &visit.address.to_string(),
        now,
        expires_at: now + lifetime,
    };
    db::sessions::insert(tx, store, &session).await?;
    // No query finds a blocked account's session.
    Ok((db::sessions::by_id(tx, store, &id, now).await?.ok_or(Error::Blocked)?, cookie))
}

/// Every sign-in ends here. Unless a factor was `shown`, an account with a second step gets its ticket instead.
pub(super) async fn open(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    shown: Option<Factor>,
) -> Result<Opened> {
    if shown.is_none() {
        second_step::refuse_if_due(visit, tx, id).await?;
    }
    db::customers::record_sign_in(tx, visit.store().id, id, visit.now()).await?;
    let (session, cookie) = insert(visit, tx, id, visit.app.settings.lifetimes.session).await?;
    let browser = remember_browser(visit, tx, id).await?;
    let mut guest = None;
    if let Some(token) = &visit.guest_token {
        guest = named_by(visit, tx, Kind::Guest, token.expose_secret())
            .await?
            .map(|session| session.customer.clone());
    }
    let staff = staff_of(visit, tx, &session).await?;
    let as_staff = staff
        .as_ref()
        .map(|staff| visit.acting(Actor::Staff { id, provider: staff.provider, api_key: None }));
    let mut entry = Entry::about(id, Action::SignedIn).subject(guest.as_ref().map(|guest| guest.id.0));
    if let Some(factor) = shown {
        entry = entry.detail(factor.name());
    }
    events::audit(as_staff.as_ref().unwrap_or(visit), tx, entry).await?;
    let member = &session.customer;
    if let Some(guest) = guest.filter(|guest| guest.email == member.email && member.email_proven_at.is_some())
    {
        guests::merge(visit, tx, member, guest.id).await?;
    }
    Ok(Opened { signed_in: SignedIn(session, staff), cookie, browser })
}

/// After a right password or a provider's word. What the transaction holds is kept also when a second step is due.
pub(super) async fn open_and_commit(visit: &Visit, mut tx: Tx, id: CustomerId) -> Result<Opened> {
    let outcome = open(visit, &mut tx, id, None).await;
    if matches!(outcome, Ok(_) | Err(Error::SecondStepNeeded(_))) {
        visit.app.commit(tx).await?;
    }
    outcome
}

/// Makes "not signed in" an answer. An outage stays an error, so that it never looks like a sign-out.
pub fn optional(signed_in: Result<SignedIn>) -> Result<Option<SignedIn>> {
    match signed_in {
        Err(Error::NotSignedIn) => Ok(None),
        other => other.map(Some),
    }
}

/// A guest gets a token and no cookie.
pub(super) async fn open_for_guest(visit: &Visit, tx: &mut Tx, guest: CustomerId) -> Result<SecretString> {
    let lifetime = visit.app.settings.lifetimes.guest_token;
    tokens::sign(visit, Kind::Guest, &insert(visit, tx, guest, lifetime).await?.0, None, lifetime)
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
    now - lifetimes
        .unused_cookie
        .max(lifetimes.access_token)
        .max(lifetimes.panel_token)
        .max(lifetimes.guest_token)
        - TOUCH_INTERVAL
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

pub fn access_token(visit: &Visit, signed_in: &SignedIn, lifetime: Seconds) -> Result<SecretString> {
    let visit = &visit.of_account(signed_in);
    tokens::sign(
        visit,
        Kind::of_members(visit),
        &signed_in.0,
        signed_in.staff().map(|staff| &staff.roles),
        lifetime,
    )
}

/// What the panel API wants beside the cookie. Only a page that saw the sign-in's reply has it.
pub fn nonce(visit: &Visit, signed_in: &SignedIn) -> String {
    visit.digest("nonce", signed_in.session_id()).0
}

/// What a link to a provider must carry, to show that it was on this session's own page.
pub fn link_nonce(visit: &Visit, signed_in: &SignedIn) -> String {
    visit.digest("link", signed_in.session_id()).0
}

/// A new way in needs a recent sign-in, so that a borrowed or stolen session cannot make itself permanent.
pub fn require_fresh(visit: &Visit, signed_in: &SignedIn) -> Result<()> {
    (visit.now() < signed_in.0.created_at + visit.app.settings.lifetimes.fresh_session)
        .then_some(())
        .ok_or(Error::ProofNeeded)
}

async fn named_by(visit: &Visit, conn: &mut Conn, kind: Kind, token: &str) -> Result<Option<Arc<Session>>> {
    let Some(id) = tokens::session_id(visit, kind, token) else { return Ok(None) };
    let session = db::sessions::by_id(conn, visit.store().id, &id, visit.now()).await?;
    Ok(session.filter(|session| session.customer.is_guest == (kind == Kind::Guest)))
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

/// For a caller that has checked a token of this session.
pub(super) async fn by_id(visit: &Visit, id: &str) -> Result<SignedIn> {
    let session = visit.app.db.sessions_by_id.find(visit.store().id, id, visit.now()).await?;
    touch(visit, session.filter(|session| !session.customer.is_guest).ok_or(Error::NotSignedIn)?).await
}

pub fn is_staff_cookie(cookie: &str) -> bool {
    cookie.starts_with(STAFF_COOKIE_PREFIX)
}

pub async fn by_cookie(visit: &Visit, cookie: &str) -> Result<SignedIn> {
    let among_staff = is_staff_cookie(cookie).then(|| visit.among_staff());
    let visit = among_staff.as_ref().unwrap_or(visit);
    let (digest, now) = (visit.digest("session", cookie), visit.now());
    let session = visit.app.db.sessions_by_cookie.find(visit.store().id, &digest.0, now).await?;
    let in_use =
        session.filter(|session| now < session.last_used_at + visit.app.settings.lifetimes.unused_cookie);
    touch(visit, in_use.ok_or(Error::NotSignedIn)?).await
}

async fn staff_of(visit: &Visit, conn: &mut Conn, session: &Session) -> Result<Option<Arc<Staff>>> {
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

async fn touch(visit: &Visit, session: Arc<Session>) -> Result<SignedIn> {
    let mut staff = None;
    if visit.is_among_staff() {
        staff = staff_of(visit, &mut *visit.app.db.read().await?, &session).await?;
    }
    if staff.as_ref().is_some_and(|staff| staff.provider == Provider::Sso) {
        sso::keep_fresh(visit, &session.id, session.customer.id).await?;
        staff = staff_of(visit, &mut *visit.app.db.read().await?, &session).await?;
    }
    let interval = TOUCH_INTERVAL.min(Seconds(visit.app.settings.lifetimes.unused_cookie.0 / 10));
    if session.last_used_at + interval < visit.now() {
        let mut tx = visit.app.db.write().await?;
        db::sessions::touch(&mut tx, visit.store().id, &session.id, visit.now()).await?;
        visit.app.commit(tx).await?;
    }
    visit.speak_to(&session.customer);
    Ok(SignedIn(session, staff))
}

pub async fn sign_out(visit: &Visit, holder: &impl Holder) -> Result<()> {
    let session = holder.session();
    let mut tx = visit.app.db.write().await?;
    if db::sessions::delete(&mut tx, visit.store().id, session.customer.id, &session.id).await? {
        events::record(visit, &mut tx, Some(session.customer.id), Action::SignedOut).await?;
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
            Ended::Staff(sso::logout_url(visit, &mut conn, &session.id).await?),
            db::staff::by_id(&mut conn, session.customer.id).await?,
        ),
        false => (Ended::Customer, None),
    };
    drop(conn);
    let own = SignedIn(session, staff.map(Arc::new));
    sign_out(&visit.of_account(&own), &own).await.map(|()| ended)
}
