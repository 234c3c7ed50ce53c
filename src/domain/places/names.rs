//! Finding a place by any of its names.

use std::collections::HashMap;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Lower case without accents, so that Åland stands among the As.
pub fn sort_key(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    name.nfd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect()
}

/// Names without case, accents, curled apostrophes or double spaces.
pub fn search_key(names: &[&str]) -> String {
    let words: Vec<_> = names.iter().flat_map(|name| name.split_whitespace()).collect();
    sort_key(&words.join(" ")).replace('’', "'").replace('ς', "σ").replace('ß', "ss")
}

/// The same for `St. Kitts & Nevis` and `Saint Kitts and Nevis`, and for `Österreich` and `Oesterreich`.
fn key(name: &str) -> String {
    let folded = search_key(&[name]);
    let words = folded.split(|c: char| !c.is_alphanumeric()).map(|word| match word {
        "the" | "and" | "territory" | "province" | "prefecture" | "county" if word.len() < folded.len() => "",
        "saint" => "st",
        other => other,
    });
    let joined: String = words.collect();
    // Codes such as `AE` are too short to hold a written-out umlaut.
    if joined.len() > 4 { joined.replace("ae", "a").replace("oe", "o").replace("ue", "u") } else { joined }
}

/// A name that several places share goes to the one with the lowest rank, or else to none.
pub(super) struct Names<T>(HashMap<String, (u8, Option<T>)>);

impl<T: Copy + PartialEq> Names<T> {
    pub fn of<'a>(names: impl Iterator<Item = (T, u8, &'a str)>) -> Self {
        let mut found = HashMap::new();
        for (place, rank, name) in names {
            let entry = found.entry(key(name)).or_insert((rank, Some(place)));
            if rank < entry.0 {
                *entry = (rank, Some(place));
            } else if rank == entry.0 && entry.1 != Some(place) {
                entry.1 = None;
            }
        }
        found.remove("");
        Self(found)
    }

    /// Also in the forms `Korea, South`, and `United States (US)` where both halves agree.
    pub fn get(&self, name: &str) -> Option<T> {
        // `N/A` is no spelling of Namibia's code.
        let whole = |name: &str| self.0.get(&key(name)).filter(|_| name.len() > 5 || !name.contains('/'))?.1;
        let turned = || {
            let (main, rest) = name.split_once(',')?;
            whole(&format!("{rest} {main}")).or_else(|| whole(main).filter(|_| key(rest) == "republicof"))
        };
        let twice = || {
            let (outer, inner) = name.trim().strip_suffix(')')?.split_once('(')?;
            whole(outer).filter(|outer| whole(inner) == Some(*outer))
        };
        whole(name).or_else(turned).or_else(twice)
    }
}
