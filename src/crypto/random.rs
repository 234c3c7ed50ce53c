use crate::domain::Code;
use secrecy::SecretString;

#[expect(clippy::expect_used, reason = "without the system's randomness nothing here is safe to do")]
pub fn bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    aws_lc_rs::rand::fill(&mut bytes).expect("the system's random generator failed");
    bytes
}

/// 32 random bytes as 64 hex characters.
pub fn token() -> SecretString {
    hex::encode(bytes::<32>()).into()
}

/// Unique, but not a secret.
pub fn id() -> String {
    hex::encode(bytes::<16>())
}

/// Whether [`id`] could have made this. Anything else need not reach the database.
pub fn is_id(text: &str) -> bool {
    text.len() == 32 && text.bytes().all(|b| b.is_ascii_hexdigit())
}

pub fn code() -> Code {
    // Taking 64 bits modulo a million favours no code by more than one part in 10^13.
    Code::from_number((u64::from_le_bytes(bytes()) % u64::from(Code::COUNT)) as u32)
}

/// Whether it looks like what [`token`] makes.
pub fn is_token(text: &str) -> bool {
    text.len() == 64 && text.bytes().all(|b| b.is_ascii_hexdigit())
}
