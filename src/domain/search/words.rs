//! Text as a search compares it.

use crate::domain::marks;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Of a term. Whatever is typed beyond it is not compared.
const MAX_LENGTH: usize = 32;

/// Letters that people without them on their keyboard write either bare or as two.
const WRITTEN_OUT: [(char, &str); 6] =
    [('ä', "ae"), ('ö', "oe"), ('ü', "ue"), ('ø', "oe"), ('å', "aa"), ('đ', "dj")];

pub const APOSTROPHES: [char; 7] = ['\'', '’', '‘', 'ʼ', 'ʻ', '`', '´'];

/// In lower case, and once more with such letters written out if it has any.
pub fn spellings(text: &str) -> Vec<String> {
    if text.is_ascii() {
        return vec![text.to_ascii_lowercase()];
    }
    let lower: String =
        text.to_lowercase().nfkc().filter(|c| !marks::is_unseen(*c)).map(marks::to_ascii).collect();
    let long = WRITTEN_OUT.iter().fold(lower.clone(), |text, (letter, two)| text.replace(*letter, two));
    if long == lower { vec![lower] } else { vec![lower, long] }
}

/// Chinese, Japanese and Korean, in which any character may begin a name.
pub fn has_no_spaces(c: char) -> bool {
    matches!(c, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}' | '\u{20000}'..='\u{323af}')
}

/// Only its letters and digits, without accents. Latin, Greek and Cyrillic become ASCII.
pub fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.replace(|c: char| !c.is_ascii_alphanumeric(), "");
    }
    let mut plain = String::new();
    for c in word.nfd().filter(|c| c.is_alphanumeric() && !is_combining_mark(*c)) {
        match c {
            '\0'..='\u{52f}' | '\u{1e00}'..='\u{1fff}' => {
                let letters = any_ascii::any_ascii_char(c).chars().filter(char::is_ascii_alphanumeric);
                plain.extend(letters.map(|letter| letter.to_ascii_lowercase()));
            }
            _ => plain.push(c),
        }
    }
    plain
}

pub fn words(text: &str) -> Vec<String> {
    let is_break = |c: char| !(c.is_alphanumeric() || is_combining_mark(c)) || APOSTROPHES.contains(&c);
    text.split(is_break).map(folded).filter(|word| !word.is_empty()).collect()
}

pub fn has_digit(word: &str) -> bool {
    word.bytes().any(|b| b.is_ascii_digit())
}

pub fn shortened(mut term: String) -> String {
    if let Some((end, _)) = term.char_indices().nth(MAX_LENGTH) {
        term.truncate(end);
    }
    term
}

/// Behind an `@`, so that no name is taken for one.
pub fn domain_term(domain: &str) -> String {
    let readable =
        if domain.contains("xn--") { idna::domain_to_unicode(domain).0 } else { domain.to_owned() };
    format!("@{}", readable.split('.').map(folded).collect::<Vec<_>>().join("."))
}

/// The last seven digits, backwards, so that a range finds a shorter ending too. An extension is left out.
pub fn phone_term(phone: &str) -> String {
    let mut digits = Vec::new();
    for c in phone.chars().map(marks::to_ascii) {
        if digits.len() >= 7 && (c.is_alphabetic() || c == '#') {
            break;
        }
        digits.extend(c.is_ascii_digit().then_some(c));
    }
    ['+'].into_iter().chain(digits.into_iter().rev().take(7)).collect()
}
