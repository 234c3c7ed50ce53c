//! The cookies. All are HttpOnly and SameSite=Lax, and Secure when the store's URL is https.

use super::caller::{Caller, Side};
use crate::{
    domain::{Email, Fields, RedirectTarget, RegistrationId, Seconds},
    service::{
        Result,
        access::{
            departure::Departure,
            sessions::{self, BROWSER_REMEMBERED_FOR, Opened, SignedIn},
            social::Claim,
            staff::outage,
        },
        base::kept_forms,
    },
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use tower_cookies::cookie::{Cookie, CookieBuilder, SameSite, time::Duration};

/// A customer's. Earlier releases kept a staff member's here too.
const SESSION: &str = "latchkey_session";
const STAFF_SESSION: &str = "latchkey_staff";
/// Outlives sign-out. It lets the owner in while a stranger's failures lock the name.
const BROWSER: &str = "latchkey_browser";
const FLOW: &str = "latchkey_flow";
const DEPARTURE: &str = "latchkey_trip_";
const ARRIVAL: &str = "arrival";
/// The key to what was typed in a form that could not be sent.
const DRAFT: &str = "latchkey_draft";
/// Carries a new key or secret to the one page that shows it.
const SECRET: &str = "latchkey_secret";

/// What one panel hands to the next. It travels encrypted, and keeps addresses and tokens out of URLs.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Flow {
    pub email: Option<String>,
    pub registration: Option<RegistrationId>,
    pub reset_token: Option<String>,
    pub claim: Option<Claim>,
    /// The ticket of a sign-in that waits for its second step.
    pub second_step: Option<String>,
    pub code_token: Option<String>,
    /// The box was ticked when the code was asked for.
    #[serde(default)]
    pub(crate) wants_marketing: bool,
    pub finished: Option<Finished>,
    /// Where the registration was to lead.
    pub way_back: Option<String>,
}

/// What this browser has done for the flow's address, in case it sends that step again.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Finished {
    Activation,
    Reset,
}

impl Flow {
    pub fn of(email: &Email) -> Self {
        Self { email: Some(email.readable()), ..Self::default() }
    }
}

pub(crate) fn browser(cookies: &tower_cookies::Cookies) -> Option<SecretString> {
    cookies.get(BROWSER).filter(|cookie| cookie.value().len() == 64).map(|cookie| cookie.value().into())
}

/// A sealed cookie opens only under its own name, and for the same `reader`.
fn purpose(name: &str, reader: &str) -> String {
    format!("{name} {reader}")
}

impl Side {
    fn cookie(self) -> &'static str {
        if self == Self::Staff { STAFF_SESSION } else { SESSION }
    }
}

fn is_a_staff_members(cookie: &str) -> bool {
    sessions::is_staff_cookie(cookie) || outage::is_token(cookie)
}

impl Caller {
    pub(crate) fn session_cookie(&self, side: Side) -> Option<String> {
        match side {
            Side::Customer => self.cookie(SESSION).filter(|cookie| !is_a_staff_members(cookie)),
            Side::Staff => self.cookie(STAFF_SESSION).or_else(|| self.earlier_staff_cookie()),
        }
    }

    fn earlier_staff_cookie(&self) -> Option<String> {
        self.cookie(SESSION).filter(|cookie| is_a_staff_members(cookie))
    }

    pub fn keep_session(&self, opened: &Opened) {
        let (name, lifetime) = (Side::of(&opened.signed_in).cookie(), self.app.settings.lifetimes.session);
        if let Some(staff) = self.earlier_staff_cookie().filter(|_| self.cookie(STAFF_SESSION).is_none()) {
            self.set_cookie(STAFF_SESSION, &staff, lifetime);
        }
        self.set_cookie(name, opened.cookie.expose_secret(), lifetime);
        self.keep_browser(&opened.browser);
        self.clear_flow();
    }

    pub fn keep_status_token(&self, token: &SecretString) {
        self.set_cookie(STAFF_SESSION, token.expose_secret(), outage::TOKEN_LIFETIME);
    }

    /// Only the page at `path` can take it.
    pub fn hand_over_secret(&self, to: &SignedIn, path: &str, secret: &str) -> Result<()> {
        self.set_sealed(SECRET, &format!("{} {path}", to.session_id()), &secret, Seconds::minutes(1))
    }

    pub fn take_secret(&self, own: &SignedIn, path: &str) -> Option<String> {
        self.sealed(SECRET, &format!("{} {path}", own.session_id())).inspect(|_| self.remove_cookie(SECRET))
    }

    pub fn keep_browser(&self, browser: &SecretString) {
        self.set_cookie(BROWSER, browser.expose_secret(), BROWSER_REMEMBERED_FOR);
    }

    pub(crate) fn remove_session_cookie(&self, side: Side) {
        if side == Side::Staff {
            self.remove_cookie(STAFF_SESSION);
        }
        if self.earlier_staff_cookie().is_some() == (side == Side::Staff) {
            self.remove_cookie(SESSION);
        }
    }

