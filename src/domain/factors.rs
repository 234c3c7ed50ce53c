//! What an account can show beside, or instead of, its password.

use super::{Code, Problem, Timestamp, code::without_debris};
use schemars::JsonSchema;
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;

super::named! {
    Factor {
        Passkey = "passkey",
        Authenticator = "authenticator",
        RecoveryCode = "recovery_code",
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Passkey {
    pub id: i64,
    pub name: String,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Factors {
    pub passkeys: Vec<Passkey>,
    /// Null while no authenticator app is on.
    pub authenticator_since: Option<Timestamp>,
    pub recovery_codes_left: i64,
}

impl Factors {
    pub fn has_any(&self) -> bool {
        self.authenticator_since.is_some() || !self.passkeys.is_empty()
    }
}

/// 120 random bits, in 24 characters that are hard to mistake for one another.
#[derive(Clone, Debug)]
pub struct RecoveryCode(SecretString);

impl RecoveryCode {
    /// Of the codes that earlier releases made, which still work.
    pub const LENGTH: usize = 12;
    const LONG: usize = 24;
    const ALPHABET: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";

    pub fn from_random(bytes: [u8; Self::LENGTH]) -> Self {
        Self::spelt(&bytes)
    }

    pub(crate) fn long_from_random(bytes: [u8; Self::LONG]) -> Self {
        Self::spelt(&bytes)
    }

    fn spelt(bytes: &[u8]) -> Self {
        let letters = bytes.iter().map(|byte| char::from(Self::ALPHABET[usize::from(byte % 32)]));
        Self(letters.collect::<String>().into())
    }

    /// Forgives what happens to a code on paper: capitals, and letters that look like 0 or 1.
    pub fn parse(input: &str) -> Option<Self> {
        let read = |c: char| match c.to_ascii_lowercase() {
            'o' => '0',
            'i' | 'l' => '1',
            other => other,
        };
        let code: String = without_debris(input).map(read).collect();
        ([Self::LENGTH, Self::LONG].contains(&code.len())
            && code.bytes().all(|b| Self::ALPHABET.contains(&b)))
        .then(|| Self(code.into()))
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }

    pub fn readable(&self) -> String {
        self.expose().as_bytes().chunks(4).map(String::from_utf8_lossy).collect::<Vec<_>>().join("-")
    }
}

#[derive(Clone, Debug)]
pub enum SecondStepCode {
    Authenticator(Code),
    Recovery(RecoveryCode),
}

impl SecondStepCode {
    pub fn parse(input: &str) -> Result<Self, Problem> {
        match Code::parse(input) {
            Err(Problem::CodeMalformed) => {
                RecoveryCode::parse(input).map(Self::Recovery).ok_or(Problem::SecondStepMalformed)
            }
            digits => digits.map(Self::Authenticator),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_code_copied_from_paper_reads_as_it_was_made(bytes: [u8; RecoveryCode::LONG], is_short: bool) {
            let code = RecoveryCode::spelt(&bytes[..if is_short { RecoveryCode::LENGTH } else { bytes.len() }]);
            let copied = format!(" {}\n", code.readable().to_uppercase().replace('0', "O").replace('1', "l").replace('-', " "));
            let read = RecoveryCode::parse(&copied).unwrap();
            prop_assert_eq!(read.expose(), code.expose());
        }

        #[test]
        fn any_other_length_is_no_code(input in "[a-z0-9é]{1,5}|[a-z0-9]{7,11}|[a-z0-9]{13,23}|[a-z0-9]{25,30}") {
            prop_assert_eq!(SecondStepCode::parse(&input).err(), Some(Problem::SecondStepMalformed));
        }
    }
}
