use super::{Errand, Trouble};
use crate::domain::{OpenIdProvider, Origin, ProviderFailure};
use serde::Deserialize;
use url::Url;

#[derive(Deserialize)]
pub struct Discovery {
    pub issuer: String,
    pub authorization_endpoint: Url,
    pub token_endpoint: Url,
    pub jwks_uri: Url,
    pub userinfo_endpoint: Option<Url>,
    pub end_session_endpoint: Option<Url>,
    pub token_endpoint_auth_methods_supported: Option<Vec<String>>,
    #[serde(default)]
    pub authorization_response_iss_parameter_supported: bool,
}

impl Discovery {
    pub async fn of(errand: Errand<'_>, provider: &OpenIdProvider) -> Result<Self, Trouble> {
        let url = &provider.discovery_url;
        let unusable =
            |cause: anyhow::Error| Trouble::outage(ProviderFailure::NoDiscovery, cause.context(url.clone()));
        let document = match errand.cached(url) {
            Some(document) => document,
            None => errand.get::<serde_json::Value>(url, None).await.map_err(unusable)?.into(),
        };
        let mut found = Self::deserialize(&*document).map_err(|error| unusable(error.into()))?;
        if let Some(expected) = provider
            .issuer
            .as_ref()
            .filter(|expected| expected.trim_end_matches('/') != found.issuer.trim_end_matches('/'))
        {
            return Err(Trouble::refused(
                ProviderFailure::WrongIssuer,
                format!("expected the issuer {expected}, but {url} names {:?}", found.issuer),
            ));
        }
        if [&found.authorization_endpoint]
            .into_iter()
            .chain(&found.end_session_endpoint)
            .any(|page| Origin::of(page).is_none())
        {
            return Err(unusable(anyhow::anyhow!(
                "it sends browsers to an address that is not http or https"
            )));
        }
        if errand.cached(url).is_none() {
            errand.cache(url, (*document).clone());
        }
        if let Some((public, inner)) = &provider.back_channel {
            for own_call in [&mut found.token_endpoint, &mut found.jwks_uri]
                .into_iter()
                .chain(&mut found.userinfo_endpoint)
            {
                rebase(own_call, public, inner);
            }
            for page in [&mut found.authorization_endpoint].into_iter().chain(&mut found.end_session_endpoint)
            {
                rebase(page, inner, public);
            }
        }
        Ok(found)
    }
}

fn rebase(url: &mut Url, from: &str, to: &str) {
    let rest = url.as_str().strip_prefix(from).filter(|rest| rest.starts_with('/'));
    if let Some(moved) = rest.and_then(|rest| format!("{to}{rest}").parse().ok()) {
        *url = moved;
    }
}
