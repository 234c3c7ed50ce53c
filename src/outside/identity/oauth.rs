//! The authorization code flow, as every provider has it.

use super::{Errand, MAX_REPLY_BYTES, Trouble};
use crate::{
    crypto::random,
    domain::{ClientCredentials, ProviderFailure},
    outside::bounded_body,
};
use oauth2::{
    AuthType, AuthUrl, AuthorizationCode, ClientId, ClientSecret, CsrfToken, EndpointNotSet, EndpointSet,
    ExtraTokenFields, HttpRequest, HttpResponse, PkceCodeChallenge, PkceCodeVerifier, RedirectUrl,
    RefreshToken, RequestTokenError, Scope, StandardRevocableToken, StandardTokenResponse, TokenResponse,
    TokenUrl,
    basic::{
        BasicErrorResponse, BasicRevocationErrorResponse, BasicTokenIntrospectionResponse, BasicTokenType,
    },
};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use std::{io, pin::Pin};
use url::Url;

/// What ties a provider's answer to one request of one browser.
#[derive(Clone, Serialize, Deserialize)]
pub struct Secrets {
    pub state: String,
    pub nonce: String,
    verifier: String,
}

impl Secrets {
    pub fn random() -> Self {
        Self {
            state: random::id(),
            nonce: random::id(),
            verifier: random::token().expose_secret().to_owned(),
        }
    }