    /// Each trip has its own cookie, so that two tabs can finish in either order. Only the callback gets it.
    fn departure_cookie(state: &str, callback: &str) -> CookieBuilder<'static> {
        Cookie::build(format!("{DEPARTURE}{state}")).path(callback.to_owned())
    }

    pub(crate) fn keep_departure(&self, departure: &Departure) -> Result<()> {
        let value = self.seal(&purpose(DEPARTURE, &departure.callback), departure, Departure::LIFETIME)?;
        self.add(Self::departure_cookie(departure.state(), &departure.callback), &value, Departure::LIFETIME);
        Ok(())
    }

    /// The trip that a provider's answer belongs to, if this browser began it.
    pub(crate) fn take_departure(&self, callback: &str, answer: &Fields) -> Option<Departure> {
        let state = answer.text("state")?;
        let cookie = Self::departure_cookie(state, callback).build();
        let departure: Departure =
            self.unseal(&purpose(DEPARTURE, callback), self.cookies.get(cookie.name())?.value())?;
        self.cookies.remove(cookie);
        (departure.state() == state).then_some(departure)
    }

    /// Takes the place of a finished trip. After Back, a provider sends the same answer again.
    pub(crate) fn keep_arrival(&self, trip: &Departure, location: &str) -> Result<()> {
        let value = self.seal(&purpose(ARRIVAL, trip.state()), &location, Departure::LIFETIME)?;
        self.add(Self::departure_cookie(trip.state(), &trip.callback), &value, Departure::LIFETIME);
        Ok(())
    }

    /// Where this answer has led before.
    pub(crate) fn arrival(&self, answer: &Fields) -> Option<String> {
        let state = answer.text("state")?;
        self.unseal(&purpose(ARRIVAL, state), self.cookies.get(&format!("{DEPARTURE}{state}"))?.value())
    }

    pub(super) fn draft_key(&self) -> Option<String> {
        self.cookie(DRAFT)
    }

    pub(super) fn set_draft_key(&self, key: Option<&SecretString>) {
        match key {
            Some(key) => self.set_cookie(DRAFT, key.expose_secret(), kept_forms::KEPT_FOR),
            None => self.remove_cookie(DRAFT),
        }
    }

    pub fn flow(&self) -> Flow {
        self.sealed(FLOW, "").unwrap_or_default()
    }

    /// The registration of this address that this browser made.
    pub fn own_registration(&self, email: &Email) -> Option<RegistrationId> {
        let flow = self.flow();
        flow.registration.filter(|_| flow.email == Some(email.readable()))
    }

    /// A fresh flow for an address, which keeps this browser's registration of it.
    pub fn flow_for(&self, email: &Email) -> Flow {
        Flow { registration: self.own_registration(email), ..Flow::of(email) }
    }

    pub fn remember_registration(&self, email: &Email, registration: RegistrationId) -> Result<()> {
        let way_back = self.way_back.as_ref().map(|target| target.as_str().to_owned());
        self.set_flow(&Flow { registration: Some(registration), way_back, ..Flow::of(email) })
    }

    /// The way back of this browser's registration, for an activation page that is opened without one.
    pub fn errand(&self) -> Option<RedirectTarget> {
        self.store().redirect_target(&self.flow().way_back?)
    }

    pub fn set_flow(&self, flow: &Flow) -> Result<()> {
        self.set_sealed(FLOW, "", flow, self.app.settings.lifetimes.registration)
    }

    pub fn clear_flow(&self) {
        self.remove_cookie(FLOW);
    }

    fn sealed<T: DeserializeOwned>(&self, name: &'static str, reader: &str) -> Option<T> {
        self.unseal(&purpose(name, reader), &self.cookie(name)?)
    }

    fn set_sealed(
        &self,
        name: &'static str,
        reader: &str,
        value: &impl Serialize,
        lifetime: Seconds,
    ) -> Result<()> {
        self.seal(&purpose(name, reader), value, lifetime)
            .map(|value| self.set_cookie(name, &value, lifetime))
    }

    /// Two stores under one cookie domain must not overwrite each other's sessions.
    fn blank(&self, name: &'static str) -> CookieBuilder<'static> {
        let store = self.store();
        match &store.cookie_domain {
            Some(domain) if [SESSION, STAFF_SESSION].contains(&name) => {
                Cookie::build(format!("{name}_{}", store.code)).domain(domain.clone())
            }
            _ => Cookie::build(name),
        }
        .path("/")
    }

    fn cookie(&self, name: &'static str) -> Option<String> {
        self.cookies.get(self.blank(name).inner().name()).map(|cookie| cookie.value().to_owned())
    }

    fn set_cookie(&self, name: &'static str, value: &str, lifetime: Seconds) {
        self.add(self.blank(name), value, lifetime);
    }

    fn add(&self, blank: CookieBuilder<'static>, value: &str, lifetime: Seconds) {
        let mut cookie = blank
            .http_only(true)
            .same_site(SameSite::Lax)
            .secure(self.store().url.is_https())
            .max_age(Duration::seconds(lifetime.0.into()))
            .build();
        cookie.set_value(value.to_owned());
        self.cookies.add(cookie);
    }

    fn remove_cookie(&self, name: &'static str) {
        self.cookies.remove(self.blank(name).build());
    }
}
