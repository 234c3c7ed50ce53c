use super::{Email, Problem, Requirement, marks, unicode};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct UsernamePolicy {
    pub min_length: usize,
    pub max_length: usize,
    pub max_separators: usize,
}

impl Default for UsernamePolicy {
    fn default() -> Self {
        Self { min_length: 4, max_length: 60, max_separators: 2 }
    }
}

impl UsernamePolicy {
    pub fn checklist(self, input: &str) -> Vec<Requirement> {
        let name = cleaned(input);
        let is_separator = |c: &char| matches!(c, '-' | '_' | '.');
        let is_mark = |c| marks::is_joiner(c) || unicode::is_combining(c);
        vec![
            Requirement {
                met: (self.min_length..=self.max_length).contains(&name.chars().count()),
                otherwise: Problem::UsernameLength { min: self.min_length, max: self.max_length },
            },
            Requirement {
                met: !name.is_empty()
                    && name
                        .char_indices()
                        .all(|(at, c)| c.is_alphanumeric() || is_separator(&c) || (at > 0 && is_mark(c)))
                    && name.chars().filter(is_separator).count() <= self.max_separators,
                otherwise: Problem::UsernameCharacters { max: self.max_separators },
            },
        ]
    }
}

/// A username in the letter case that its owner chose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Username(String);

impl Username {
    pub fn parse(input: &str, policy: UsernamePolicy) -> Result<Self, Problem> {
        if marks::is_blank(input) {
            return Err(Problem::Required);
        }
        Requirement::all(&policy.checklist(input))?;
        Ok(Self(cleaned(input)))
    }

    #[cfg(feature = "ssr")]
    pub(crate) fn from_stored(name: String) -> Self {
        Self(name)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Equal for two usernames that differ only in letter case.
    pub fn key(&self) -> String {
        key_of(&self.0)
    }
}

fn cleaned(input: &str) -> String {
    unicode::nfc(marks::without_marks(input).trim())
}

/// What a login name is looked up by.
pub(super) fn key_of(name: &str) -> String {
    let address = name.contains('@').then(|| Email::parse(name).ok()).flatten();
    address.map_or_else(|| fold_case(name), |email| email.as_str().to_owned())
}

/// Going through upper case also joins ς with σ, and ß with ss.
pub(super) fn fold_case(text: &str) -> String {
    let folded =
        text.chars().flat_map(char::to_lowercase).flat_map(char::to_uppercase).flat_map(char::to_lowercase);
    unicode::nfc(&folded.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn parse(input: &str) -> Result<Username, Problem> {
        Username::parse(input, UsernamePolicy::default())
    }

    #[test]
    fn length_and_separators_are_bounded() {
        for fine in ["abcd", "a.b-c", "Ζωή_1", "लक्ष्मी", "น้ำฝน", "علی\u{200c}رضا", &"a".repeat(60)]
        {
            assert_eq!(parse(fine).unwrap().as_str(), fine);
        }
        for length in ["abc", &"a".repeat(61)] {
            assert_eq!(parse(length), Err(Problem::UsernameLength { min: 4, max: 60 }));
        }
        for characters in ["a.b.c.d", "ada lovelace", "ada@shop", "<b>ada", "\u{301}adal"] {
            assert_eq!(parse(characters), Err(Problem::UsernameCharacters { max: 2 }));
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn letter_case_never_makes_a_second_name(name in "[a-zA-Z0-9äÖßẞσςΣŁł]{4,20}") {
            let key = parse(&name).unwrap().key();
            prop_assert_eq!(&parse(&name.to_uppercase()).unwrap().key(), &key);
            prop_assert_eq!(&parse(&name.to_lowercase()).unwrap().key(), &key);
        }
    }
}
