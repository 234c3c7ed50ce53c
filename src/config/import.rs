use super::{Source, parse};

/// A file names the cost of its hashes, and each sign-in pays it.
#[derive(Clone, Copy, Debug)]
pub struct ImportSettings {
    pub max_bcrypt_cost: u32,
    pub max_memory_mib: u32,
    pub max_passes: u32,
    pub max_rounds: u32,
    pub max_upload_bytes: usize,
}

impl ImportSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        Self {
            max_bcrypt_cost: source.get("import_max_bcrypt_cost", 14, parse::number(4..=20)),
            max_memory_mib: source.get("import_max_memory_mib", 256, parse::number(1..=4096)),
            max_passes: source.get("import_max_passes", 16, parse::number(1..=256)),
            max_rounds: source.get("import_max_rounds", 2_500_000, parse::number(1..=100_000_000)),
            max_upload_bytes: source.get("import_max_upload_mb", 50, parse::number(1..=500)) << 20,
        }
    }
}
