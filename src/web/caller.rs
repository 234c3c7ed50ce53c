use super::{cross_site, failure::Failure, section::Section};
use crate::{
    domain::{Notice, RegistrationId, forms::PasswordReset},
    service::{
        Error, Result, Visit,
        access::{
            authority::{Authority, Need, Permit},
            departure::Departure,
            reset_password::{self, Reset},
            sessions::{self, Ended, SignedIn},
            staff::{
                api_keys,
                outage::{self, Onlooker},
            },
        },
    },
};
use axum::{
    extract::FromRequestParts,
    http::{HeaderMap, header, request::Parts},
};
use std::sync::Arc;
use tower_cookies::Cookies;

/// One browser can hold a session of each kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Customer,
    Staff,
}

impl Side {
    pub fn of(own: &SignedIn) -> Self {
        if own.staff().is_some() { Self::Staff } else { Self::Customer }
    }

    pub fn other(self) -> Self {
        if self == Self::Staff { Self::Customer } else { Self::Staff }
    }
}

/// A [`Visit`] with the credentials that came with it.
#[derive(Clone)]
pub struct Caller {
    visit: Visit,
    headers: Arc<HeaderMap>,
    pub(crate) cookies: Cookies,
    /// Whose session counts first.
    pub(crate) side: Side,
}

impl Caller {
    pub(crate) fn new(visit: Visit, headers: HeaderMap, cookies: Cookies, side: Side) -> Self {
        Self { visit, headers: Arc::new(headers), cookies, side }
    }

