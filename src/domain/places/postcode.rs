use super::Country;
use crate::domain::marks;
use regex_lite::Regex;

impl Country {
    fn postcode_example(self) -> &'static str {
        self.0.postcode_example
    }

    /// Without the letters that letters from abroad put in front, as in `L-9501`.
    pub(super) fn bare_postcode(self, postcode: &str) -> &str {
        let letters = self.0.postcode_prefix.trim_end_matches(['-', ' ']);
        match postcode.split_at_checked(letters.len()) {
            Some((start, rest)) if !letters.is_empty() && start.eq_ignore_ascii_case(letters) => {
                rest.trim_start_matches(['-', ' '])
            }
            _ => postcode,
        }
    }

    /// Any postcode fits a country that has no pattern for them.
    pub(crate) fn postcode_fits(self, postcode: &str) -> bool {
        let pattern = self.0.postcode_pattern;
        let compile = || Regex::new(&format!("^(?:{pattern})$")).ok().filter(|_| !pattern.is_empty());
        let plain: String = postcode.chars().map(marks::to_ascii).map(|c| c.to_ascii_uppercase()).collect();
        let plain = plain.trim_start_matches('〒');
        let regex = self.0.postcode_regex.get_or_init(compile);
        regex.as_ref().is_none_or(|regex| regex.is_match(plain) || regex.is_match(self.bare_postcode(plain)))
    }

    /// The postcode with the leading zeros that a spreadsheet took from it, if that makes it fit.
    pub(crate) fn postcode_with_zeros(self, postcode: &str) -> Option<String> {
        let example = self.postcode_example();
        let lost = example.bytes().filter(u8::is_ascii_digit).count().checked_sub(postcode.len())?;
        let most = if example.starts_with("00") { 2 } else { 1 };
        let is_short = (1..=most).contains(&lost)
            && !postcode.is_empty()
            && postcode.bytes().all(|b| b.is_ascii_digit());
        let padded = is_short.then(|| "0".repeat(lost) + postcode)?;
        (!self.postcode_fits(postcode) && self.postcode_fits(&padded)).then_some(padded)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn country(code: &str) -> Country {
        Country::parse(code).unwrap()
    }

    #[test]
    fn every_pattern_takes_its_example_and_not_just_anything() {
        for country in Country::all().filter(|country| !country.0.postcode_pattern.is_empty()) {
            assert!(
                country.postcode_fits(country.postcode_example()) && !country.postcode_fits("1"),
                "{country:?}"
            );
        }
        for (code, postcode) in
            [("LU", "l-9501"), ("CA", "k1a0b1"), ("JP", "〒６００-８２１６"), ("AE", "00000")]
        {
            assert!(country(code).postcode_fits(postcode), "{postcode}");
        }
    }

    #[test]
    fn lost_zeros_come_back_only_where_the_postcode_needs_them() {
        for (code, given, expected) in [
            ("DE", "1067", Some("01067")),
            ("NO", "150", Some("0150")),
            ("IT", "144", Some("00144")),
            ("DE", "1", None),
            ("LU", "9501", None),
            ("GB", "1234", None),
        ] {
            assert_eq!(country(code).postcode_with_zeros(given).as_deref(), expected, "{code} {given}");
        }
    }
}
