//! Facebook Login, which is OAuth without OpenID. It never says whether an address is verified.

use super::{Errand, Person, Secrets, Trouble, oauth::Client};
use crate::{
    crypto,
    domain::{FacebookApp, ProviderFailure},
};
use oauth2::AuthType;
use secrecy::ExposeSecret;
use serde::Deserialize;
use url::Url;

#[derive(Deserialize)]
struct Me {
    id: String,
    email: Option<String>,
    first_name: Option<String>,
    last_name: Option<String>,
}

fn url(text: &str) -> Result<Url, Trouble> {
    text.parse().map_err(|cause| Trouble::refused(ProviderFailure::Off, cause))
}

fn client(app: &FacebookApp) -> Result<Client, Trouble> {
    let endpoints = [url(&app.dialog_url)?, url(&format!("{}/oauth/access_token", app.graph_url))?];
    Ok(Client::new(&app.client, endpoints, AuthType::RequestBody, false))
}

pub fn authorize_url(app: &FacebookApp, callback: &Url, secrets: &Secrets) -> Result<Url, Trouble> {
    Ok(client(app)?.authorize_url(callback, secrets, "email"))
}

pub async fn person(
    errand: Errand<'_>,
    app: &FacebookApp,
    callback: &Url,
    secrets: &Secrets,
    code: &str,
) -> Result<Person, Trouble> {
    let token = client(app)?.exchange(errand, callback, secrets, code).await?.access;
    let secret = app.client.secret.as_ref().map_or("", |secret| secret.expose_secret());
    let mut me = url(&format!("{}/me?fields=email,first_name,last_name", app.graph_url))?;
    me.query_pairs_mut()
        .append_pair("access_token", &token)
        .append_pair("appsecret_proof", &crypto::hmac_sha256_hex(secret, &token));
    let Me { id, email, first_name, last_name } = errand
        .get(me.as_str(), None)
        .await
        .map_err(|cause| Trouble::outage(ProviderFailure::ExchangeFailed, cause.context("the profile")))?;
    if id.is_empty() || id.len() > 255 || id.contains(char::is_control) {
        return Err(Trouble::refused(ProviderFailure::BadToken, "the profile has no usable id"));
    }
    Ok(Person { subject: id, email, first_name, last_name, ..Person::default() })
}

/// Asks for a token of the app itself, which only the right id and secret get.
pub async fn check(errand: Errand<'_>, app: &FacebookApp) -> anyhow::Result<()> {
    let secret = app.client.secret.as_ref().map_or("", |secret| secret.expose_secret());
    let query =
        [("grant_type", "client_credentials"), ("client_id", &app.client.id), ("client_secret", secret)];
    let url = Url::parse_with_params(&format!("{}/oauth/access_token", app.graph_url), query)?;
    errand.get::<serde::de::IgnoredAny>(url.as_str(), None).await.map(drop)
}
