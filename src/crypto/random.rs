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

/// A customer's uid.
pub fn uid() -> String {
    uid_of(bytes())
}

/// Uids for a step of a large import. They share their first two bytes, so that they go to one place in the index.
pub fn neighbouring_uids() -> impl Iterator<Item = String> {
    let [first, second] = bytes();
    let some = std::iter::repeat_with(bytes::<1024>).flat_map(|block| block.as_chunks::<16>().0.to_vec());
    some.map(move |mut own| {
        (own[0], own[1]) = (first, second);
        uid_of(own)
    })
}

fn uid_of(bytes: [u8; 16]) -> String {
    uuid::Builder::from_random_bytes(bytes).into_uuid().to_string()
}
