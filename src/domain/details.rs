use super::{Problem, Timestamp};
use time::{Date, macros::format_description};

/// What a customer may add to their name. Each value has passed its rule.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Details {
    pub language: Option<String>,
    pub date_of_birth: Option<String>,
    pub gender: Option<String>,
    pub phone: Option<String>,
    pub tax_number: Option<String>,
}

/// What the system that a customer was imported from knew them by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OldId {
    pub id: String,
    pub system: String,
}

/// The last word on whether the shop may send marketing mail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Consent {
    pub is_given: bool,
    pub at: Timestamp,
    pub source: String,
}

impl Consent {
    pub const IMPORT: &str = "import";
}

pub const GENDERS: [&str; 3] = ["female", "male", "other"];

/// A day from 1900 on that has begun somewhere on Earth.
pub fn date_of_birth(input: &str, now: Timestamp) -> Result<String, Problem> {
    let date = Date::parse(input.trim(), format_description!("[year]-[month]-[day]"))
        .map_err(|_| Problem::DateMalformed)?;
    let latest = now + super::Seconds::hours(14);
    if date.year() < 1900 || date.midnight().as_utc().unix_timestamp() > latest.0 {
        return Err(Problem::DateOutOfRange);
    }
    Ok(date.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_birthday_is_a_real_day_in_the_past() {
        let parse = |input| date_of_birth(input, Timestamp(1_800_000_000));
        assert_eq!(parse(" 2000-02-29").as_deref(), Ok("2000-02-29"));
        assert_eq!(parse("2027-01-15").as_deref(), Ok("2027-01-15"));
        for malformed in ["2001-02-29", "5/6/2012", "2000-1-1", "yesterday"] {
            assert_eq!(parse(malformed), Err(Problem::DateMalformed), "{malformed}");
        }
        for out_of_range in ["1899-12-31", "2027-01-16"] {
            assert_eq!(parse(out_of_range), Err(Problem::DateOutOfRange));
        }
    }
}
