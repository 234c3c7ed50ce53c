//! What tokens and userinfo say.

use super::keys;
use crate::{
    db,
    domain::{
        Address, Postal,
        client::{Client, Platform},
        import::System,
        oidc::{Scope, Scopes},
    },
    service::{
        Result, Visit,
        access::sessions::{Holder, SignedIn},
        base::{events::Action, views},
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

pub fn subject(client: &Client, own: &SignedIn) -> String {
    match client.platform {
        Some(_) => own.customer().uid.clone(),
        None => own.customer().id.0.to_string(),
    }
}

/// Whether the client may have the customer's e-mail address as it stands.
pub async fn may_have_email(visit: &Visit, client: &Client, own: &SignedIn) -> Result<bool> {
    let id = own.customer().id;
    let is_from_wordpress =
        own.profile().old_id.as_ref().is_some_and(|old| old.system == System::WordPress.name());
    Ok(match client.platform {
        _ if own.customer().email_proven_at.is_some() => true,
        None => true,
        // WordPress only gets back the address that it gave us.
        Some(Platform::WordPress) if is_from_wordpress => {
            let mut conn = visit.app.db.read().await?;
            db::imported::is_vetted(&mut conn, id).await?
                && db::imported::first_email(&mut conn, id).await?.is_none()
        }
        Some(_) => false,
    })
}

/// What has no value is left out.
pub fn object(pairs: impl IntoIterator<Item = (&'static str, Value)>) -> Map<String, Value> {
    pairs
        .into_iter()
        .filter(|(_, value)| !value.is_null() && *value != "")
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

pub async fn about(
    visit: &Visit,
    client: &Client,
    own: &SignedIn,
    scopes: &Scopes,
) -> Result<Map<String, Value>> {
    let (customer, profile) = (own.customer(), own.profile());
    let (identity, details) = (&customer.identity, &profile.details);
    let mut claims = vec![("sub", json!(subject(client, own)))];
    if scopes.has(Scope::Profile) {
        let mut own_fields = views::own_fields(visit, &profile.own_fields);
        own_fields.retain(|_, value| !value.is_null());
        claims.extend([
            ("name", json!(format!("{} {}", identity.first_name, identity.last_name).trim())),
            ("given_name", json!(identity.first_name)),
            ("family_name", json!(identity.last_name)),
            ("preferred_username", json!(identity.username.as_ref().map(|name| name.as_str()))),
            ("picture", json!(profile.avatar_id.as_ref().map(|id| visit.store().link(&avatars::path(id))))),
            ("gender", json!(details.gender)),
            ("birthdate", json!(details.date_of_birth)),
            ("locale", json!(details.language)),
            ("group", json!(profile.group)),
            ("old_id", json!(profile.old_id.as_ref().map(|old| &old.id))),
            ("fields", json!(Some(own_fields).filter(|fields| !fields.is_empty()))),
        ]);
    }
    if scopes.has(Scope::Email) && may_have_email(visit, client, own).await? {
        claims.extend([
            ("email", json!(customer.email.as_str())),
            ("email_verified", json!(customer.email_proven_at.is_some())),
        ]);
    }
    if let Some(phone) = details.phone.as_ref().filter(|_| scopes.has(Scope::Phone)) {
        claims.extend([("phone_number", json!(phone)), ("phone_number_verified", json!(false))]);
    }
    if scopes.has(Scope::Address) {
        let [billing, shipping] = default_addresses(visit, own).await?;
        claims.extend(billing.or(shipping).map(|chosen| ("address", address(&chosen))));
    }
    Ok(object(claims))
}

/// For a platform's userinfo. Whole addresses would make an ID token too long for the URL of a logout.
pub async fn for_platform(visit: &Visit, own: &SignedIn) -> Result<Map<String, Value>> {
    let whole = |postal: Postal| {
        let region = postal.region.as_ref().and_then(|region| postal.country.region(region));
        let mut whole = json!(views::Postal::from(postal));
        whole["region_code"] = json!(region.map(|region| region.short_code()));
        whole["region_name"] = json!(region.map(|region| region.name()));
        whole
    };
    let [billing, shipping] = default_addresses(visit, own).await?.map(|postal| json!(postal.map(whole)));
    let as_imported = json!(as_imported(visit, own).await?);
    Ok(object([("billing_address", billing), ("shipping_address", shipping), ("as_imported", as_imported)]))
}

/// The parts of an imported customer that nobody has changed here. The old shop's own copy of those may be newer.
async fn as_imported(visit: &Visit, own: &SignedIn) -> Result<Option<Vec<&'static str>>> {
    if own.profile().old_id.is_none() {
        return Ok(None);
    }
    let (mut conn, mut parts) = (visit.app.db.read().await?, Vec::new());
    for (change, names) in
        [(Action::Updated, &["names"][..]), (Action::AddressSaved, &["billing", "shipping"])]
    {
        let (store, id) = (visit.store().id, own.customer().id);
        if db::events::newest_of_kinds(&mut conn, store, id, &[change.name()], 1).await?.is_empty() {
            parts.extend(names);
        }
    }
    Ok(Some(parts))
}

/// For billing and for shipping. One that a stranger may have entered is neither.
async fn default_addresses(visit: &Visit, own: &SignedIn) -> Result<[Option<Postal>; 2]> {
    let mut book = addresses::list(visit, own).await?;
    let mut conn = visit.app.db.read().await?;
    let unclaimed = db::addresses::unclaimed(&mut conn, visit.store().id, own.customer().id).await?;
    book.retain(|address| !unclaimed.contains(&address.id));
    let find =
        |is_it: fn(&Address) -> bool| book.iter().find(|each| is_it(each)).map(|each| each.postal.clone());
    Ok([find(|address| address.default_billing), find(|address| address.default_shipping)])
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
