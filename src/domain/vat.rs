//! EU VAT ids, and the groups that their check leads to.

use super::Country;

/// As VIES names them: Greece is `EL`, and Northern Ireland `XI`.
const MEMBER_STATES: [&str; 28] = [
    "AT", "BE", "BG", "CY", "CZ", "DE", "DK", "EE", "EL", "ES", "FI", "FR", "HR", "HU", "IE", "IT", "LT",
    "LU", "LV", "MT", "NL", "PL", "PT", "RO", "SE", "SI", "SK", "XI",
];

fn member_state(code: &str) -> Option<&'static str> {
    let code = match code {
        "GR" => "EL",
        "MC" => "FR",
        other => other,
    };
    MEMBER_STATES.into_iter().find(|state| *state == code)
}

/// An id that VIES can be asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VatNumber {
    pub state: &'static str,
    pub number: String,
}

impl VatNumber {
    /// An id that starts with its member state. Dots, dashes and spaces are ignored.
    pub fn parse(input: &str) -> Option<Self> {
        let compact = compact(input);
        let (prefix, number) = compact.split_at_checked(2)?;
        Some(Self { state: member_state(prefix)?, number: number.to_owned() })
    }

    /// The id of an address, whose country stands in for a missing prefix. `None` outside the EU.
    pub fn of_address(input: &str, country: Country) -> Option<Self> {
        match member_state(country.code()) {
            Some(state) => Self::parse(input).or_else(|| Some(Self { state, number: compact(input) })),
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
    input
        .chars()
        .filter(|c| !c.is_whitespace() && !matches!(c, '.' | '-'))
        .collect::<String>()
        .to_ascii_uppercase()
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
