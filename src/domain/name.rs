use super::{Problem, marks, problem::present_within};

/// One line of free text in any script, such as a first name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name(String);

impl Name {
    pub const MAX_LENGTH: usize = 255;

    pub fn parse(input: &str) -> Result<Self, Problem> {
        let name = if marks::is_blank(input) { "" } else { input.trim() };
        present_within(name, Self::MAX_LENGTH)?;
        if name.chars().any(char::is_control) {
            return Err(Problem::ControlCharacter);
        }
        Ok(Self(name.to_owned()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// A person's two names, of which one is enough.
#[cfg(feature = "ssr")]
impl Name {
    pub(crate) const FIELDS: [&str; 2] = ["first_name", "last_name"];

    pub(crate) fn or_empty(input: &str) -> Result<Self, Problem> {
        if marks::is_blank(input) { Ok(Self(String::new())) } else { Self::parse(input) }
    }

    pub(crate) fn both_missing() -> super::Invalid {
        super::Invalid(Self::FIELDS.map(|name| (name.to_owned(), Problem::NameMissing)).into())
    }

    /// Refuses a change that takes the last one away. An import or a provider may have given none.
    pub(crate) fn keep_one(before: [&str; 2], after: [&str; 2]) -> Result<(), super::Invalid> {
        if after == ["", ""] && before != after { Err(Self::both_missing()) } else { Ok(()) }
    }
}

impl From<Name> for String {
    fn from(name: Name) -> Self {
        name.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn only_control_characters_and_excess_length_are_refused() {
        assert_eq!(Name::parse("a\0b"), Err(Problem::ControlCharacter));
        assert_eq!(Name::parse("a\nb"), Err(Problem::ControlCharacter));
        assert_eq!(Name::parse(&"李".repeat(256)), Err(Problem::TooLong { max: 255 }));
        assert!(Name::parse(&"李".repeat(255)).is_ok());
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn any_script_comes_back_as_typed(name in "\\p{Lu}\\PC{0,40}[\\p{L}\\p{P}]") {
            prop_assert_eq!(Name::parse(&name).map(|parsed| parsed.0), Ok(name));
        }
    }
}
