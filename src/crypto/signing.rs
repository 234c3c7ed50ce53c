//! The RS256 keys that sign what OpenID clients check.

use super::random;
use aws_lc_rs::{
    digest,
    encoding::AsDer,
    rsa::{KeyPair, KeySize},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use jsonwebtoken::{
    Algorithm, DecodingKey, EncodingKey, Header, Validation,
    jwk::{Jwk, PublicKeyUse},
};
use serde::{Serialize, de::DeserializeOwned};

pub struct SigningKey {
    pub id: String,
    /// The private key, in PKCS #1.
    pub der: Vec<u8>,
}

impl SigningKey {
    /// Takes a tenth of a second or so.
    pub fn generate() -> anyhow::Result<Self> {
        let wrapped = KeyPair::generate(KeySize::Rsa2048)?.as_der()?;
        let info = pkcs8::PrivateKeyInfoRef::try_from(wrapped.as_ref()).map_err(anyhow::Error::msg)?;
        Ok(Self { id: random::id(), der: info.private_key.as_bytes().to_vec() })
    }

    pub fn public_jwk(&self) -> anyhow::Result<String> {
        let mut jwk = Jwk::from_encoding_key(&EncodingKey::from_rsa_der(&self.der), Algorithm::RS256)?;
        (jwk.common.key_id, jwk.common.public_key_use) =
            (Some(self.id.clone()), Some(PublicKeyUse::Signature));
        Ok(serde_json::to_string(&jwk)?)
    }

    /// `kind` is the header's `typ`, which keeps one kind of token from passing for another.
    pub fn sign(&self, kind: &str, claims: &impl Serialize) -> anyhow::Result<String> {
        let mut header = Header::new(Algorithm::RS256);
        (header.typ, header.kid) = (Some(kind.to_owned()), Some(self.id.clone()));
        Ok(jsonwebtoken::encode(&header, claims, &EncodingKey::from_rsa_der(&self.der))?)
    }
}

/// Checks the kind, the signature and the issuer. The time is the caller's to check.
pub fn verify<'a, T: DeserializeOwned>(
    token: &str,
    kind: &str,
    issuer: &str,
    public_jwk: impl Fn(&str) -> Option<&'a str>,
) -> Option<T> {
    let header =
        jsonwebtoken::decode_header(token).ok().filter(|header| header.typ.as_deref() == Some(kind))?;
    let key = DecodingKey::from_jwk(&serde_json::from_str(public_jwk(&header.kid?)?).ok()?).ok()?;
    let mut validation = Validation::new(Algorithm::RS256);
    validation.set_issuer(&[issuer]);
    validation.set_required_spec_claims(&["iss", "sub"]);
    (validation.validate_exp, validation.validate_aud) = (false, false);
    Some(jsonwebtoken::decode(token, &key, &validation).ok()?.claims)
}

/// PKCE's S256.
pub fn challenge_of(verifier: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(digest::digest(&digest::SHA256, verifier.as_bytes()))
}

/// An ID token's `at_hash`.
pub fn half_hash(access_token: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(&digest::digest(&digest::SHA256, access_token.as_bytes()).as_ref()[..16])
}
