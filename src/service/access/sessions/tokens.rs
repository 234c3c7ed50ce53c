//! The JWTs that name a session.

use crate::{
    crypto::{Flaw, JwtKey, random},
    db::sessions::Session,
    domain::{Roles, Seconds},
    service::{
        Result, Visit,
        access::signed_in::{Holder, SignedIn},
    },
};
use secrecy::SecretString;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Customer,
    Guest,
    Backend,
}

impl Kind {
    pub fn of_members(visit: &Visit) -> Self {
        if visit.is_among_staff() { Self::Backend } else { Self::Customer }
    }

    /// The shop may hold the customers' key, and never the guests' or the staff's.
    fn key(self, visit: &Visit) -> &JwtKey {
        match self {
            Self::Customer | Self::Backend => &visit.tenant.access_key,
            Self::Guest => &visit.tenant.guest_key,
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Claims {
    /// Makes each token differ from one issued in the same second.
    #[serde(default)]
    jti: String,
    sub: String,
    sid: String,
    user_id: i64,
    data: Data,
}

#[derive(Serialize, Deserialize)]
struct Data {
    #[serde(rename = "userId")]
    user_id: String,
    #[serde(rename = "type")]
    kind: Kind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    roles: Option<Vec<u8>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    group: Option<String>,
}

/// Never outlives its session.
pub fn sign(
    visit: &Visit,
    kind: Kind,
    session: &Session,
    roles: Option<&Roles>,
    lifetime: Seconds,
) -> Result<SecretString> {
    let (id, now) = (session.customer.id.0, visit.now());
    let group = (kind == Kind::Customer).then(|| session.profile.group.clone());
    let data = Data { user_id: id.to_string(), kind, roles: roles.map(Roles::ids), group };
    let claims =
        Claims { jti: random::id(), sub: id.to_string(), sid: session.id.clone(), user_id: id, data };
    Ok(kind.key(visit).sign(claims, now, session.expires_at.min(now + lifetime))?)
}

/// All that is taken from the claims. Who it is comes from the session's row.
pub fn session_id(visit: &Visit, kind: Kind, token: &str) -> Result<String, Flaw> {
    let claims: Claims = kind.key(visit).check(token, visit.now())?;
    (claims.data.kind == kind && random::is_id(&claims.sid)).then_some(claims.sid).ok_or(Flaw::Forged)
}

pub fn access_token(visit: &Visit, signed_in: &SignedIn, lifetime: Seconds) -> Result<SecretString> {
    let visit = &visit.of_account(signed_in);
    sign(
        visit,
        Kind::of_members(visit),
        signed_in.session(),
        signed_in.staff().map(|staff| &staff.roles),
        lifetime,
    )
}
