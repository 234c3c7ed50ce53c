//! Telling a text file's encoding.

use super::{Table, text::MAX_LINE_BYTES};
use anyhow::{Context, bail};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{BufRead, BufReader, Read};

/// The guess at a code page is slow, and sure long before this.
const MAX_GUESSED_BYTES: usize = 1 << 20;
/// With fewer words beyond ASCII, the guess is little better than chance.
const ENOUGH_WORDS: usize = 12;

/// With a note where it had to be guessed.
pub fn of(table: &Table<'_>, start: &[u8]) -> anyhow::Result<(&'static Encoding, Option<String>)> {
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let named = table
        .encoding
        .map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .context("--encoding: expected a name such as utf-8 or windows-1252")
        })
        .transpose()?;
    let known = match (Encoding::for_bom(start), zeros(0) * 4 > start.len(), zeros(1) * 4 > start.len()) {
        (_, true, true) => bail!("it is UTF-32, or no text at all; save it as UTF-8"),
        (Some((marked, _)), ..) => Some(marked),
        (None, true, _) => Some(UTF_16BE),
        (None, _, true) => Some(UTF_16LE),
        _ => named,
    };
    if let Some(encoding) = known {
        return Ok((encoding, None));
    }

    let words = Words::read(table)?;
    // Text in a code page is almost never valid UTF-8, so this is UTF-8 with broken rows, which are refused one by one.
    if words.valid * 2 >= words.invalid {
        return Ok((UTF_8, None));
    }
    let guess = words.code_page(&top_level_domain(table));
    let sample = words.sample.split(|byte| *byte == b' ').next().unwrap_or_default();
    let note = format!(
        "it is not UTF-8, and is read as {}, which gives {:?}. If that is wrong, name the code page with --encoding",
        guess.name(),
        guess.decode(&sample[..sample.len().min(40)]).0
    );
    // In a code page of two bytes a character, a few words are valid UTF-8 by chance.
    if words.valid > 0 && guess.is_single_byte() {
        let garbled = guess.decode(&words.first_valid).0;
        return Ok((
            guess,
            Some(format!(
                "{note}. Some of its words ({}) look like UTF-8, and may be garbled, such as {garbled:?}",
                words.valid
            )),
        ));
    }
    Ok((guess, Some(note)))
}

/// The detector takes its hint in this form. Most languages share their code with a country that has their code page.
fn top_level_domain(table: &Table<'_>) -> String {
    match table.home {
        (Some(country), _) => country.code().to_ascii_lowercase(),
        (None, "el") => "gr".to_owned(),
        (None, "en" | "lb") => "lu".to_owned(),
        (None, language) => language.chars().filter(char::is_ascii_lowercase).take(2).collect(),
    }
}

/// A file's words that are not ASCII: how many are valid UTF-8, and how many are not.
#[derive(Default)]
struct Words {
    valid: usize,
    invalid: usize,
    first_valid: Vec<u8>,
    /// The first of the invalid ones, each followed by a space.
    sample: Vec<u8>,
}

impl Words {
    /// The only letter beyond ASCII may be in the last row.
    fn read(table: &Table<'_>) -> anyhow::Result<Self> {
        let (mut file, mut line, mut words) =
            (BufReader::with_capacity(1 << 16, table.source.open()?), Vec::new(), Self::default());
        while file.by_ref().take(MAX_LINE_BYTES as u64).read_until(b'\n', &mut line)? > 0 {
            let foreign =
                if line.is_ascii() { &[] } else { &line[..] }.split(|byte| b" ,;\t\"\r\n".contains(byte));
            for word in foreign.filter(|word| !word.is_ascii()) {
                if str::from_utf8(word).is_ok() {
                    words.valid += 1;
                    words.first_valid.extend(word.iter().take(if words.valid == 1 { 40 } else { 0 }));
                    continue;
                }
                words.invalid += 1;
                if words.sample.len() < MAX_GUESSED_BYTES {
                    words.sample.extend(word.iter().chain(b" "));
                }
            }
            line.clear();
        }
        Ok(words)
    }

    fn code_page(&self, domain: &str) -> &'static Encoding {
        let guess = |bytes: &[u8], domain: Option<&str>| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(domain.map(str::as_bytes), Utf8Detection::Deny)
        };
        let usual = guess(b"", Some(domain));
        let reads_well = usual.decode(&self.sample).0.split(' ').all(is_word);
        match (reads_well, self.invalid < ENOUGH_WORDS) {
            (true, true) => usual,
            (true, false) => guess(&self.sample, Some(domain)),
            (false, _) => guess(&self.sample, None),
        }
    }
}

/// A wrong code page gives symbols among letters, accents on every letter, or two scripts in one word.
fn is_word(word: &str) -> bool {
    let letters = || word.chars().filter(|c| c.is_alphabetic());
    let is_latin = |c: &char| *c < '\u{250}' && !"ªºµ".contains(*c);
    let is_sound = match (letters().filter(is_latin).count(), letters().count()) {
        (0, _) => !word.contains(['ª', 'µ']),
        (latin, all) if latin == all => all < 3 || letters().any(|c| c.is_ascii()),
        _ => word.contains('º'),
    };
    is_sound && word.chars().all(|c| c.is_ascii() || c.is_alphabetic() || "’‘“”–—°´€«»\u{a0}".contains(c))
}
