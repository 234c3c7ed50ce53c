//! Keys, hashes and tokens. The primitives come from libraries.

mod hasher;
mod jwt;
mod keys;
pub mod old;
pub mod random;
pub mod signing;
mod totp;

pub use hasher::{HashError, Hasher};
pub use jwt::{Flaw, JwtKey};
pub use keys::{Digest, Keys, fingerprint, hmac_sha256_hex, same, sign_webhook};
pub use totp::TotpSecret;
