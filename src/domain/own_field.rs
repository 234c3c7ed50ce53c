//! Which details a store asks its customers for: four that every store has, and fields of its own.

use super::{Name, Problem, named, time::day};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

named! {
    /// How the pages treat a detail. The APIs take any, and demand none.
    #[derive(Default)]
    Asking {
        Hidden = "hidden",
        #[default]
        Optional = "optional",
        Required = "required",
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AskedDetails {
    pub phone: Asking,
    pub date_of_birth: Asking,
    pub gender: Asking,
    pub tax_number: Asking,
}

impl AskedDetails {
    pub const OPTIONAL: Self = Self {
        phone: Asking::Optional,
        date_of_birth: Asking::Optional,
        gender: Asking::Optional,
        tax_number: Asking::Optional,
    };

    /// Each by its name in forms.
    pub fn by_name(self) -> [(&'static str, Asking); 4] {
        [
            ("phone", self.phone),
            ("date_of_birth", self.date_of_birth),
            ("gender", self.gender),
            ("tax_number", self.tax_number),
        ]
    }
}

named! {
    FieldKind {
        Text = "text",
        Choice = "choice",
        Date = "date",
        Checkbox = "checkbox",
    }
}

/// A customer's values by key: text, or `true` for a ticked box. What is not filled in is left out.
pub(crate) type FieldValues = Map<String, Value>;

/// Stored with the store's settings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OwnField {
    pub key: String,
    pub label: String,
    pub kind: FieldKind,
    pub choices: Vec<String>,
    /// On the pages. Such a field is also on the register panel.
    pub is_required: bool,
}

impl OwnField {
    pub const MAX_COUNT: usize = 30;
    pub const MAX_CHOICES: usize = 200;
    /// A hidden field of a form that shows them all. A browser says nothing about a box that is not ticked.
    pub const SHOWN: &str = "_own_fields";
    /// What a page sends for a stored choice that is no longer offered. No [`Self::page_value`] is spelt so.
    pub const KEPT: &str = "%kept";
    const MAX_KEY_LENGTH: usize = 40;

    /// Only snake_case, which the REST API's change of camelCase names leaves alone.
    pub fn parse_key(input: &str) -> Result<String, Problem> {
        let key = input.trim();
        super::problem::present_within(key, Self::MAX_KEY_LENGTH)?;
        let is_word = |word: &str| {
            !word.is_empty() && word.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit())
        };
        let is_key = key.starts_with(|c: char| c.is_ascii_lowercase()) && key.split('_').all(is_word);
        is_key.then(|| key.to_owned()).ok_or(Problem::KeyMalformed)
    }

    /// Its name in forms, errors and files.
    pub fn name(&self) -> String {
        format!("fields.{}", self.key)
    }

    /// A choice as a page sends it. The pages' lists take what follows a hyphen for a region's short code.
    pub fn page_value(choice: &str) -> String {
        choice.replace('%', "%25").replace('-', "%2D")
    }

    /// `None` for an input that clears the field. `input` is not blank.
    pub fn parse(&self, input: &str) -> Result<Option<Value>, Problem> {
        let text = match self.kind {
            FieldKind::Text => Name::parse(input)?.into(),
            FieldKind::Date => day(input)?.to_string(),
            FieldKind::Choice => {
                let find = |spelt: fn(&str) -> String| {
                    self.choices.iter().find(|choice| spelt(choice) == input.trim())
                };
                find(str::to_owned).or_else(|| find(Self::page_value)).ok_or(Problem::UnknownChoice)?.clone()
            }
            FieldKind::Checkbox => {
                return match input.trim().to_lowercase().as_str() {
                    "true" | "1" | "yes" => Ok(Some(true.into())),
                    "false" | "0" | "no" => Ok(None),
                    _ => Err(Problem::NotASwitch),
                };
            }
        };
        Ok(Some(text.into()))
    }

    /// As the APIs give it: text or null, or else true or false.
    pub fn value_in(&self, values: &FieldValues) -> Value {
        match (self.kind, values.get(&self.key)) {
            (FieldKind::Checkbox, value) => (value == Some(&Value::Bool(true))).into(),
            (_, value) => value.filter(|value| value.is_string()).cloned().unwrap_or_default(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use heck::ToSnakeCase;
    use proptest::prelude::*;

    fn field(kind: FieldKind, choices: &[String]) -> OwnField {
        OwnField { key: "k".into(), label: "K".into(), kind, choices: choices.to_vec(), is_required: false }
    }

    #[test]
    fn each_kind_takes_only_its_own_values() {
        assert_eq!(field(FieldKind::Date, &[]).parse(" 2031-02-28"), Ok(Some("2031-02-28".into())));
        assert_eq!(field(FieldKind::Date, &[]).parse("2031-02-29"), Err(Problem::DateMalformed));
        assert_eq!(field(FieldKind::Checkbox, &[]).parse("0"), Ok(None));
        assert_eq!(field(FieldKind::Checkbox, &[]).parse("maybe"), Err(Problem::NotASwitch));
        assert_eq!(field(FieldKind::Choice, &["M".into()]).parse("L"), Err(Problem::UnknownChoice));
        assert_eq!(field(FieldKind::Text, &[]).parse("a\nb"), Err(Problem::ControlCharacter));
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_key_survives_the_apis_change_of_case(input in "[abA1_. ]{1,6}") {
            if let Ok(key) = OwnField::parse_key(&input) {
                prop_assert_eq!(key.to_snake_case(), key);
            }
        }

        #[test]
        fn a_choice_comes_back_from_a_page(choices in prop::collection::vec("[SMé%-]{1,4}", 1..5)) {
            for choice in &choices {
                let read = field(FieldKind::Choice, &choices).parse(&OwnField::page_value(choice));
                prop_assert_eq!(read, Ok(Some(choice.as_str().into())));
            }
        }
    }
}
