//! How each old system got from a password to its digest. The primitives all come from libraries.

use super::formula::{Formula, Function};
use crate::config::ImportSettings;
use argon2::{Algorithm, Argon2, Params, Version};
use aws_lc_rs::{hmac, pbkdf2};
use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};

pub const PHPASS_ALPHABET: &[u8; 64] = b"./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const MAX_CHAIN: usize = 6;

/// Stored, so a variant never changes its name or its meaning.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scheme {
    Formula {
        text: String,
        #[serde(default, skip_serializing_if = "String::is_empty")]
        salt: String,
        #[serde(default, skip_serializing_if = "String::is_empty")]
        key: String,
    },
    /// The salt, and then as much of `sha1(salt + password)` as makes 40 characters.
    IonAuth {
        salt: String,
    },
    Magento2 {
        salt: String,
        steps: Vec<Step>,
    },
    Shopware {
        salt: String,
        rounds: u32,
    },
    /// With SHA-512 it is Drupal's, and `of_md5` marks an account from Drupal 6.
    Phpass {
        salt: String,
        log_rounds: u32,
        sha512: bool,
        of_md5: bool,
    },
    Bcrypt {
        salt: String,
        cost: u32,
        before: Before,
    },
    Pbkdf2 {
        salt: String,
        rounds: u32,
        sha1: bool,
    },
    Scrypt {
        salt: String,
        log_n: u8,
        r: u32,
        p: u32,
    },
    /// The salt is in hex.
    Argon2 {
        salt: String,
        variant: String,
        version: u32,
        cost: Argon2Cost,
    },
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    Md5,
    Sha256,
    Argon2(Argon2Cost),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Argon2Cost {
    pub kib: u32,
    pub passes: u32,
    pub lanes: u32,
    pub length: usize,
}

/// What is done to a password before bcrypt sees it.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Before {
    Nothing,
    WordPress,
    Sha256,
}

fn within(what: &str, found: u64, max: u32, setting: &str) -> Result<(), String> {
    if found <= max.into() {
        Ok(())
    } else {
        Err(format!("the hash asks for {found} {what}, and LATCHKEY_IMPORT_MAX_{setting} allows {max}"))
    }
}

impl Argon2Cost {
    fn params(self) -> Option<Params> {
        Params::new(self.kib, self.passes, self.lanes, Some(self.length)).ok().filter(|_| self.length <= 64)
    }

    pub fn check(self, max: &ImportSettings) -> Result<(), String> {
        within("MiB of memory", self.kib.div_ceil(1024).into(), max.max_memory_mib, "MEMORY_MIB")?;
        within("passes", self.passes.into(), max.max_passes, "PASSES")?;
        within("lanes", self.lanes.into(), max.max_passes, "PASSES")?;
        self.params().map(drop).ok_or_else(|| "the hash has impossible Argon2 parameters".to_owned())
    }

    fn hex(self, algorithm: Algorithm, version: Version, input: &str, salt: &[u8]) -> Option<String> {
        let mut output = vec![0; self.length];
        Argon2::new(algorithm, version, self.params()?)
            .hash_password_into(input.as_bytes(), salt, &mut output)
            .ok()?;
        Some(hex::encode(output))
    }
}

impl Scheme {
    pub fn formula(text: &str, salt: &str, key: &str) -> Self {
        Self::Formula { text: text.to_owned(), salt: salt.to_owned(), key: key.to_owned() }
    }

    /// Nothing but MD5 and SHA, however many rounds: a graphics card runs those quickly.
    pub fn is_fast(&self) -> bool {
        match self {
            Self::Formula { .. } | Self::IonAuth { .. } | Self::Shopware { .. } | Self::Phpass { .. } => true,
            Self::Magento2 { steps, .. } => !steps.iter().any(|step| matches!(step, Step::Argon2(_))),
            Self::Bcrypt { .. } | Self::Pbkdf2 { .. } | Self::Scrypt { .. } | Self::Argon2 { .. } => false,
        }
    }

    pub fn check_cost(&self, max: &ImportSettings) -> Result<(), String> {
        let rounds = |rounds| within("rounds", rounds, max.max_rounds, "ROUNDS");
        match self {
            Self::Formula { .. } | Self::IonAuth { .. } => Ok(()),
            Self::Magento2 { steps, .. } if steps.len() > MAX_CHAIN => {
                Err(format!("the hash chains more than {MAX_CHAIN} steps"))
            }
            Self::Magento2 { steps, .. } => steps
                .iter()
                .try_for_each(|step| if let Step::Argon2(cost) = step { cost.check(max) } else { Ok(()) }),
            Self::Shopware { rounds: count, .. } | Self::Pbkdf2 { rounds: count, .. } => {
                rounds((*count).into())
            }
            Self::Phpass { log_rounds, .. } => rounds(2u64.saturating_pow(*log_rounds)),
            Self::Bcrypt { cost, .. } => {
                within("as its bcrypt cost", (*cost).into(), max.max_bcrypt_cost, "BCRYPT_COST")
            }
            Self::Scrypt { log_n, r, p, .. } => {
                let bytes = 2u64
                    .saturating_pow((*log_n).into())
                    .saturating_add((*p).into())
                    .saturating_mul(128 * u64::from(*r));
                within("MiB of memory", bytes >> 20, max.max_memory_mib, "MEMORY_MIB")?;
                within("passes", (*p).into(), max.max_passes, "PASSES")
            }
            Self::Argon2 { cost, .. } => cost.check(max),
        }
    }

