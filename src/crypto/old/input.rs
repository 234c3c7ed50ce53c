//! Several shops hashed something other than what was typed.

use crate::domain::Password;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Input {
    Typed,
    Trimmed,
    Magento1,
    WordPress,
    OpenCart,
    PrestaShop,
    Shopware5,
}

pub struct Candidate {
    pub text: String,
    /// Whether outer spaces made no difference to the old system.
    pub trims: bool,
}

/// Unlike `str::trim`, it leaves the form feed and the no-break space.
pub fn php_trim(text: &str) -> &str {
    text.trim_matches([' ', '\t', '\n', '\r', '\0', '\x0b'])
}

fn add_slashes(text: &str) -> String {
    text.replace('\\', "\\\\").replace('\'', "\\'").replace('"', "\\\"").replace('\0', "\\0")
}

/// The single quote stays.
fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}

/// First a backslash with zeros after it goes, and a NUL with any. Then one level of backslashes does.
fn strip_slashes(text: &str) -> String {
    let (mut without_nuls, mut rest) = (String::new(), text.chars().peekable());
    while let Some(c) = rest.next() {
        if c == '\0' || (c == '\\' && rest.peek() == Some(&'0')) {
            while rest.next_if_eq(&'0').is_some() {}
        } else {
            without_nuls.push(c);
        }
    }
    let (mut stripped, mut rest) = (String::new(), without_nuls.chars());
    while let Some(c) = rest.next() {
        stripped.extend(if c == '\\' { rest.next() } else { Some(c) });
    }
    stripped
}

/// A `<` before a space opens no tag, and a tag that is never closed takes the rest with it.
fn strip_tags(text: &str) -> String {
    let (mut stripped, mut depth, mut rest) = (String::new(), 0, text.chars().peekable());
    while let Some(c) = rest.next() {
        match c {
            '<' if !rest.peek().is_some_and(char::is_ascii_whitespace) => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth == 0 => stripped.push(c),
            _ => {}
        }
    }
    stripped
}

impl Input {
    /// Each with whether it was trimmed.
    fn rewrites(self, typed: &str) -> Vec<(String, bool)> {
        let (whole, trimmed) = ((typed.to_owned(), false), (php_trim(typed).to_owned(), true));
        match self {
            Self::Typed => vec![whole],
            Self::Trimmed => vec![trimmed],
            Self::Magento1 => vec![whole, trimmed],
            Self::WordPress => vec![(php_trim(&add_slashes(typed)).to_owned(), true), trimmed],
            Self::OpenCart => {
                vec![(escape_html(typed), false), (escape_html(php_trim(typed)), true), trimmed, whole]
            }
            Self::PrestaShop => {
                vec![(php_trim(&strip_slashes(typed)).to_owned(), true), (strip_slashes(typed), false), whole]
            }
            Self::Shopware5 => vec![whole, (strip_tags(typed), false)],
        }
    }

    /// In the order to try them, each once, and never an empty one.
    pub fn candidates(self, password: &Password) -> Vec<Candidate> {
        let mut candidates: Vec<Candidate> = Vec::new();
        // No old system normalised, but another keyboard may compose the same letters differently.
        for (text, trims) in
            [password.as_typed(), password.expose()].into_iter().flat_map(|typed| self.rewrites(typed))
        {
            match candidates.iter_mut().find(|earlier| earlier.text == text) {
                Some(earlier) => earlier.trims |= trims,
                None if text.is_empty() => {}
                None => candidates.push(Candidate { text, trims }),
            }
        }
        candidates
    }
}
