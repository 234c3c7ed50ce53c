//! Keys, hashes and tokens. The primitives come from aws-lc-rs, argon2 and jsonwebtoken.

mod hasher;
mod jwt;
mod keys;
pub mod random;

pub use hasher::{HashError, Hasher, is_argon2};
pub use jwt::JwtKey;
pub use keys::{Digest, Keys, hmac_sha256_hex, same, sign_webhook};