    /// One of our own paths. Beside a customer's session, a staff member's profile has URLs of its own.
    pub fn path(&self, path: &str) -> String {
        let is_aliased = self.side == Side::Staff
            && path.starts_with(Section::Details.path())
            && self.session_cookie(Side::Customer).is_some();
        if is_aliased { self.visit.path(&format!("/admin{path}")) } else { self.visit.path(path) }
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    pub fn bearer(&self) -> Option<&str> {
        bearer(&self.headers)
    }

    pub(crate) fn with_visit(self, visit: Visit) -> Self {
        Self { visit, ..self }
    }

    /// A customer or a staff member: by the Bearer header when there is one, else by the cookie.
    pub async fn account(&self) -> Result<SignedIn> {
        let Some(token) = self.bearer() else { return self.account_by_cookie().await };
        let own = sessions::by_token(self, token).await?;
        // A browser with both sessions keeps the customer's token, and sends it from the staff's pages too.
        if self.is_on_staff_pages() && own.staff().is_none() && self.session_cookie(Side::Staff).is_some() {
            return self.account_by_cookie().await;
        }
        Ok(own)
    }

    /// The browser is loading a page that the visitor has not asked for yet.
    pub(crate) fn is_prefetch(&self) -> bool {
        self.header("sec-purpose").is_some()
    }

    /// Whether a link that changes something was really followed, and not from another site.
    pub(crate) fn has_followed_own_link(&self) -> bool {
        self.header("sec-fetch-site") != Some("cross-site") && !self.is_prefetch()
    }

    fn is_on_staff_pages(&self) -> bool {
        self.on_pages && self.side == Side::Staff
    }

    /// A staff member's cookie counts only from our own pages, or a flaw in any listed origin would reach their tools.
    pub async fn account_by_cookie(&self) -> Result<SignedIn> {
        let counts = |side: &Side| match side {
            // A customer whose session has ended must be asked to sign in, and not be taken for the staff member.
            Side::Staff if self.side == Side::Customer && self.session_cookie(Side::Customer).is_some() => {
                false
            }
            Side::Staff => !cross_site::is_cross_origin(&self.headers, self.store()),
            Side::Customer => !self.is_on_staff_pages(),
        };
        self.by_cookie([self.side, self.side.other()].map(|side| Some(side).filter(counts))).await
    }

    pub(crate) async fn customer_by_cookie(&self) -> Result<SignedIn> {
        self.by_cookie([Some(Side::Customer), None]).await
    }

    /// For a guard, which gets the headers of a request to the shop's own page.
    pub(crate) async fn account_from_any_origin(&self) -> Result<SignedIn> {
        match self.bearer() {
            Some(token) => sessions::by_token(self, token).await,
            None => self.by_cookie([Some(self.side), Some(self.side.other())]).await,
        }
    }

    /// The first of these sides that has a live session.
    async fn by_cookie(&self, sides: [Option<Side>; 2]) -> Result<SignedIn> {
        for side in sides.into_iter().flatten() {
            let Some(cookie) = self.session_cookie(side).filter(|cookie| !outage::is_token(cookie)) else {
                continue;
            };
            match sessions::by_cookie(self, &cookie).await {
                Err(Error::NotSignedIn) => {}
                found => return found,
            }
        }
        Err(Error::NotSignedIn)
    }

    /// The same, with the visit that the use cases of their own profile take.
    pub async fn own(&self) -> Result<(Visit, SignedIn)> {
        self.account().await.map(|own| (self.of_account(&own), own))
    }

    /// A customer.
    pub async fn signed_in(&self) -> Result<SignedIn> {
        Some(self.account().await?).filter(|own| own.staff().is_none()).ok_or(Error::NotSignedIn)
    }

    /// A staff member's.
    pub async fn permit<N: Need>(&self) -> Result<Permit<N>> {
        Authority::of_session(self, &self.account().await?)?.permit()
    }

    pub(crate) fn api_key(&self) -> Option<&str> {
        self.header("x-api-key").or(self.bearer().filter(|token| api_keys::is_key(token)))
    }

    /// A staff member's, or an API key's.
    pub(crate) async fn api_permit<N: Need>(&self) -> Result<Permit<N>> {
        match self.api_key() {
            Some(key) => Authority::of_key(self, key).await?.permit(),
            None => self.permit().await,
        }
    }

    /// Someone who may see the status, which needs no database during an outage.
    pub async fn onlooker(&self) -> Result<Onlooker> {
        match self.status_token() {
            Some(token) => Onlooker::by_token(self, &token),
            None => self.permit().await.map(Onlooker::from),
        }
    }

    pub(crate) fn status_token(&self) -> Option<String> {
        self.bearer()
            .map(str::to_owned)
            .or_else(|| self.session_cookie(Side::Staff))
            .filter(|token| outage::is_token(token))
    }

    /// A reset, which removes less when the account's own session comes with it. Returns what to tell the visitor.
    pub(crate) async fn reset_password(
        &self,
        form: PasswordReset,
        own: Option<RegistrationId>,
    ) -> Result<(Reset, Notice)> {
        let (reset, has_lost_any) =
            reset_password::reset_by(self, form, own, self.resetting_visitor().await).await?;
        Ok((reset, Notice::of_reset(has_lost_any)))
    }

    /// A dead token must not hide a live cookie, and a staff member's outage must not stop a customer's reset.
    pub(crate) async fn resetting_visitor(&self) -> Option<SignedIn> {
        match self.account().await {
            Ok(visitor) => Some(visitor),
            Err(_) => self.customer_by_cookie().await.ok(),
        }
    }

    /// Ends the session that this request is for, and removes its cookie.
    pub async fn sign_out_browser(&self) -> Result<Ended> {
        match self.end_session(self.side).await? {
            Ended::Nothing if self.side == Side::Customer => self.end_session(Side::Staff).await,
            ended => Ok(ended),
        }
    }

    /// The same for one side, which leaves the other's session alone.
    pub(crate) async fn end_session(&self, side: Side) -> Result<Ended> {
        let ended = match self.session_cookie(side) {
            Some(cookie) if outage::is_token(&cookie) => Ended::Staff(None),
            Some(cookie) => sessions::end_by_cookie(self, &cookie).await?,
            None => Ended::Nothing,
        };
        self.remove_session_cookie(side);
        Ok(ended)
    }

    /// In the language of the page that the visitor left for a provider.
    pub(crate) fn with_prefix_of(self, departure: Option<&Departure>) -> Self {
        let visit = self
            .visit
            .clone()
            .with_prefix(departure.map_or("", |departure| departure.prefix.trim_start_matches('/')));
        self.with_visit(visit)
    }
}

/// Other schemes are left alone: a proxy in front may use Basic.
pub(crate) fn bearer(headers: &HeaderMap) -> Option<&str> {
    let value = headers.get(header::AUTHORIZATION)?.to_str().ok()?;
    let (scheme, token) = value.split_once(' ').unwrap_or((value, ""));
    scheme.eq_ignore_ascii_case("bearer").then_some(token.trim())
}

impl std::ops::Deref for Caller {
    type Target = Visit;

    fn deref(&self) -> &Visit {
        &self.visit
    }
}

impl<S: Sync> FromRequestParts<S> for Caller {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Failure> {
        let outside_gate = || Error::Internal(anyhow::anyhow!("a route is outside the gate")).into();
        parts.extensions.get().cloned().ok_or_else(outside_gate)
    }
}
