//! Everything that derives from `LATCHKEY_SECRET`. Changing a label here makes stored data unreadable.

use super::random;
use crate::domain::SigningSecret;
use aws_lc_rs::{
    aead::{AES_256_GCM_SIV, Aad, LessSafeKey, NONCE_LEN, Nonce, UnboundKey},
    digest,
    error::Unspecified,
    hkdf, hmac,
};
use base64::{Engine, prelude::BASE64_STANDARD};
use secrecy::{ExposeSecret, SecretString};

/// A keyed hash in hex. Without the secret it cannot be tested against guesses, even of six digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digest(pub String);

pub struct Keys {
    digest: hmac::Key,
    cipher: LessSafeKey,
}

impl Keys {
    pub fn derive(secret: &SecretString) -> Result<Self, Unspecified> {
        let root = hkdf::Salt::new(hkdf::HKDF_SHA256, b"latchkey").extract(secret.expose_secret().as_bytes());
        Ok(Self {
            digest: root.expand(&[b"digest"], hmac::HMAC_SHA256)?.into(),
            cipher: LessSafeKey::new(UnboundKey::from(root.expand(&[b"cipher"], &AES_256_GCM_SIV)?)),
        })
    }

    /// The purpose keeps a digest made for one use from serving another.
    pub fn digest(&self, purpose: &str, parts: &[&str]) -> Digest {
        let mut context = hmac::Context::with_key(&self.digest);
        for part in [purpose].iter().chain(parts) {
            context.update(&(part.len() as u64).to_be_bytes());
            context.update(part.as_bytes());
        }
        Digest(hex::encode(context.sign()))
    }

    /// Encrypts and authenticates. Only [`Self::open`] with the same purpose reads it.
    pub fn seal(&self, purpose: &str, value: &impl serde::Serialize) -> anyhow::Result<Vec<u8>> {
        self.seal_bytes(purpose, serde_json::to_vec(value)?)
    }

    pub fn open<T: serde::de::DeserializeOwned>(&self, purpose: &str, sealed: &[u8]) -> Option<T> {
        serde_json::from_slice(&self.open_bytes(purpose, sealed.to_vec())?).ok()
    }

    /// In place, for a large file.
    pub fn seal_bytes(&self, purpose: &str, mut bytes: Vec<u8>) -> anyhow::Result<Vec<u8>> {
        let nonce = random::bytes::<NONCE_LEN>();
        self.cipher.seal_in_place_append_tag(
            Nonce::assume_unique_for_key(nonce),
            Aad::from(purpose),
            &mut bytes,
        )?;
        bytes.splice(..0, nonce);
        Ok(bytes)
    }

    pub fn open_bytes(&self, purpose: &str, mut sealed: Vec<u8>) -> Option<Vec<u8>> {
        let nonce = Nonce::assume_unique_for_key(*sealed.first_chunk()?);
        let length = self.cipher.open_within(nonce, Aad::from(purpose), &mut sealed, NONCE_LEN..).ok()?.len();
        sealed.truncate(length);
        Some(sealed)
    }
}

/// The start of a SHA-256, for recognising something again. It keeps nothing secret.
pub fn fingerprint(bytes: &[u8]) -> i64 {
    digest::digest(&digest::SHA256, bytes)
        .as_ref()
        .first_chunk()
        .map_or(0, |start| i64::from_be_bytes(*start))
}

/// The value of a `webhook-signature` header.
pub fn sign_webhook(secret: &SigningSecret, content: &str) -> String {
    let signature = hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, secret.expose()), content.as_bytes());
    format!("v1,{}", BASE64_STANDARD.encode(signature))
}

pub fn hmac_sha256_hex(key: &str, content: &str) -> String {
    hex::encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, key.as_bytes()), content.as_bytes()))
}

/// Compares secrets in constant time.
pub fn same(a: &str, b: &str) -> bool {
    aws_lc_rs::constant_time::verify_slices_are_equal(a.as_bytes(), b.as_bytes()).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(secret: &str) -> Keys {
        Keys::derive(&secret.into()).unwrap()
    }

    #[test]
    fn a_sealed_value_opens_only_unchanged_with_its_key_and_purpose() {
        let mut sealed = keys("one").seal("mail", &"hello").unwrap();
        assert_eq!(keys("one").open::<String>("mail", &sealed).as_deref(), Some("hello"));
        assert_eq!(keys("one").open::<String>("flow", &sealed), None);
        assert_eq!(keys("two").open::<String>("mail", &sealed), None);
        sealed[NONCE_LEN] ^= 1;
        assert_eq!(keys("one").open::<String>("mail", &sealed), None);
    }

    #[test]
    fn digests_keep_their_parts_apart() {
        assert_ne!(keys("one").digest("code", &["1", "23"]), keys("one").digest("code", &["12", "3"]));
    }
}
