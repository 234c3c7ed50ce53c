use crate::{
    config::TokenSettings,
    domain::{Origin, Timestamp, named},
};
use jsonwebtoken::{DecodingKey, EncodingKey, Header, Validation};
use secrecy::SecretString;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// How far another instance's clock may run ahead of ours. Expiry gets no such grace.
const CLOCK_SKEW: i64 = 30;

#[derive(Serialize, Deserialize)]
struct Claims<T> {
    iss: String,
    aud: String,
    iat: i64,
    nbf: i64,
    exp: i64,
    #[serde(flatten)]
    body: T,
}

/// Signs and checks one kind of token for one store.
pub struct JwtKey {
    encoding: EncodingKey,
    decoding: DecodingKey,
    header: Header,
    validation: Validation,
    issuer: String,
    max_length: usize,
}

impl JwtKey {
    pub fn new(secret: &str, issuer: &Origin, settings: &TokenSettings) -> anyhow::Result<Self> {
        let mut validation = Validation::new(settings.algorithm);
        validation.set_issuer(&[issuer.as_str()]);
        validation.set_audience(&[issuer.as_str()]);
        validation.set_required_spec_claims(&["iss", "aud", "nbf", "exp", "sub"]);
        // The library would read the system's clock; `verify` uses the injected one.
        validation.validate_exp = false;
        Ok(Self {
            encoding: EncodingKey::from_secret(secret.as_bytes())?,
            decoding: DecodingKey::from_secret(secret.as_bytes())?,
            header: Header::new(settings.algorithm),
            validation,
            issuer: issuer.as_str().to_owned(),
            max_length: settings.max_length,
        })
    }

    pub fn sign(
        &self,
        body: impl Serialize,
        now: Timestamp,
        expires: Timestamp,
    ) -> anyhow::Result<SecretString> {
        let claims = Claims {
            iss: self.issuer.clone(),
            aud: self.issuer.clone(),
            iat: now.0,
            nbf: now.0,
            exp: expires.0,
            body,
        };
        Ok(jsonwebtoken::encode(&self.header, &claims, &self.encoding)?.into())
    }

    pub fn verify<T: DeserializeOwned>(&self, token: &str, now: Timestamp) -> Option<T> {
        self.check(token, now).ok()
    }

    pub fn check<T: DeserializeOwned>(&self, token: &str, now: Timestamp) -> Result<T, Flaw> {
        if token.len() > self.max_length {
            return Err(Flaw::Forged);
        }
        let decoded = jsonwebtoken::decode::<Claims<T>>(token, &self.decoding, &self.validation);
        match decoded.map_err(|_| Flaw::Forged)?.claims {
            claims if claims.exp <= now.0 => Err(Flaw::Expired),
            claims if claims.nbf > now.0 + CLOCK_SKEW => Err(Flaw::Early),
            claims => Ok(claims.body),
        }
    }
}

named! {
    /// Why a token, a cookie or a key is refused, for the debug log.
    Flaw {
        Forged = "forged, or from another store",
        Expired = "expired",
        Early = "not yet valid",
        Ended = "ended",
    }
}
