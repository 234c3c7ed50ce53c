//! Signing in through another service.

use super::{Timestamp, named};
use schemars::JsonSchema;
use secrecy::SecretString;
use serde::Serialize;

named! {
    Social {
        Google = "google",
        Facebook = "facebook",
        /// The store's own choice of OpenID provider.
        Oidc = "oidc",
    }
}

impl Social {
    pub fn path(self) -> String {
        format!("/login/social/{}", self.name())
    }

    pub fn callback_path(self) -> String {
        format!("{}/callback", self.path())
    }
}

#[derive(Clone, Debug)]
pub struct ClientCredentials {
    pub id: String,
    pub secret: Option<SecretString>,
}

#[derive(Clone, Debug)]
pub struct OpenIdProvider {
    pub client: ClientCredentials,
    pub discovery_url: String,
    /// What the discovery document must name. Google's names its own.
    pub issuer: Option<String>,
    /// The start of the provider's public addresses, and what this server uses instead.
    pub back_channel: Option<(String, String)>,
}

#[derive(Clone, Debug)]
pub struct FacebookApp {
    pub client: ClientCredentials,
    pub dialog_url: String,
    pub graph_url: String,
}

#[derive(Clone, Debug)]
pub enum Protocol {
    OpenId(OpenIdProvider),
    Facebook(FacebookApp),
}

/// A provider that a store has set up.
#[derive(Clone, Debug)]
pub struct SocialProvider {
    pub kind: Social,
    /// On its button.
    pub label: String,
    pub protocol: Protocol,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LinkedProvider {
    pub id: i64,
    pub provider: Social,
    pub linked_at: Timestamp,
}

named! {
    /// Why a sign-in through a provider failed. It travels as `?failure=<name>`.
    ProviderFailure {
        Off = "provider_off",
        WrongState = "wrong_state",
        Declined = "declined",
        NoCode = "no_code",
        WrongIssuer = "wrong_issuer",
        NoDiscovery = "discovery_unreachable",
        NoKeys = "keys_unreachable",
        ExchangeFailed = "exchange_failed",
        BadToken = "bad_token",
        NoGroupsClaim = "no_groups_claim",
        NoMatchingGroup = "no_matching_group",
        UnknownRole = "unknown_role",
        RefreshFailed = "refresh_failed",
        LinkedElsewhere = "linked_elsewhere",
    }
}
