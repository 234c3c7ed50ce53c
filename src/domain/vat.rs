//! EU VAT ids, and the groups that their check leads to.

use super::{Country, code::without_debris};

/// As VIES names them, each with the length of its shortest ids. Greece is `EL`, and Northern Ireland `XI`.
#[rustfmt::skip]
const MEMBER_STATES: [(&str, usize); 28] = [
    ("AT", 9), ("BE", 10), ("BG", 9), ("CY", 9), ("CZ", 8), ("DE", 9), ("DK", 8), ("EE", 9), ("EL", 9), ("ES", 9),
    ("FI", 8), ("FR", 11), ("HR", 11), ("HU", 8), ("IE", 8), ("IT", 11), ("LT", 9), ("LU", 8), ("LV", 11), ("MT", 8),
    ("NL", 12), ("PL", 10), ("PT", 9), ("RO", 2), ("SE", 12), ("SI", 8), ("SK", 10), ("XI", 5),
];

/// The form that VIES wants, of an id as it is written at home.
fn completed(state: &str, number: String) -> String {
    let is_digits = number.bytes().all(|b| b.is_ascii_digit());
    match (state, number.len()) {
        ("AT", 8) if is_digits => format!("U{number}"),
        ("BE", 9) | ("EL", 8) | ("FI", 7) | ("HR", 10) | ("CZ", 5..=7) | ("IT", 9..=10) if is_digits => {
            format!("{number:0>width$}", width = shortest(state))
        }
        ("IE", 7) if number.starts_with(|c: char| c.is_ascii_digit()) && !is_digits => format!("0{number}"),
        ("NL", 10..=11) if number.as_bytes()[number.len() - 3] == b'B' => format!("{number:0>12}"),
        // An organisation number.
        ("SE", 10) if is_digits => format!("{number}01"),
        // A tax number, whose last three digits are not part of the id.
        ("HU", 11) if is_digits => number[..8].to_owned(),
        // A SIREN, or the SIRET that starts with it. The key in front follows from it.
        ("FR", 9 | 14) if is_digits => {
            let siren = &number[..9];
            format!("{:02}{siren}", (12 + 3 * (siren.parse::<u64>().unwrap_or_default() % 97)) % 97)
        }
        _ => number,
    }
}

fn shortest(state: &str) -> usize {
    MEMBER_STATES.iter().find(|(code, _)| *code == state).map_or(0, |(_, length)| *length)
}

fn member_state(code: &str) -> Option<&'static str> {
    let code = match code {
        "GR" => "EL",
        "MC" => "FR",
        other => other,
    };
    MEMBER_STATES.into_iter().map(|(state, _)| state).find(|state| *state == code)
}

/// An id that VIES can be asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VatNumber {
    pub state: &'static str,
    pub number: String,
}

impl VatNumber {
    /// An id that starts with its member state. Punctuation and spaces are ignored, and a national short form is completed.
    pub fn parse(input: &str) -> Option<Self> {
        let compact = compact(input);
        let (prefix, number) = compact.split_at_checked(2)?;
        Some(Self::new(member_state(prefix)?, number.to_owned()))
    }

    fn new(state: &'static str, number: String) -> Self {
        Self { state, number: completed(state, number) }
    }

    /// Too short for its member state, even after completing.
    pub(crate) fn is_short(&self) -> bool {
        self.number.len() < shortest(self.state)
    }

    /// The id of an address, whose country stands in for a missing prefix. `None` outside the EU.
    pub fn of_address(input: &str, country: Country) -> Option<Self> {
        match member_state(country.code()) {
            Some(state) => Self::parse(input).or_else(|| Some(Self::new(state, compact(input)))),
            None => Self::parse(input).filter(|id| id.state == "XI" && country.code() == "GB"),
        }
    }

    /// Whether any member state could have issued it.
    pub fn is_plausible(&self) -> bool {
        (2..=12).contains(&self.number.len())
            && self.number.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'+' || b == b'*')
    }
}

