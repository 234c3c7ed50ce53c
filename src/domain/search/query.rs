use super::words::{APOSTROPHES, domain_term, has_digit, phone_term, shortened, spellings, words};

/// Further words are not compared.
const MAX_WORDS: usize = 6;
/// Fewer digits are more likely an id or a postcode.
const MIN_PHONE_DIGITS: usize = 6;

/// A term, or the start of one.
#[derive(Clone, PartialEq)]
pub(crate) struct Needle {
    pub start: String,
    is_whole: bool,
}

impl Needle {
    fn start_of(term: String) -> Self {
        Self { start: shortened(term), is_whole: false }
    }

    /// A number must match whole, or the old id 12 would be lost among postcodes.
    fn word(word: &str) -> Self {
        Self { is_whole: has_digit(word), ..Self::start_of(word.to_owned()) }
    }

    fn phone(text: &str) -> Option<Self> {
        let digits = text.bytes().filter(u8::is_ascii_digit).count();
        let is_number = !text.split('x').next()?.trim_end_matches('e').contains(char::is_alphabetic);
        (digits >= MIN_PHONE_DIGITS && is_number).then(|| Self::start_of(phone_term(text)))
    }

    fn domain(token: &str) -> Option<Self> {
        let is_domain = token.starts_with('@') || token.trim_end_matches('.').contains('.');
        Some(token.trim_start_matches('@'))
            .filter(|rest| is_domain && !rest.is_empty())
            .map(|rest| Self::start_of(domain_term(rest)))
    }

    /// The first text after all that it matches, in the order of bytes.
    pub fn end(&self) -> String {
        format!("{}{}", self.start, if self.is_whole { ' ' } else { char::MAX })
    }

    /// For `LIKE`, on a customer's list of terms.
    pub fn pattern(&self) -> String {
        format!("%\"{}{}%", self.start, if self.is_whole { "\"" } else { "" })
    }
}

/// The ways to understand what staff typed. A customer matches a reading when they have all its needles.
#[derive(Default)]
pub(crate) struct Query {
    pub readings: Vec<Vec<Needle>>,
    /// For when nothing else has found anyone.
    pub looser: Vec<Vec<Needle>>,
}

impl Query {
    pub fn of(search: &str) -> Self {
        let mut query = Self::default();
        // The start of an e-mail address has an index of its own.
        if search.split_whitespace().all(|token| token.find('@').is_some_and(|at| at > 0)) {
            return query;
        }
        for spelling in spellings(&search.replace(APOSTROPHES, "")) {
            query.read(&spelling);
        }
        query
    }

    fn read(&mut self, text: &str) {
        let all = words(text);
        if all.is_empty() {
            return;
        }
        let (joined, first) = (all.concat(), &all[..all.len().min(MAX_WORDS)]);
        let by_kind = |token: &str| match Needle::phone(token).or_else(|| Needle::domain(token)) {
            Some(needle) => vec![needle],
            None => words(token).iter().map(|word| Needle::word(word)).collect(),
        };
        self.add(false, text.split_whitespace().flat_map(by_kind).take(MAX_WORDS).collect());
        if text.starts_with('@') {
            return;
        }
        self.add(false, vec![Needle::word(&joined)]);
        self.add(false, Vec::from_iter(Needle::phone(text)));
        self.add(false, vec![Needle::start_of(domain_term(&joined) + ".")]);
        if !has_digit(&joined) {
            self.add(false, first.iter().map(|word| Needle::word(word)).collect());
        }
        self.add(true, vec![Needle::start_of(domain_term(&joined))]);
        self.add(true, vec![Needle::start_of(joined)]);
        if Needle::phone(text).is_none() {
            self.add(true, first.iter().cloned().map(Needle::start_of).collect());
        }
    }

    fn add(&mut self, is_looser: bool, reading: Vec<Needle>) {
        if !reading.is_empty() && !self.readings.contains(&reading) && !self.looser.contains(&reading) {
            (if is_looser { &mut self.looser } else { &mut self.readings }).push(reading);
        }
    }
}
