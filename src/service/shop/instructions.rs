//! What the owner is told about a client: what to enter on its side, and what to beware of.

use super::issuer;
use crate::{
    db,
    domain::{client::Client, oidc::paths},
    service::{Result, Visit},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use serde_json::json;

/// The one value that the WordPress plug-in asks for.
pub const CONNECTION_CODE: &str = "connection_code";
pub const SECRET: &str = "client_secret";
/// For the commands, where [`may_get_unproven_addresses`] holds.
pub const UNPROVEN_WARNING: &str = "this client can get an unproven e-mail address, which anybody may have typed. If it \
    links accounts by address, a stranger can take one over. A client added with --platform gets only proven addresses";
/// The digit is the version of the code's format.
const CODE_PREFIX: &str = "latchkey1_";

/// Each value with its name. `secret` is known only just after it was made.
pub fn values(visit: &Visit, client: &Client, secret: Option<&str>) -> Vec<(&'static str, String)> {
    let mut values = vec![("client_id", client.id.clone())];
    values.extend(secret.map(|secret| (SECRET, secret.to_owned())));
    values.push(("issuer", issuer(visit).to_owned()));
    match client.wordpress_url() {
        Some(shop) => values.extend(secret.map(|secret| {
            let code = json!({ "issuer": issuer(visit), "client_id": client.id, "client_secret": secret, "shop": shop });
            (CONNECTION_CODE, format!("{CODE_PREFIX}{}", BASE64_URL_SAFE_NO_PAD.encode(code.to_string())))
        })),
        None => {
            values.push(("scopes", "openid profile email".to_owned()));
            let endpoints = [
                ("discovery", paths::DISCOVERY),
                ("authorization_endpoint", paths::AUTHORIZE),
                ("token_endpoint", paths::TOKEN),
                ("userinfo_endpoint", paths::USERINFO),
                ("end_session_endpoint", paths::LOGOUT),
                ("jwks_uri", paths::KEYS),
            ];
            values.extend(endpoints.map(|(name, path)| (name, visit.store().link(path))));
        }
    }
    values
}

/// Whether the client could get an e-mail address that anybody may have typed. Many plug-ins hand over the shop's
/// account at that address, and never read `email_verified`.
pub async fn may_get_unproven_addresses(visit: &Visit, client: &Client) -> Result<bool> {
    Ok(client.platform.is_none()
        && (!visit.store().requires_activation
            || db::customers::has_unproven(&mut *visit.app.db.read().await?, visit.store().id).await?))
}
