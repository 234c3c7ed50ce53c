use super::{Source, parse};

#[derive(Clone, Copy, Debug)]
pub struct AvatarSettings {
    pub max_bytes: usize,
    pub max_megapixels: usize,
    /// The side of the stored square.
    pub size: u32,
}

impl AvatarSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        Self {
            max_bytes: source.get("avatar_max_mb", 5, parse::number(1..=32)) << 20,
            max_megapixels: source.get("avatar_max_megapixels", 26, parse::number(1..=250)),
            size: source.get("avatar_size", 256, parse::number(32..=1024)),
        }
    }
}
