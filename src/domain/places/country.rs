use super::{
    names::Names,
    region::{Region, Regions, countries_with_postal_regions},
    rows,
};
use regex_lite::Regex;
use rust_iso3166::CountryCode;
use std::sync::{LazyLock, OnceLock};

/// A row of `countries.tsv`. What costs memory is made when it is first needed.
pub(super) struct Row {
    code: &'static str,
    iso: Option<&'static CountryCode>,
    pub layout: &'static str,
    pub required: &'static str,
    pub postcode_pattern: &'static str,
    pub postcode_example: &'static str,
    pub postcode_prefix: &'static str,
    /// Of the postcode, the region and the town.
    pub labels: [&'static str; 3],
    /// In English, and in other languages.
    names: [&'static str; 2],
    pub postcode_regex: OnceLock<Option<Regex>>,
    regions: OnceLock<Regions>,
}

/// In the order of their codes.
static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let row = |[code, layout, required, pattern, example, prefix, postcode, region, town, english, other]: [&'static str; 11]| Row {
        iso: rust_iso3166::ALL.iter().find(|iso| iso.alpha2 == code),
        postcode_pattern: pattern,
        postcode_example: example,
        postcode_prefix: prefix,
        labels: [postcode, region, town],
        names: [english, other],
        postcode_regex: OnceLock::new(),
        regions: OnceLock::new(),
        code,
        layout,
        required,
    };
    rows(include_str!("countries.tsv")).map(row).collect()
});

static NAMES: LazyLock<Names<Country>> = LazyLock::new(|| {
    Names::of(Country::all().flat_map(|country| {
        let official = [country.code(), country.alpha3(), country.iso_name()].map(|name| (0, name));
        let others = (1..)
            .zip(country.0.names)
            .flat_map(|(rank, names)| names.split('|').map(move |name| (rank, name)));
        official.into_iter().chain(others).map(move |(rank, name)| (country, rank, name))
    }))
});

/// A country of ISO 3166, or one of the few others that the post knows, such as Kosovo.
#[derive(Clone, Copy)]
pub struct Country(pub(super) &'static Row);

impl Country {
    pub fn all() -> impl Iterator<Item = Self> {
        ROWS.iter().map(Self)
    }

    /// By its two-letter code, in any letter case.
    pub fn parse(code: &str) -> Option<Self> {
        let wanted = code.trim().bytes().map(|b| b.to_ascii_uppercase());
        ROWS.binary_search_by(|row| row.code.bytes().cmp(wanted.clone())).ok().map(|index| Self(&ROWS[index]))
    }

    /// By a code, or by a common, earlier or translated name.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::parse(name).or_else(|| NAMES.get(name))
    }

    pub fn code(self) -> &'static str {
        self.0.code
    }

    /// The two-letter code where ISO has no longer one.
    pub fn alpha3(self) -> &'static str {
        self.0.iso.map_or(self.0.code, |iso| iso.alpha3)
    }

    pub fn iso_name(self) -> &'static str {
        self.0.iso.map_or_else(|| self.0.names[0].split('|').next().unwrap_or_default(), |iso| iso.name)
    }

    fn all_regions(self) -> &'static Regions {
        self.0.regions.get_or_init(|| {
            Regions::of(self.code(), self.0.iso.and_then(|iso| iso.subdivisions()).unwrap_or_default())
        })
    }

    /// Those of ISO 3166-2, and the further ones that the post lists, such as the US forces.
    pub fn regions(self) -> impl Iterator<Item = Region> {
        self.all_regions().iter()
    }

    /// Whether the post has a list of them. Cheaper than loading them.
    pub(crate) fn has_postal_regions(self) -> bool {
        static LISTED: LazyLock<Vec<&str>> = LazyLock::new(countries_with_postal_regions);
        LISTED.contains(&self.code())
    }

    /// By `CA`, `US-CA`, `California` or `Kalifornien`, whatever the letter case and accents.
    pub fn region(self, input: &str) -> Option<Region> {
        self.all_regions().named(input)
    }
}

impl PartialEq for Country {
    fn eq(&self, other: &Self) -> bool {
        self.code() == other.code()
    }
}

impl Eq for Country {}

impl std::fmt::Debug for Country {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.code())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_country_is_found_by_its_common_earlier_and_translated_names() {
        for (code, names) in [
            ("CZ", "Czech Republic|Czechia|Tschechien|Česko|CZE"),
            ("US", "United States (US)|U.S.A.|États-Unis|the United States of America"),
            ("GB", "UK|Scotland|Great Britain|United Kingdom (UK)|Vereinigtes Königreich"),
            ("AT", "Oesterreich|Österreich"),
            ("KN", "St Kitts & Nevis|Saint Kitts and Nevis"),
            ("GR", "ΕΛΛΑΔΑ"),
            ("SZ", "Swaziland"),
            ("MM", "Burma"),
            ("CG", "Congo"),
            ("AD", "AND"),
            ("XK", "Kosovo|Kosovo, Republic of"),
            ("KR", "Korea, South"),
        ] {
            for name in names.split('|') {
                assert_eq!(Country::named(name).map(Country::code), Some(code), "{name}");
            }
        }
        for unclear in ["", "XX", "Atlantis", "Georgia (US)", "N/A", "Samoa (American)"] {
            assert_eq!(Country::named(unclear), None, "{unclear}");
        }
    }

    #[test]
    fn every_country_of_iso_is_there_by_its_codes_and_its_name() {
        for iso in rust_iso3166::ALL {
            for name in [iso.alpha2, iso.alpha3, iso.name] {
                assert_eq!(Country::named(name).map(Country::code), Some(iso.alpha2), "{name}");
            }
        }
    }

    #[test]
    fn a_region_is_found_by_code_or_name_in_its_own_country() {
        let [canada, states] = ["ca", "US"].map(|code| Country::parse(code).unwrap());
        for spelling in ["QC", "ca-qc", " Québec ", "QUEBEC"] {
            assert_eq!(canada.region(spelling).map(Region::short_code), Some("QC"));
            assert_eq!(states.region(spelling), None);
        }
        assert_eq!(canada.region("Colombie-Britannique").map(Region::short_code), Some("BC"));
        assert_eq!(canada.region("Yukon Territory").map(Region::short_code), Some("YT"));
        assert_eq!(states.region("Armed Forces (AE)").map(Region::short_code), Some("AE"));
    }

    #[test]
    fn every_region_is_found_again_by_what_is_stored() {
        for country in Country::all() {
            for region in country.regions() {
                assert_eq!(country.region(region.full_code()), Some(region));
                assert_eq!(country.region(region.short_code()), Some(region));
                let postal = region.postal_name();
                assert_eq!(postal.and_then(|name| country.region(name)?.postal_name()), postal);
            }
        }
    }
}
