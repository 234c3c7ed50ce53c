//! OpenID Connect, as a client: Google, Keycloak and any other.

pub use super::oauth::Tokens;

use super::{Errand, Person, Secrets, Trouble, discovery::Discovery, keys, oauth::Client};
use crate::domain::{OpenIdProvider, ProviderFailure};
use oauth2::AuthType;
use serde_json::Value;
use url::Url;

/// How far the provider's clock may run ahead of ours. Expiry gets no such grace.
const CLOCK_SKEW: i64 = 60;

pub struct OpenId<'a> {
    errand: Errand<'a>,
    provider: &'a OpenIdProvider,
    discovery: Discovery,
    client: Client,
}

fn bad_token(cause: &str) -> Trouble {
    Trouble::refused(ProviderFailure::BadToken, cause)
}

impl<'a> OpenId<'a> {
    pub async fn discover(errand: Errand<'a>, provider: &'a OpenIdProvider) -> Result<Self, Trouble> {
        let discovery = Discovery::of(errand, provider).await?;
        let methods = discovery.token_endpoint_auth_methods_supported.as_ref();
        let takes_basic =
            methods.is_none_or(|methods| methods.iter().any(|method| method == "client_secret_basic"));
        let endpoints = [discovery.authorization_endpoint.clone(), discovery.token_endpoint.clone()];
        let client = Client::new(
            &provider.client,
            endpoints,
            if takes_basic { AuthType::BasicAuth } else { AuthType::RequestBody },
            true,
        );
        Ok(Self { errand, provider, discovery, client })
    }

    /// Whether it publishes keys to check its tokens with.
    pub async fn check_keys(&self) -> Result<(), Trouble> {
        let keys = self.errand.get::<Value>(self.discovery.jwks_uri.as_str(), None).await;
        let keys = keys.map_err(|cause| Trouble::outage(ProviderFailure::NoKeys, cause))?;
        keys["keys"]
            .get(0)
            .map(drop)
            .ok_or_else(|| Trouble::refused(ProviderFailure::NoKeys, "it publishes no key"))
    }

    pub fn issuer(&self) -> &str {
        &self.discovery.issuer
    }

    /// Google, which has no issuer among the settings, writes its own with or without the scheme.
    fn is_issuer(&self, named: &str) -> bool {
        named == self.issuer()
            || (self.provider.issuer.is_none()
                && self.issuer().split_once("://").is_some_and(|(_, bare)| bare == named))
    }

    pub fn authorize_url(&self, callback: &Url, secrets: &Secrets) -> Url {
        self.client.authorize_url(callback, secrets, "openid email profile")
    }

    /// The callback's `iss` shows that its code is this provider's and no other's (RFC 9207).
    pub fn check_callback_issuer(&self, named: Option<&str>) -> Result<(), Trouble> {
        let is_right = named
            .map_or(!self.discovery.authorization_response_iss_parameter_supported, |named| {
                self.is_issuer(named)
            });
        is_right.then_some(()).ok_or_else(|| {
            Trouble::refused(ProviderFailure::WrongIssuer, "the callback names another issuer, or none")
        })
    }

    /// With the claims of the ID token, which has been checked.
    pub async fn exchange(
        &self,
        callback: &Url,
        secrets: &Secrets,
        code: &str,
    ) -> Result<(Tokens, Value), Trouble> {
        let tokens = self.client.exchange(self.errand, callback, secrets, code).await?;
        let claims =
            self.verify(tokens.id.as_deref().ok_or_else(|| bad_token("there is no ID token"))?).await?;
        if !self.is_audience(&claims)
            || claims.get("azp").is_some_and(|party| *party != self.provider.client.id)
        {
            return Err(bad_token("the ID token is for another client"));
        }
        if claims["nonce"] != secrets.nonce {
            return Err(bad_token("the ID token has another nonce"));
        }
        Ok((tokens, claims))
    }

    pub async fn refresh(&self, token: &str) -> Result<Tokens, Trouble> {
        self.client.refresh(self.errand, token).await
    }

    /// Keycloak's access token names the client in `azp`, and usually `account` as its audience.
    pub async fn access_claims(&self, tokens: &Tokens, subject: &str) -> Result<Value, Trouble> {
        let claims = self.verify(&tokens.access).await?;
        let is_ours = claims
            .get("azp")
            .map_or_else(|| self.is_audience(&claims), |party| *party == self.provider.client.id);
        if !is_ours || claims["sub"] != subject {
            return Err(bad_token("the access token is for another client or person"));
        }
        Ok(claims)
    }

    fn is_audience(&self, claims: &Value) -> bool {
        let audiences = claims["aud"].as_array().map_or(std::slice::from_ref(&claims["aud"]), Vec::as_slice);
        audiences.iter().any(|audience| *audience == self.provider.client.id)
    }

    async fn verify(&self, token: &str) -> Result<Value, Trouble> {
        let (claims, now) = (
            keys::verified_claims(self.errand, self.discovery.jwks_uri.as_str(), token).await?,
            self.errand.now.0,
        );
        if !claims["iss"].as_str().is_some_and(|named| self.is_issuer(named)) {
            return Err(Trouble::refused(ProviderFailure::WrongIssuer, "a token names another issuer"));
        }
        if time(&claims, "exp").is_none_or(|end| end <= now)
            || time(&claims, "nbf").is_some_and(|start| start > now + CLOCK_SKEW)
        {
            return Err(bad_token(
                "a token has expired or is not yet valid; compare the two servers' clocks",
            ));
        }
        let is_usable =
            |subject: &str| (1..=255).contains(&subject.len()) && !subject.contains(char::is_control);
        claims["sub"]
            .as_str()
            .is_some_and(is_usable)
            .then_some(claims)
            .ok_or_else(|| bad_token("a token has no usable subject"))
    }

    /// Many providers keep the address out of the ID token, and give it on request.
    pub async fn person(&self, tokens: &Tokens, id_claims: &Value) -> Result<Person, Trouble> {
        let Some(endpoint) =
            self.discovery.userinfo_endpoint.as_ref().filter(|_| !id_claims["email"].is_string())
        else {
            return Ok(person(id_claims));
        };
        let more: Value =
            self.errand.get(endpoint.as_str(), Some(&tokens.access)).await.map_err(|cause| {
                Trouble::outage(ProviderFailure::ExchangeFailed, cause.context("userinfo"))
            })?;
        (more["sub"] == id_claims["sub"])
            .then(|| person(&more))
            .ok_or_else(|| bad_token("userinfo is about another person"))
    }

    /// Where a browser ends its session at the provider, still without a token or a way back.
    pub fn end_session_endpoint(&self) -> Option<&Url> {
        self.discovery.end_session_endpoint.as_ref()
    }
}

pub fn time(claims: &Value, name: &str) -> Option<i64> {
    claims[name].as_f64().map(|seconds| seconds as i64)
}

pub fn person(claims: &Value) -> Person {
    let text = |name: &str| claims[name].as_str().map(str::to_owned);
    Person {
        subject: text("sub").unwrap_or_default(),
        email: text("email"),
        // Some providers send it as text.
        email_verified: claims["email_verified"] == true || claims["email_verified"] == "true",
        is_hosted: text("hd").is_some_and(|domain| !domain.is_empty()),
        username: text("preferred_username"),
        first_name: text("given_name")
            .or_else(|| text("name").filter(|_| !claims["family_name"].is_string())),
        last_name: text("family_name"),
        asked_at: time(claims, "auth_time"),
    }
}