impl std::fmt::Display for VatNumber {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.state, self.number)
    }
}

fn compact(input: &str) -> String {
    without_debris(input).filter(|c| !".,()".contains(*c)).map(|c| c.to_ascii_uppercase()).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VatStatus {
    NotChecked,
    Valid,
    Invalid,
}

impl VatStatus {
    pub fn code(self) -> &'static str {
        match self {
            Self::NotChecked => "not_checked",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
        }
    }
}

/// How a store that checks VAT ids goes about it.
#[derive(Clone, Debug)]
pub struct VatPolicy {
    /// The store's own id. With it, VIES issues a proof of each check.
    pub requester: Option<VatNumber>,
    pub country: Option<Country>,
    pub domestic_group: Option<String>,
    pub eu_group: Option<String>,
    pub invalid_group: Option<String>,
}

impl VatPolicy {
    pub fn assigns_groups(&self) -> bool {
        self.domestic_group.is_some() || self.eu_group.is_some() || self.invalid_group.is_some()
    }

    /// `None` is the default group, where a customer also waits for a first result.
    pub fn group(&self, address: Country, id: &VatNumber, status: VatStatus) -> Option<&str> {
        // Foreign ids are public, so one on a domestic address earns no tax-free group.
        let home = self.country.and_then(|country| member_state(country.code()));
        let is_domestic = home.is_some() && [Some(id.state), member_state(address.code())].contains(&home);
        match status {
            VatStatus::NotChecked => None,
            VatStatus::Invalid => self.invalid_group.as_deref(),
            VatStatus::Valid if is_domestic => self.domestic_group.as_deref(),
            VatStatus::Valid => self.eu_group.as_deref(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn asked(input: &str, country: &str) -> Option<String> {
        VatNumber::of_address(input, Country::parse(country).unwrap()).map(|id| id.to_string())
    }

    #[test]
    fn the_member_state_comes_from_the_prefix_or_the_country() {
        for (input, country, expected) in [
            ("GR 094259216", "GR", Some("EL094259216")),
            ("U12345678", "AT", Some("ATU12345678")),
            ("de123456789", "LU", Some("DE123456789")),
            ("XI123456789", "GB", Some("XI123456789")),
            ("GB123456789", "GB", None),
            ("123456789", "GB", None),
            ("DEA010203AB1", "MX", None),
        ] {
            assert_eq!(asked(input, country).as_deref(), expected, "{input}");
        }
    }

    #[test]
    fn a_national_short_form_is_completed() {
        for (input, country, expected) in [
            ("BE 712.345.630", "BE", "BE0712345630"),
            ("BE (0)712 345 630", "BE", "BE0712345630"),
            ("94259216", "GR", "EL094259216"),
            ("12345678", "AT", "ATU12345678"),
            ("4495445B01", "NL", "NL004495445B01"),
            ("556703-7485", "SE", "SE556703748501"),
            ("404 833 048 00022", "FR", "FR83404833048"),
            ("12892312-2-41", "HU", "HU12892312"),
            ("177041", "CZ", "CZ00177041"),
            ("\u{200e}ＤＥ８１１９０７９８０\u{200b}", "DE", "DE811907980"),
        ] {
            assert_eq!(asked(input, country).as_deref(), Some(expected), "{input}");
        }
        assert!(VatNumber::parse("NL004495445").unwrap().is_short());
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn prefix_dots_and_spaces_are_optional(prefix in "(EL|el|GR)?", digits in "[0-9]{9}", gap in "[ .\u{a0}-]{0,2}") {
            let typed = format!("{prefix}{gap}{}{gap}{}", &digits[..4], &digits[4..]);
            prop_assert_eq!(asked(&typed, "GR"), Some(format!("EL{digits}")));
        }

        #[test]
        fn what_is_stored_reads_back_the_same(input in "\\PC{0,14}") {
            let id = VatNumber::of_address(&input, Country::parse("FR").unwrap()).unwrap();
            prop_assert_eq!(VatNumber::parse(&id.to_string()), Some(id));
        }
    }
}