    fn verifier(&self) -> PkceCodeVerifier {
        PkceCodeVerifier::new(self.verifier.clone())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct IdToken {
    id_token: Option<String>,
}

impl ExtraTokenFields for IdToken {}

type Reply = StandardTokenResponse<IdToken, BasicTokenType>;
type Configured<Endpoints = EndpointSet> = oauth2::Client<
    BasicErrorResponse,
    Reply,
    BasicTokenIntrospectionResponse,
    StandardRevocableToken,
    BasicRevocationErrorResponse,
    Endpoints,
    EndpointNotSet,
    EndpointNotSet,
    EndpointNotSet,
    Endpoints,
>;

pub struct Tokens {
    pub access: String,
    pub id: Option<String>,
    pub refresh: Option<String>,
}

pub struct Client {
    inner: Configured,
    /// With PKCE and a nonce.
    is_openid: bool,
}

impl Client {
    pub fn new(
        credentials: &ClientCredentials,
        [dialog, token]: [Url; 2],
        auth: AuthType,
        is_openid: bool,
    ) -> Self {
        let mut inner =
            Configured::<EndpointNotSet>::new(ClientId::new(credentials.id.clone())).set_auth_type(auth);
        if let Some(secret) = &credentials.secret {
            inner = inner.set_client_secret(ClientSecret::new(secret.expose_secret().to_owned()));
        }
        Self {
            inner: inner.set_auth_uri(AuthUrl::from_url(dialog)).set_token_uri(TokenUrl::from_url(token)),
            is_openid,
        }
    }

    fn returning_to(&self, callback: &Url) -> Configured {
        self.inner.clone().set_redirect_uri(RedirectUrl::from_url(callback.clone()))
    }

    pub fn authorize_url(&self, callback: &Url, secrets: &Secrets, scope: &str) -> Url {
        let client = self.returning_to(callback);
        let mut request = client
            .authorize_url(|| CsrfToken::new(secrets.state.clone()))
            .add_scope(Scope::new(scope.to_owned()));
        if self.is_openid {
            let challenge = PkceCodeChallenge::from_code_verifier_sha256(&secrets.verifier());
            request = request.set_pkce_challenge(challenge).add_extra_param("nonce", &secrets.nonce);
        }
        request.url().0
    }

    pub async fn exchange(
        &self,
        errand: Errand<'_>,
        callback: &Url,
        secrets: &Secrets,
        code: &str,
    ) -> Result<Tokens, Trouble> {
        let (client, http) = (self.returning_to(callback), Http::new(errand).await?);
        let mut request = client.exchange_code(AuthorizationCode::new(code.to_owned()));
        if self.is_openid {
            request = request.set_pkce_verifier(secrets.verifier());
        }
        read(request.request_async(&http).await, ProviderFailure::ExchangeFailed)
    }

    pub async fn refresh(&self, errand: Errand<'_>, token: &str) -> Result<Tokens, Trouble> {
        let (token, http) = (RefreshToken::new(token.to_owned()), Http::new(errand).await?);
        read(
            self.inner.exchange_refresh_token(&token).request_async(&http).await,
            ProviderFailure::RefreshFailed,
        )
    }
}

fn read(
    reply: Result<Reply, RequestTokenError<io::Error, BasicErrorResponse>>,
    failure: ProviderFailure,
) -> Result<Tokens, Trouble> {
    match reply {
        Ok(reply) => Ok(Tokens {
            access: reply.access_token().secret().clone(),
            id: reply.extra_fields().id_token.clone(),
            refresh: reply.refresh_token().map(|token| token.secret().clone()),
        }),
        Err(RequestTokenError::ServerResponse(refusal)) => {
            let trouble = Trouble::refused(failure, format!("it answered {:?}", refusal.error().as_ref()));
            Err(Trouble { is_about_person: is_about_person(&refusal), ..trouble })
        }
        Err(RequestTokenError::Request(cause)) => Err(Trouble::outage(failure, cause.into())),
        // The library's own words can quote the reply.
        Err(_) => Err(Trouble::outage(
            failure,
            anyhow::anyhow!("the token endpoint's reply is neither tokens nor an OAuth error"),
        )),
    }
}

/// OAuth has one error for a session that has run out and for a person who is refused. Keycloak's description tells them apart,
/// as in "Session not active" and "User disabled". A refusal without one is taken for the graver.
fn is_about_person(refusal: &BasicErrorResponse) -> bool {
    let names_person = |text: String| {
        ["user", "account"].iter().any(|word| text.contains(word)) && !text.contains("session")
    };
    refusal.error().as_ref() == "invalid_grant"
        && refusal.error_description().is_none_or(|text| names_person(text.to_lowercase()))
}

struct Http {
    client: reqwest::Client,
    timeout: std::time::Duration,
}

impl Http {
    async fn new(errand: Errand<'_>) -> Result<Self, Trouble> {
        let client =
            errand.client().await.map_err(|cause| Trouble::outage(ProviderFailure::ExchangeFailed, cause))?;
        Ok(Self { client, timeout: errand.time_left() })
    }

    async fn send(&self, request: HttpRequest) -> anyhow::Result<HttpResponse> {
        let mut request = reqwest::Request::try_from(request)?;
        *request.timeout_mut() = Some(self.timeout);
        let response = self.client.execute(request).await?;
        anyhow::ensure!(
            !response.status().is_server_error() && response.status() != 429,
            "HTTP {}",
            response.status()
        );
        let mut reply = HttpResponse::default();
        *reply.status_mut() = response.status();
        *reply.body_mut() = bounded_body(response, MAX_REPLY_BYTES).await?;
        Ok(reply)
    }
}

impl<'c> oauth2::AsyncHttpClient<'c> for Http {
    type Error = io::Error;
    type Future = Pin<Box<dyn Future<Output = io::Result<HttpResponse>> + Send + 'c>>;

    fn call(&'c self, request: HttpRequest) -> Self::Future {
        Box::pin(
            async move { self.send(request).await.map_err(|cause| io::Error::other(format!("{cause:#}"))) },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_person_is_told_from_a_lapsed_session_and_from_a_wrong_setting() {
        for (error, description, expected) in [
            ("invalid_grant", None, true),
            ("invalid_grant", Some("User disabled"), true),
            ("invalid_grant", Some("Unknown user"), true),
            ("invalid_grant", Some("Token is not active"), false),
            ("invalid_grant", Some("Offline user session not found"), false),
            ("invalid_grant", Some("Invalid refresh token"), false),
            ("invalid_client", None, false),
        ] {
            let refusal = serde_json::json!({ "error": error, "error_description": description });
            assert_eq!(
                is_about_person(&serde_json::from_value(refusal).unwrap()),
                expected,
                "{description:?}"
            );
        }
    }
}
