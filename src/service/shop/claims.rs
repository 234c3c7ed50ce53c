//! What tokens and userinfo say.

use super::keys;
use crate::{
    db,
    domain::{
        Postal,
        oidc::{Scope, Scopes},
    },
    service::{
        Result, Visit,
        access::sessions::{Holder, SignedIn},
        profile::{addresses, avatars},
    },
};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

pub const ID_TOKEN: &str = "JWT";
pub const ACCESS_TOKEN: &str = "at+jwt";

/// An access token, after RFC 9068.
#[derive(Serialize, Deserialize)]
pub struct Access {
    pub iss: String,
    pub sub: String,
    pub aud: String,
    pub client_id: String,
    pub scope: String,
    pub iat: i64,
    pub exp: i64,
    pub jti: String,
    pub grant: String,
}

/// What an ID token tells when a client hands it back. It may have expired.
#[derive(Deserialize)]
pub struct Hint {
    pub sub: String,
    pub aud: String,
    pub sid: String,
}

impl Hint {
    pub async fn read(visit: &Visit, token: &str) -> Result<Option<Self>> {
        keys::verify(visit, ID_TOKEN, token).await
    }
}

pub fn subject(own: &SignedIn) -> String {
    own.customer().id.0.to_string()
}

/// What has no value is left out.
pub fn object(pairs: impl IntoIterator<Item = (&'static str, Value)>) -> Map<String, Value> {
    pairs
        .into_iter()
        .filter(|(_, value)| !value.is_null() && *value != "")
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

pub async fn about(visit: &Visit, own: &SignedIn, scopes: &Scopes) -> Result<Map<String, Value>> {
    let (customer, profile) = (own.customer(), own.profile());
    let (identity, details) = (&customer.identity, &profile.details);
    let mut claims = vec![("sub", json!(subject(own)))];
    if scopes.has(Scope::Profile) {
        claims.extend([
            ("name", json!(format!("{} {}", identity.first_name, identity.last_name).trim())),
            ("given_name", json!(identity.first_name)),
            ("family_name", json!(identity.last_name)),
            ("preferred_username", json!(identity.username.as_ref().map(|name| name.as_str()))),
            ("picture", json!(profile.avatar_id.as_ref().map(|id| visit.store().link(&avatars::path(id))))),
            ("gender", json!(details.gender)),
            ("birthdate", json!(details.date_of_birth)),
            ("locale", json!(details.language)),
        ]);
    }
    if scopes.has(Scope::Email) {
        claims.extend([
            ("email", json!(customer.email.as_str())),
            ("email_verified", json!(customer.email_proven_at.is_some())),
        ]);
    }
    if let Some(phone) = details.phone.as_ref().filter(|_| scopes.has(Scope::Phone)) {
        claims.extend([("phone_number", json!(phone)), ("phone_number_verified", json!(false))]);
    }
    if scopes.has(Scope::Address) {
        let book = addresses::list(visit, own).await?;
        let unclaimed =
            db::addresses::unclaimed(&mut *visit.app.db.read().await?, visit.store().id, customer.id).await?;
        let claimed = book.iter().filter(|address| !unclaimed.contains(&address.id));
        let chosen = claimed.min_by_key(|address| (!address.default_billing, !address.default_shipping));
        claims.extend(chosen.map(|chosen| ("address", address(&chosen.postal))));
    }
    Ok(object(claims))
}

fn address(postal: &Postal) -> Value {
    object([
        ("street_address", json!(postal.street.join("\n"))),
        ("locality", json!(postal.city)),
        ("region", json!(postal.region)),
        ("postal_code", json!(postal.postcode)),
        ("country", json!(postal.country.code())),
    ])
    .into()
}
