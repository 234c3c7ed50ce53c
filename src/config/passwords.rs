use super::{Source, parse};
use argon2::Params;

#[derive(Debug)]
pub struct PasswordSettings {
    pub argon2: Params,
    pub workers: usize,
    pub queue: usize,
    /// The range API's address, when the check is on.
    pub pwned_url: Option<String>,
}

impl PasswordSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        // These ranges lie within Argon2's own, so that any combination is valid.
        let memory = source.get("argon2_memory_kib", 19 << 10, parse::number(1 << 10..=1 << 20));
        let passes = source.get("argon2_passes", 2, parse::number(1..=32));
        let lanes = source.get("argon2_lanes", 1, parse::number(1..=16));
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let pwned_url =
            source.get("pwned_passwords_url", "https://api.pwnedpasswords.com/range".to_owned(), |text| {
                parse::web_url(text).map(String::from)
            });
        Self {
            argon2: Params::new(memory, passes, lanes, None).unwrap_or_default(),
            workers: source.get("hash_workers", cores.min(4), parse::number(1..=256)),
            queue: source.get("hash_queue", 128, parse::number(1..=100_000)),
            pwned_url: source.get("pwned_passwords", false, parse::switch).then_some(pwned_url),
        }
    }
}
