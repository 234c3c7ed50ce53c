//! The services that a store's customers, and the staff, can sign in through.

use super::{Source, parse};
use crate::domain::{
    ClientCredentials, FacebookApp, OpenIdProvider, Origin, Protocol, Social, SocialProvider, SsoSite,
};

const DISCOVERY: &str = "/.well-known/openid-configuration";

#[derive(Debug)]
pub struct SsoSettings {
    pub provider: OpenIdProvider,
    pub origin: Origin,
    pub site: SsoSite,
}

/// Kept as it was written, because an issuer is compared as text.
fn url(text: &str) -> parse::Parsed<String> {
    parse::web_url(text).map(|_| text.trim().to_owned())
}

fn base_url(text: &str) -> parse::Parsed<String> {
    url(text).map(|url| url.trim_end_matches('/').to_owned())
}

/// The client id is the provider's switch.
fn client(source: &mut Source, id_key: &'static str, secret_key: &'static str) -> Option<ClientCredentials> {
    let (id, secret) =
        (source.optional(id_key, parse::line), source.optional(secret_key, |text| Ok(text.trim().into())));
    if id.is_some() && secret.is_none() {
        source.need(id_key, secret_key);
    }
    Some(ClientCredentials { id: id?, secret })
}

pub(super) fn social(source: &mut Source) -> Vec<SocialProvider> {
    [google(source), facebook(source), oidc(source)].into_iter().flatten().collect()
}

fn google(source: &mut Source) -> Option<SocialProvider> {
    let discovery_url =
        source.get("store_google_discovery_url", format!("https://accounts.google.com{DISCOVERY}"), url);
    let client = client(source, "store_google_client_id", "store_google_client_secret")?;
    let protocol =
        Protocol::OpenId(OpenIdProvider { client, discovery_url, issuer: None, back_channel: None });
    Some(SocialProvider { kind: Social::Google, label: "Google".to_owned(), protocol })
}

fn facebook(source: &mut Source) -> Option<SocialProvider> {
    let version = source.get("store_facebook_version", "23.0".to_owned(), |text| {
        let number = text.trim().trim_start_matches('v');
        let is_version = number
            .split_once('.')
            .is_some_and(|(major, minor)| major.parse::<u8>().and(minor.parse::<u8>()).is_ok());
        is_version.then(|| number.to_owned()).ok_or_else(|| "a version such as 23.0".to_owned())
    });
    let dialog_url = source.get(
        "store_facebook_dialog_url",
        format!("https://www.facebook.com/v{version}/dialog/oauth"),
        url,
    );
    let graph_url = source.get("store_facebook_graph_url", "https://graph.facebook.com".to_owned(), base_url);
    let client = client(source, "store_facebook_client_id", "store_facebook_client_secret")?;
    let protocol = Protocol::Facebook(FacebookApp { client, dialog_url, graph_url });
    Some(SocialProvider { kind: Social::Facebook, label: "Facebook".to_owned(), protocol })
}

fn oidc(source: &mut Source) -> Option<SocialProvider> {
    let label = source.declared("store_oidc_name", parse::line);
    let (issuer, discovery_url) =
        (source.optional("store_oidc_issuer", url), source.optional("store_oidc_discovery_url", url));
    let client = client(source, "store_oidc_client_id", "store_oidc_client_secret")?;
    if issuer.is_none() {
        source.need("store_oidc_client_id", "store_oidc_issuer");
    }
    let discovery_url =
        discovery_url.or_else(|| Some(format!("{}{DISCOVERY}", issuer.as_ref()?.trim_end_matches('/'))))?;
    let protocol = Protocol::OpenId(OpenIdProvider { client, discovery_url, issuer, back_channel: None });
    Some(SocialProvider { kind: Social::Oidc, label, protocol })
}

pub(super) fn sso(source: &mut Source) -> Option<SsoSettings> {
    let is_on = source.get("sso_enabled", false, parse::switch);
    let (server, back_channel) =
        (source.optional("sso_server_url", base_url), source.optional("sso_back_channel_url", base_url));
    let (realm, id) =
        (source.optional("sso_realm", parse::line), source.optional("sso_client_id", parse::line));
    let secret = source.optional("sso_client_secret", |text| Ok(text.trim().into()));
    let site = SsoSite {
        org: source.get("sso_org_id", "default".to_owned(), parse::line),
        site: source.get("sso_site_id", "default".to_owned(), parse::line),
        role_prefix: source.get("sso_role_prefix", String::new(), parse::line),
    };
    for (key, value) in [("sso_server_url", &server), ("sso_realm", &realm), ("sso_client_id", &id)] {
        if is_on && value.is_none() {
            source.need("sso_enabled", key);
        }
    }
    let (server, realm) = (server.filter(|_| is_on)?, realm?.replace(' ', "%20"));
    let provider = OpenIdProvider {
        client: ClientCredentials { id: id?, secret },
        discovery_url: format!("{}/realms/{realm}{DISCOVERY}", back_channel.as_ref().unwrap_or(&server)),
        issuer: Some(format!("{server}/realms/{realm}")),
        back_channel: back_channel.map(|inner| (server.clone(), inner)),
    };
    Some(SsoSettings { provider, origin: Origin::of(&server.parse().ok()?)?, site })
}
