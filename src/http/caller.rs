use super::Failure;
use crate::service::{
    Error, Result, Visit,
    sessions::{self, SignedIn},
};
use axum::{
    extract::FromRequestParts,
    http::{HeaderMap, header, request::Parts},
};
use std::sync::Arc;
use tower_cookies::Cookies;

/// A [`Visit`] with the credentials that came with it.
#[derive(Clone)]
pub struct Caller {
    visit: Visit,
    headers: Arc<HeaderMap>,
    pub(super) cookies: Cookies,
}

impl Caller {
    pub(super) fn new(visit: Visit, headers: HeaderMap, cookies: Cookies) -> Self {
        Self { visit, headers: Arc::new(headers), cookies }
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    pub fn bearer(&self) -> Option<&str> {
        bearer(&self.headers)
    }

    /// By the Bearer header when there is one, else by the cookie.
    pub async fn signed_in(&self) -> Result<SignedIn> {
        match self.bearer() {
            Some(token) => sessions::by_token(self, token).await,
            None => self.signed_in_by_cookie().await,
        }
    }

    pub async fn signed_in_by_cookie(&self) -> Result<SignedIn> {
        sessions::by_cookie(self, &self.session_cookie().ok_or(Error::NotSignedIn)?).await
    }

    /// Ends the cookie's session, if it has one, and removes the cookie.
    pub async fn sign_out_browser(&self) -> Result<()> {
        if let Some(signed_in) = optional(self.signed_in_by_cookie().await)? {
            sessions::sign_out(self, &signed_in).await?;
        }
        self.remove_session_cookie();
        Ok(())
    }
}

/// Other schemes are left alone: a proxy in front may use Basic.
pub(super) fn bearer(headers: &HeaderMap) -> Option<&str> {
    let value = headers.get(header::AUTHORIZATION)?.to_str().ok()?;
    let (scheme, token) = value.split_once(' ').unwrap_or((value, ""));
    scheme.eq_ignore_ascii_case("bearer").then_some(token.trim())
}

/// Makes "not signed in" an answer. An outage stays an error, so that it never looks like a sign-out.
pub fn optional(signed_in: Result<SignedIn>) -> Result<Option<SignedIn>> {
    match signed_in {
        Err(Error::NotSignedIn) => Ok(None),
        other => other.map(Some),
    }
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
