use super::words::{domain_term, folded, has_digit, has_no_spaces, phone_term, shortened, spellings, words};
use crate::domain::{Email, Postal};

const MAX_WORDS_A_NAME: usize = 16;
const MAX_TERMS: usize = 500;

/// All that one customer can be found by. A search matches the start of a term.
#[derive(Clone, Default)]
pub(crate) struct Terms(Vec<String>);

impl Terms {
    /// What every customer's own record gives.
    pub fn of(email: &Email, names: [&str; 2], phone: Option<&str>, old_id: Option<&str>) -> Self {
        let mut terms = Self(Vec::from_iter(phone.map(phone_term)));
        terms.name(&names);
        terms.0.extend(old_id.map(|id| folded(&id.to_lowercase())));
        let mut domain = email.as_str().rsplit('@').next().unwrap_or_default();
        while let Some((_, parent)) = domain.split_once('.') {
            terms.0.push(domain_term(domain));
            domain = parent;
        }
        terms
    }

    /// Each word, with the others following it in a circle and no spaces. So a whole name is one lookup, however common its words.
    pub fn name(&mut self, parts: &[&str]) {
        let mut whole = parts.join(" ");
        if whole.contains(has_no_spaces) {
            whole =
                whole.chars().flat_map(|c| has_no_spaces(c).then_some(' ').into_iter().chain([c])).collect();
        }
        for spelling in spellings(&whole) {
            let mut words = words(&spelling);
            self.0.extend(words.iter().filter(|word| has_digit(word)).cloned());
            for _ in 0..words.len().min(MAX_WORDS_A_NAME) {
                self.0.push(words.concat());
                words.rotate_left(1);
            }
        }
    }

    pub fn address(&mut self, postal: &Postal) {
        self.name(&[&postal.first_name, &postal.last_name].map(|name| name.as_deref().unwrap_or_default()));
        self.name(&[postal.company.as_deref().unwrap_or_default()]);
        self.0.extend(postal.phone.as_deref().map(phone_term));
        for postcode in postal.postcode.iter().flat_map(|postcode| spellings(postcode)) {
            self.0.push(folded(&postcode));
            self.0.extend(words(&postcode).into_iter().filter(|part| has_digit(part)));
        }
    }

    /// A list of strings. None holds a character that JSON or `LIKE` would escape.
    pub fn into_json(self) -> String {
        let mut terms: Vec<_> =
            self.0.into_iter().filter(|term| !term.is_empty()).take(MAX_TERMS).map(shortened).collect();
        terms.sort_unstable();
        terms.dedup();
        serde_json::Value::from(terms).to_string()
    }
}
