//! Countries and their regions, from ISO 3166.

use rust_iso3166::{CountryCode, iso3166_2::Subdivision};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Country(&'static CountryCode);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region(&'static Subdivision);

impl Country {
    pub fn all() -> impl Iterator<Item = Self> {
        rust_iso3166::ALL.iter().map(Self)
    }

    /// By its two-letter code, in any letter case.
    pub fn parse(code: &str) -> Option<Self> {
        Self::all().find(|country| country.code().eq_ignore_ascii_case(code.trim()))
    }

    pub fn code(self) -> &'static str {
        self.0.alpha2
    }

    pub fn alpha3(self) -> &'static str {
        self.0.alpha3
    }

    pub fn iso_name(self) -> &'static str {
        self.0.name
    }

    pub fn regions(self) -> impl Iterator<Item = Region> {
        self.0.subdivisions().unwrap_or_default().iter().map(Region)
    }

    /// By `CA`, `US-CA` or `California`, whatever the letter case and accents.
    pub fn region(self, input: &str) -> Option<Region> {
        let wanted = sort_key(input.trim());
        let find = |spelling: fn(Region) -> &'static str| {
            self.regions().find(|region| sort_key(spelling(*region)) == wanted)
        };
        find(Region::short_code).or_else(|| find(Region::full_code)).or_else(|| find(Region::name))
    }
}

impl Region {
    pub fn short_code(self) -> &'static str {
        self.0.region_code
    }

    /// With the country in front, as in `US-CA`.
    pub fn full_code(self) -> &'static str {
        self.0.code
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }
}

/// Lower case without accents, so that Åland stands among the As.
pub fn sort_key(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    name.nfd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_region_is_found_by_code_or_name_in_its_own_country() {
        let [canada, states] = ["ca", "US"].map(|code| Country::parse(code).unwrap());
        for spelling in ["QC", "ca-qc", " Québec ", "QUEBEC"] {
            assert_eq!(canada.region(spelling).map(Region::short_code), Some("QC"));
            assert_eq!(states.region(spelling), None);
        }
        assert_eq!(Country::parse("XX"), None);
    }

    #[test]
    fn every_region_is_found_again_by_the_code_that_is_stored() {
        for country in ["US", "CA", "AU", "ES", "IT", "BR", "IN"].map(|code| Country::parse(code).unwrap()) {
            assert!(
                country.regions().count() > 5
                    && country.regions().all(|region| country.region(region.short_code()) == Some(region))
            );
        }
    }
}
