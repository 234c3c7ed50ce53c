//! What a client asked for, while the visitor is on our pages.
//!
//! It travels sealed inside `redirect_to`, so it lasts through registration, mail and other tabs, and nothing is stored.

use super::request::Request;
use crate::{
    domain::{Fields, Origin, RedirectTarget, Seconds},
    service::{Result, Visit},
};
use serde::{Deserialize, Serialize};
use url::Url;

pub const PATH: &str = "/oidc/resume";
const PURPOSE: &str = "errand";
const LIFETIME: Seconds = Seconds::days(7);

#[derive(Serialize, Deserialize)]
pub enum Errand {
    Authorize(Box<Request>),
    /// After a logout, to this address.
    Leave(String),
}

impl Errand {
    /// `None` when it is too long for an address.
    pub(super) fn target(&self, visit: &Visit) -> Result<Option<RedirectTarget>> {
        let sealed = visit.seal(PURPOSE, self, LIFETIME)?;
        Ok(visit.store().redirect_target(&format!("{PATH}?errand={sealed}")))
    }

    pub fn of_query(visit: &Visit, query: &str) -> Option<Self> {
        visit.unseal(PURPOSE, Fields::from_urlencoded(query.as_bytes()).text("errand")?)
    }

    pub fn of_target(visit: &Visit, target: &RedirectTarget) -> Option<Self> {
        Self::of_query(visit, target.as_str().strip_prefix(PATH)?.strip_prefix('?')?)
    }

    fn destination(&self) -> Option<Url> {
        match self {
            Self::Authorize(request) => request.redirect_uri.parse().ok(),
            Self::Leave(uri) => uri.parse().ok(),
        }
    }

    /// Where the visitor will end up, unless that is an app.
    pub fn origin(&self) -> Option<Origin> {
        Origin::of(&self.destination()?)
    }

    /// The same for a Content-Security-Policy, which knows an app or an IPv6 address only by its scheme.
    pub(crate) fn policy_source(&self) -> Option<String> {
        match self.origin().filter(|origin| !origin.host().starts_with('[')) {
            Some(origin) => Some(origin.as_str().to_owned()),
            None => self.destination().map(|url| format!("{}:", url.scheme())),
        }
    }

    pub fn login_hint(self) -> Option<String> {
        match self {
            Self::Authorize(request) => request.login_hint,
            Self::Leave(_) => None,
        }
    }
}
