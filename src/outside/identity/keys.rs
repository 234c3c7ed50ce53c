//! Checking a token's signature against the keys that its provider publishes.

use super::{Errand, Trouble};
use crate::domain::ProviderFailure;
use base64::{Engine, prelude::BASE64_STANDARD};
use jsonwebtoken::{AlgorithmFamily, DecodingKey, Header, Validation, jwk::Jwk};
use serde::Deserialize;
use serde_json::Value;
use x509_cert::{
    Certificate,
    der::{Decode, Encode},
};

/// The claims of a token with a good signature. Nothing else about it has been checked.
pub async fn verified_claims(errand: Errand<'_>, jwks_uri: &str, token: &str) -> Result<Value, Trouble> {
    let bad = |cause| Trouble::refused(ProviderFailure::BadToken, cause);
    let header = jsonwebtoken::decode_header(token).map_err(|_| bad("it is no signed JWT"))?;
    // With a shared-key algorithm, anyone could sign with the published key as the secret.
    if header.alg.family() == AlgorithmFamily::Hmac {
        return Err(bad("it is signed with a shared key"));
    }
    if let Some(claims) = errand.cached(jwks_uri).and_then(|keys| verify(&keys, &header, token)) {
        return Ok(claims);
    }
    // Tokens come only from the provider's own token endpoint, so no visitor can make us ask again and again.
    let keys =
        errand.get(jwks_uri, None).await.map_err(|cause| Trouble::outage(ProviderFailure::NoKeys, cause))?;
    verify(&errand.cache(jwks_uri, keys), &header, token)
        .ok_or_else(|| bad("no published key fits its signature"))
}

fn verify(keys: &Value, header: &Header, token: &str) -> Option<Value> {
    let mut signature_only = Validation::new(header.alg);
    signature_only.required_spec_claims.clear();
    (signature_only.validate_exp, signature_only.validate_aud) = (false, false);
    let is_meant =
        |key: &&Value| key["use"] != "enc" && header.kid.as_ref().is_none_or(|kid| key["kid"] == **kid);
    let candidates = keys["keys"].as_array()?.iter().filter(is_meant).filter_map(decoding_key);
    candidates
        .into_iter()
        .find_map(|key| jsonwebtoken::decode(token, &key, &signature_only).ok())
        .map(|decoded| decoded.claims)
}

/// By its numbers, or else by its certificate.
fn decoding_key(key: &Value) -> Option<DecodingKey> {
    Jwk::deserialize(key).ok().and_then(|jwk| DecodingKey::from_jwk(&jwk).ok()).or_else(|| {
        let certificate =
            Certificate::from_der(&BASE64_STANDARD.decode(key["x5c"][0].as_str()?).ok()?).ok()?;
        let public = certificate.tbs_certificate().subject_public_key_info().to_der().ok()?;
        Some(if key["kty"] == "EC" {
            DecodingKey::from_ec_der(&public)
        } else {
            DecodingKey::from_rsa_der(&public)
        })
    })
}
