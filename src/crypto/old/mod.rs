//! The password hashes of other systems, kept until a sign-in replaces them.

mod formula;
mod input;
pub mod recognise;
mod scheme;

pub use formula::Formula;
pub use input::php_trim;

use crate::domain::{Password, PasswordHash};
use input::Input;
use scheme::Scheme;
use serde::{Deserialize, Serialize};

/// Indexes of the database know these two.
const PREFIX: &str = "$old$";
const FAST_PREFIX: &str = "$old$fast$";

/// Stored as JSON behind a prefix, so later releases must still read it.
#[derive(Clone, Serialize, Deserialize)]
pub struct OldHash {
    input: Input,
    /// Any of them may have made the digest.
    schemes: Vec<Scheme>,
    /// What a scheme gives for the right password or, once wrapped, an Argon2id hash of that.
    digest: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    wrapped: bool,
}

impl OldHash {
    pub fn read(hash: &PasswordHash) -> Option<Self> {
        serde_json::from_str(hash.0.strip_prefix(FAST_PREFIX).or_else(|| hash.0.strip_prefix(PREFIX))?).ok()
    }

    pub fn write(&self) -> PasswordHash {
        let prefix = if self.fast_digest().is_some() { FAST_PREFIX } else { PREFIX };
        PasswordHash(format!("{prefix}{}", serde_json::to_string(self).unwrap_or_default()))
    }

    /// What must not stay in the database as it is.
    pub(super) fn fast_digest(&self) -> Option<&str> {
        (!self.wrapped && self.schemes.iter().any(Scheme::is_fast)).then_some(&self.digest)
    }

    pub(super) fn wrapped_in(self, outer: PasswordHash) -> Self {
        Self { digest: outer.0, wrapped: true, ..self }
    }

    pub(super) fn outer(&self) -> Option<PasswordHash> {
        self.wrapped.then(|| PasswordHash(self.digest.clone()))
    }

    /// What the old system would have stored for another password.
    pub(super) fn inner_digest(&self, password: &Password) -> Option<String> {
        let candidates = self.input.candidates(password);
        self.schemes.iter().find_map(|scheme| scheme.digest(&candidates.first()?.text))
    }

    /// `None` when only a wrapped digest could tell, which cannot be compared cheaply.
    pub fn differs_from(&self, other: &Self) -> Option<bool> {
        if self.input != other.input || self.schemes != other.schemes {
            return Some(true);
        }
        (self.digest == other.digest || !(self.wrapped || other.wrapped)).then(|| self.digest != other.digest)
    }

    /// For a right password, whether the account must go on trimming what is typed. `fits_outer` judges a wrapped digest.
    pub(super) fn check(
        &self,
        password: &Password,
        mut fits_outer: impl FnMut(&str) -> bool,
    ) -> Option<bool> {
        let candidates = self.input.candidates(password);
        let mut fits = |digest: String| {
            if self.wrapped { fits_outer(&digest) } else { super::same(&digest, &self.digest) }
        };
        let found = candidates.iter().find(|candidate| {
            self.schemes.iter().filter_map(|scheme| scheme.digest(&candidate.text)).any(&mut fits)
        });
        found.map(|candidate| candidate.trims)
    }

    /// For a hash that is not wrapped.
    pub fn accepts(&self, password: &Password) -> bool {
        self.check(password, |_| false).is_some()
    }
}
