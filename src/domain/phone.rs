use super::{Problem, problem::present_within};

/// A phone number in whatever way its owner writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phone(String);

impl Phone {
    pub const MAX_LENGTH: usize = 40;

    pub fn parse(input: &str) -> Result<Self, Problem> {
        // A number copied from an address book carries invisible direction marks.
        let number: String = input
            .chars()
            .filter(|c| !matches!(c, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}'))
            .collect();
        let number = number.trim();
        present_within(number, Self::MAX_LENGTH)?;
        if number.chars().any(char::is_control) || number.chars().filter(|c| c.is_numeric()).count() < 3 {
            return Err(Problem::PhoneMalformed);
        }
        Ok(Self(number.to_owned()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_needs_digits_and_little_else() {
        for number in ["+352 26 12 34", "(555) 010-0199 ext. 12", "٠١٢٣٤٥"] {
            assert_eq!(Phone::parse(&format!("\u{202d}{number}\u{202c}")).unwrap().as_str(), number);
        }
        assert_eq!(Phone::parse("call me"), Err(Problem::PhoneMalformed));
        assert_eq!(Phone::parse("123\u{0}"), Err(Problem::PhoneMalformed));
    }
}
