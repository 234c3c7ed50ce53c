//! What an import reads, and who watches it.

use crate::{
    crypto,
    domain::import::{Part, Remark, Report},
    outside::table::Source,
};

/// The files of one import, each with the name that messages call it by.
#[derive(Clone, Default)]
pub struct Files(pub Vec<(Part, String, Source)>);

impl Files {
    pub fn get(&self, part: Part) -> Option<(&str, &Source)> {
        self.0.iter().find(|file| file.0 == part).map(|(_, name, source)| (name.as_str(), source))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub is_dry_run: bool,
    /// Whether the file may say that an address is proven. Whoever may say so can pose to the shop as any address's holder.
    pub takes_proofs: bool,
    pub trusts_addresses: bool,
}

pub trait Watcher: Send {
    fn remark(&mut self, remark: Remark);
    /// `done` goes from 0 to 1.
    fn progress(&mut self, report: &Report, done: f64);
}

/// Stored, so it must stay the same in later releases. Never 0.
pub(super) fn fingerprint(parts: &[&str]) -> i64 {
    crypto::fingerprint(parts.join("\0").as_bytes()) | 1
}
