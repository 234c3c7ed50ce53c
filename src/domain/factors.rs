//! What an account can show beside, or instead of, its password.

use super::{Code, Problem, Timestamp, code::is_paste_debris};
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

/// Sixty random bits, in twelve characters that are hard to mistake for one another.
#[derive(Clone, Debug)]
pub struct RecoveryCode(SecretString);

impl RecoveryCode {
    pub const LENGTH: usize = 12;
    const ALPHABET: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";

    pub fn from_random(bytes: [u8; Self::LENGTH]) -> Self {
        Self(
            bytes
                .iter()
                .map(|byte| char::from(Self::ALPHABET[usize::from(byte % 32)]))
                .collect::<String>()
                .into(),
        )
    }

    /// Forgives what happens to a code on paper: capitals, and letters that look like 0 or 1.
    pub fn parse(input: &str) -> Option<Self> {
        let read = |c: char| match c.to_ascii_lowercase() {
            'o' => '0',
            'i' | 'l' => '1',
            other => other,
        };
        let code: String = input.chars().filter(|c| !is_paste_debris(*c)).map(read).collect();
        (code.len() == Self::LENGTH && code.bytes().all(|b| Self::ALPHABET.contains(&b)))
            .then(|| Self(code.into()))
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }

    pub fn readable(&self) -> String {
        let code = self.expose();
        [&code[..4], &code[4..8], &code[8..]].join("-")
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
        fn a_code_copied_from_paper_reads_as_it_was_made(bytes: [u8; RecoveryCode::LENGTH]) {
            let code = RecoveryCode::from_random(bytes);
            let copied = format!(" {}\n", code.readable().to_uppercase().replace('0', "O").replace('1', "l").replace('-', " "));
            let read = RecoveryCode::parse(&copied).unwrap();
            prop_assert_eq!(read.expose(), code.expose());
        }

        #[test]
        fn any_other_length_is_no_code(input in "[a-z0-9é]{1,5}|[a-z0-9]{7,11}|[a-z0-9]{13,20}") {
            prop_assert_eq!(SecondStepCode::parse(&input).err(), Some(Problem::SecondStepMalformed));
        }
    }
}
