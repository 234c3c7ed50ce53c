use super::{Problem, marks};
use secrecy::{ExposeSecret, SecretString};

/// The six digits of a mailed code, or of an authenticator app.
#[derive(Clone, Debug)]
pub struct Code(SecretString);

impl Code {
    /// How many different codes there are.
    pub const COUNT: u32 = 1_000_000;

    pub fn parse(input: &str) -> Result<Self, Problem> {
        let digits: String = without_debris(input).collect();
        if digits.is_empty() {
            Err(Problem::Required)
        } else if digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_digit()) {
            Ok(Self(digits.into()))
        } else {
            Err(Problem::CodeMalformed)
        }
    }

    pub fn from_number(number: u32) -> Self {
        Self(format!("{:06}", number % Self::COUNT).into())
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }
}

/// In ASCII, without spaces and dashes of any width, or the invisible marks that mail programs add.
pub(super) fn without_debris(input: &str) -> impl Iterator<Item = char> {
    let is_dash = |c| matches!(c, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | 'ー');
    input
        .chars()
        .map(marks::to_ascii)
        .filter(move |c| !(c.is_whitespace() || is_dash(*c) || marks::is_unseen(*c)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn anything_but_six_digits_is_refused() {
        for input in ["12345", "1234567", "12345a", "١٢٣"] {
            assert_eq!(Code::parse(input).err(), Some(Problem::CodeMalformed));
        }
    }

    #[test]
    fn digits_of_any_script_count() {
        for input in ["０１２－７８９", "٠١٢٧٨٩", "۰۱۲۷۸۹", "०१२ ७८९", "\u{2066}๐๑๒789\u{2069}"]
        {
            assert_eq!(Code::parse(input).unwrap().expose(), "012789");
        }
    }

    #[test]
    fn it_does_not_print() {
        assert!(!format!("{:?}", Code::from_number(123_456)).contains("123456"));
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_messy_paste_keeps_its_digits(number in 0..Code::COUNT, cut in 0..=6usize, debris in "[ \t\r\n\u{a0}\u{200b}–-]{0,4}") {
            let code = Code::from_number(number);
            let (head, tail) = code.expose().split_at(cut);
            let pasted = Code::parse(&format!("{debris}{head}{debris}{tail}{debris}")).unwrap();
            prop_assert_eq!(pasted.expose(), code.expose());
        }
    }
}
