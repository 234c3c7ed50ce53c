//! Connecting a shop's platform: each store is an OpenID Connect provider. `docs/openid-connect.md` is its manual.

pub mod authorize;
pub(in crate::service) mod backchannel;
mod claims;
pub mod clients;
pub mod errand;
pub mod inspect;
pub(crate) mod instructions;
pub mod keys;
pub mod logout;
mod request;
pub mod token;
mod trouble;

use crate::{
    db::oidc_grants::Grant,
    domain::oidc::{Fault, Parameters},
    service::{
        Error, Result, Visit,
        access::sessions::{self, SignedIn},
    },
};

fn issuer(visit: &Visit) -> &str {
    visit.store().url.as_str()
}

/// The cause is for the client's developer, so it is in English.
fn fault(fault: Fault, cause: impl Into<String>) -> Error {
    Error::Oidc(fault, cause.into())
}

fn required<'a>(parameters: &'a Parameters, name: &str) -> Result<&'a str> {
    parameters.get(name).ok_or_else(|| fault(Fault::InvalidRequest, format!("{name} is missing")))
}

/// `None` once the session has ended, or its account is blocked.
async fn session_of(visit: &Visit, grant: &Grant) -> Result<Option<SignedIn>> {
    sessions::optional(sessions::by_id(visit, &grant.session_id).await)
}
