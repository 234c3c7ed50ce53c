use super::{Problem, marks, problem::present_within, unicode};

/// A normalised address that any SMTP server can carry: lower case, with a punycode domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Email(String);

impl Email {
    pub const MAX_LENGTH: usize = 254;
    const MAX_LOCAL_LENGTH: usize = 64;

    pub fn parse(input: &str) -> Result<Self, Problem> {
        // A joiner can only belong to a domain in another script.
        let stays =
            |before: Option<char>, c| !marks::is_joiner(c) || before.is_some_and(|before| !before.is_ascii());
        let input = marks::without_marks(input).chars().fold(String::new(), |mut kept, c| {
            kept.extend(stays(kept.chars().next_back(), c).then_some(c));
            kept
        });
        let input = input.trim();
        present_within(input, Self::MAX_LENGTH)?;
        let (local, domain) = input.split_once('@').ok_or(Problem::EmailMalformed)?;
        if !local.is_ascii() {
            return Err(Problem::EmailNotAscii);
        }
        if local.len() > Self::MAX_LOCAL_LENGTH || !local.split('.').all(is_atom) {
            return Err(Problem::EmailMalformed);
        }
        let domain = ascii_domain(domain).ok_or(Problem::EmailMalformed)?;
        let address = [&local.to_ascii_lowercase(), "@", &domain].concat();
        present_within(&address, Self::MAX_LENGTH)?;
        Ok(Self(address))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

#[cfg(feature = "ssr")]
impl Email {
    pub(crate) fn from_stored(address: String) -> Self {
        Self(address)
    }

    /// The address as its owner writes it, with a Unicode domain.
    pub fn readable(&self) -> String {
        match self.0.split_once('@') {
            Some((local, domain)) => format!("{local}@{}", idna::domain_to_unicode(domain).0),
            None => self.0.clone(),
        }
    }
}

fn is_atom(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric() || b"!#$%&'*+-/=?^_`{|}~".contains(&b))
}

fn ascii_domain(domain: &str) -> Option<String> {
    if domain.bytes().any(|b| b.is_ascii() && !b.is_ascii_alphanumeric() && b != b'-' && b != b'.') {
        return None;
    }
    let ascii = unicode::domain_to_ascii(domain)?;
    let (_, top_level) = ascii.rsplit_once('.')?;
    let named = top_level.starts_with(|c: char| c.is_ascii_alphabetic());
    (named && ascii.split('.').all(is_label)).then_some(ascii)
}

fn is_label(label: &str) -> bool {
    (1..=63).contains(&label.len())
        && label.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-')
        && !label.starts_with('-')
        && !label.ends_with('-')
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn spellings_of_one_address_are_equal() {
        let unicode = Email::parse("  Ada+Shop@MÜNCHEN.example\n").unwrap();
        assert_eq!(unicode.as_str(), "ada+shop@xn--mnchen-3ya.example");
        assert_eq!(unicode.readable(), "ada+shop@münchen.example");
        assert_eq!(
            Email::parse("\u{200b} ada\u{200d}+shop\u{200e}@münchen.example\u{202c}").as_ref(),
            Ok(&unicode)
        );
        assert_eq!(Email::parse("ada+shop@XN--mnchen-3ya.example"), Ok(unicode));
    }

    #[test]
    fn what_smtp_would_refuse_is_refused_with_its_reason() {
        for malformed in [
            "ada",
            "ada@",
            "@a.example",
            "ada@example",
            "a..b@a.example",
            ".a@a.example",
            "a b@a.example",
            "a@b@a.example",
            "a@a..example",
            "a@a.example.",
            "a@-a.example",
            "a@127.0.0.1",
            "a@a_b.example",
            "a@a.example\r\nBcc: x",
            "\"a\"@a.example",
            "a@a.example,b@a.example",
            "a@a／b.example",
        ] {
            assert_eq!(Email::parse(malformed), Err(Problem::EmailMalformed), "{malformed}");
        }
        assert_eq!(Email::parse("zoë@a.example"), Err(Problem::EmailNotAscii));
        assert_eq!(Email::parse(" "), Err(Problem::Required));
        assert_eq!(Email::parse(&"a".repeat(255)), Err(Problem::TooLong { max: 254 }));
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn an_accepted_address_is_stable_and_can_be_mailed(
            input in "[a-zA-Z0-9!#$%&'*+/=?^_`{|}~.-]{1,12}@[a-zA-Z0-9äßςÉ李.-]{1,8}\\.[a-zA-Zελ]{1,4}"
        ) {
            if let Ok(email) = Email::parse(&input) {
                prop_assert_eq!(Email::parse(email.as_str()), Ok(email.clone()));
                prop_assert_eq!(Email::parse(&email.readable()), Ok(email.clone()));
                prop_assert!(email.as_str().parse::<lettre::Address>().is_ok());
            }
        }

        #[test]
        fn nothing_accepted_can_break_a_header(input in "(?s).{0,6}@.{0,6}\\.com") {
            if let Ok(email) = Email::parse(&input) {
                prop_assert!(email.as_str().bytes().all(|b| b.is_ascii_graphic() && !b"<>,;\"".contains(&b)));
            }
        }
    }
}
