use super::{names::Names, rows};
use rust_iso3166::iso3166_2::Subdivision;
use std::sync::OnceLock;

static TABLE: &str = include_str!("regions.tsv");

pub(super) fn countries_with_postal_regions() -> Vec<&'static str> {
    let mut codes: Vec<_> =
        rows(TABLE).filter(|[_, _, postal_name]| !postal_name.is_empty()).map(|[code, ..]| code).collect();
    codes.dedup();
    codes
}

#[derive(Debug, PartialEq, Eq)]
struct Row {
    full_code: String,
    name: &'static str,
    /// What is written on a letter, and what a list shows for it. Empty unless the post lists the region.
    postal_name: &'static str,
    postal_label: &'static str,
    other_names: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region(&'static Row);

impl Region {
    pub fn short_code(self) -> &'static str {
        &self.0.full_code[3..]
    }

    /// With the country in front, as in `US-CA`.
    pub fn full_code(self) -> &'static str {
        &self.0.full_code
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// As it is written on a letter, if the post lists it.
    pub(crate) fn postal_name(self) -> Option<&'static str> {
        Some(self.0.postal_name).filter(|name| !name.is_empty())
    }

    pub(crate) fn postal_label(self) -> &'static str {
        self.0.postal_label
    }
}

/// The regions of one country.
pub(super) struct Regions {
    rows: Vec<Row>,
    names: OnceLock<Names<usize>>,
}

impl Regions {
    pub fn of(country: &str, iso: &'static [Subdivision]) -> Self {
        let bare =
            |full_code, name| Row { full_code, name, postal_name: "", postal_label: "", other_names: "" };
        let mut all: Vec<_> = iso.iter().map(|each| bare(each.code.to_owned(), each.name)).collect();
        for [_, iso_code, postal_name, postal_label, other_names] in
            rows(TABLE).filter(|row: &[_; 5]| row[0] == country)
        {
            let full_code = format!("{country}-{}", if iso_code.is_empty() { postal_name } else { iso_code });
            let row = Row { postal_name, postal_label, other_names, ..bare(full_code, postal_label) };
            match all.iter_mut().find(|known| known.full_code == row.full_code) {
                Some(known) => *known = Row { name: known.name, ..row },
                None if postal_name.is_empty() => {}
                None => all.push(row),
            }
        }
        Self { rows: all, names: OnceLock::new() }
    }

    /// Of a province and the larger region that shares its name, the post's comes first.
    fn index(&self) -> Names<usize> {
        Names::of(self.rows.iter().enumerate().flat_map(|(index, row)| {
            let unlisted = u8::from(row.postal_name.is_empty());
            let own = [
                (0, &row.full_code[..]),
                (1, &row.full_code[3..]),
                (2, row.postal_name),
                (3 + unlisted, row.name),
                (3, row.postal_label),
            ];
            let others = row.other_names.split('|').map(move |name| (5 + unlisted, name));
            own.into_iter().chain(others).map(move |(rank, name)| (index, rank, name))
        }))
    }

    pub fn iter(&'static self) -> impl Iterator<Item = Region> {
        self.rows.iter().map(Region)
    }

    pub fn named(&'static self, name: &str) -> Option<Region> {
        let by_code = self.iter().find(|region| region.short_code().eq_ignore_ascii_case(name.trim()));
        // ISO gives a few pairs of regions the same name. The first counts, as it has in every release.
        let first_of_name =
            || self.iter().find(|region| super::sort_key(region.name()) == super::sort_key(name.trim()));
        by_code
            .or_else(|| {
                self.names.get_or_init(|| self.index()).get(name).map(|index| Region(&self.rows[index]))
            })
            .or_else(first_of_name)
    }
}
