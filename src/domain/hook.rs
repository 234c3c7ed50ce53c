use super::Seconds;
use base64::{Engine, prelude::BASE64_STANDARD};
use secrecy::{ExposeSecret, SecretSlice};

/// The key of a Standard Webhooks signature. It is written as `whsec_` and base64.
#[derive(Clone, Debug)]
pub struct SigningSecret(SecretSlice<u8>);

impl SigningSecret {
    const PREFIX: &str = "whsec_";

    pub fn write(key: &[u8; 32]) -> String {
        format!("{}{}", Self::PREFIX, BASE64_STANDARD.encode(key))
    }

    pub fn parse(text: &str) -> Option<Self> {
        let key = BASE64_STANDARD.decode(text.strip_prefix(Self::PREFIX)?).ok()?;
        (24..=64).contains(&key.len()).then(|| Self(key.into()))
    }

    pub fn expose(&self) -> &[u8] {
        self.0.expose_secret()
    }
}

/// Where a store is asked before a customer or an address is saved.
#[derive(Clone, Debug)]
pub struct Hook {
    pub url: String,
    pub secret: SigningSecret,
    pub timeout: Seconds,
    /// Whether to save all the same when the shop gives no usable answer.
    pub allows_on_failure: bool,
}