    /// `None` where the old system would have refused this password.
    pub fn digest(&self, password: &str) -> Option<String> {
        match self {
            Self::Formula { text, salt, key } => {
                Some(Formula::parse(text).ok()?.evaluate(password, salt, key))
            }
            Self::IonAuth { salt } => {
                format!("{salt}{}", Function::Sha1.hex(&[salt, password])).get(..40).map(str::to_owned)
            }
            Self::Magento2 { salt, steps } => {
                steps.iter().try_fold(password.to_owned(), |so_far, step| match step {
                    Step::Md5 => Some(Function::Md5.hex(&[salt, &so_far])),
                    Step::Sha256 => Some(Function::Sha256.hex(&[salt, &so_far])),
                    Step::Argon2(cost) => cost.hex(
                        Algorithm::Argon2id,
                        Version::V0x13,
                        &so_far,
                        &salt.bytes().cycle().take(16).collect::<Vec<_>>(),
                    ),
                })
            }
            Self::Shopware { salt, rounds } => Some(
                (0..=*rounds)
                    .fold(String::new(), |so_far, _| Function::Sha256.hex(&[&so_far, password, salt])),
            ),
            Self::Phpass { salt, log_rounds, sha512, of_md5 } => {
                let password = if *of_md5 { &Function::Md5.hex(&[password]) } else { password };
                // Each round reads the whole password, so length multiplies the cost.
                (password.len() <= if *sha512 { 512 } else { 4096 })
                    .then(|| phpass(password, salt, *log_rounds, *sha512))
            }
            Self::Bcrypt { salt, cost, before } => bcrypt(password, salt, *cost, *before),
            Self::Pbkdf2 { salt, rounds, sha1 } => {
                let (algorithm, mut output) = if *sha1 {
                    (pbkdf2::PBKDF2_HMAC_SHA1, vec![0; 20])
                } else {
                    (pbkdf2::PBKDF2_HMAC_SHA256, vec![0; 32])
                };
                pbkdf2::derive(
                    algorithm,
                    (*rounds).try_into().ok()?,
                    salt.as_bytes(),
                    password.as_bytes(),
                    &mut output,
                );
                Some(BASE64_STANDARD.encode(output))
            }
            Self::Scrypt { salt, log_n, r, p } => {
                let mut output = [0; 64];
                scrypt::scrypt(
                    password.as_bytes(),
                    salt.as_bytes(),
                    &scrypt::Params::new(*log_n, *r, *p).ok()?,
                    &mut output,
                )
                .ok()?;
                Some(BASE64_STANDARD.encode(output))
            }
            Self::Argon2 { salt, variant, version, cost } => cost.hex(
                variant.parse().ok()?,
                (*version).try_into().ok()?,
                password,
                &hex::decode(salt).ok()?,
            ),
        }
    }
}

fn phpass(password: &str, salt: &str, log_rounds: u32, sha512: bool) -> String {
    let (function, length) = if sha512 { (Function::Sha512, 43) } else { (Function::Md5, 22) };
    let round = |so_far: Vec<u8>| function.raw(&[&so_far, password.as_bytes()].concat());
    let raw = (0..=1u64 << log_rounds).fold(salt.as_bytes().to_vec(), |so_far, _| round(so_far));
    // The bytes are one little-endian number, written six bits at a time from its low end.
    let byte = |index: usize| usize::from(raw.get(index).copied().unwrap_or(0));
    (0..length)
        .map(|digit| {
            char::from(
                PHPASS_ALPHABET
                    [((byte(digit * 6 / 8) | byte(digit * 6 / 8 + 1) << 8) >> (digit * 6 % 8)) & 63],
            )
        })
        .collect()
}

/// Only the first 72 bytes count, as in PHP.
fn bcrypt(password: &str, salt: &str, cost: u32, before: Before) -> Option<String> {
    let input = match before {
        Before::Nothing if password.contains('\0') => return None,
        Before::Nothing => password.to_owned(),
        Before::WordPress => BASE64_STANDARD
            .encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA384, b"wp-sha384"), password.as_bytes())),
        Before::Sha256 => Function::Sha256.hex(&[password]),
    };
    // The last of a salt's 22 characters has four spare bits, which some systems did not clear.
    let salt = bcrypt::BASE_64.decode(format!("{salt}..")).ok()?.first_chunk().copied()?;
    bcrypt::hash_with_salt(input, cost, salt).ok()?.to_string().get(29..).map(str::to_owned)
}
