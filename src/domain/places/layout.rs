//! Which parts an address has in a country, and in which order they are asked for and printed.

use super::Country;
use crate::domain::Postal;

/// Each is its letter in a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Part {
    Name = b'N',
    Company = b'O',
    Street = b'A',
    Town = b'C',
    Region = b'S',
    Postcode = b'Z',
}

impl Part {
    /// In the order of a form whose country is not chosen yet.
    pub const ALL: [Self; 6] =
        [Self::Name, Self::Company, Self::Street, Self::Town, Self::Region, Self::Postcode];

    pub fn letter(self) -> char {
        char::from(self as u8)
    }

    fn of(letter: char) -> Option<Self> {
        Self::ALL.into_iter().find(|part| part.letter() == letter)
    }

    fn place_in(self, layout: &str) -> Option<usize> {
        layout.find(&format!("%{}", self.letter()))
    }
}

impl Country {
    /// Where a layout has regions but no town, as in Japan, the town is part of the street lines. It gets a field all the same.
    pub(crate) fn uses(self, part: Part) -> bool {
        part.place_in(self.0.layout).is_some() || (part == Part::Town && self.uses(Part::Region))
    }

    pub(crate) fn requires(self, part: Part) -> bool {
        self.0.required.contains(part.letter())
    }

    /// What the country calls a postcode, a region or a town, such as `zip` or `prefecture`.
    pub(crate) fn word_for(self, part: Part) -> Option<&'static str> {
        let index = [Part::Postcode, Part::Region, Part::Town].iter().position(|each| *each == part)?;
        self.uses(part).then(|| self.0.labels[index])
    }

    /// With a line for each part that the country does not use, since a stored address may hold it.
    fn whole_layout(self) -> String {
        let mut layout = self.0.layout.to_owned();
        let largest_first = Part::Street.place_in(&layout) < Part::Name.place_in(&layout);
        for (part, smaller) in [(Part::Town, "%A"), (Part::Region, "%C"), (Part::Postcode, "%S")] {
            if part.place_in(&layout).is_none() {
                let (own, mut lines) = (format!("%{}", part.letter()), layout.split('|').collect::<Vec<_>>());
                let beside = lines.iter().position(|line| line.contains(smaller)).unwrap_or_default();
                lines.insert(beside + usize::from(!largest_first), &own);
                layout = lines.join("|");
            }
        }
        layout
    }

    /// Every part, in the country's order.
    pub(crate) fn order(self) -> Vec<Part> {
        self.whole_layout().split('%').skip(1).filter_map(|rest| Part::of(rest.chars().next()?)).collect()
    }
}

impl Postal {
    fn part(&self, part: Part) -> String {
        let text = |value: &Option<String>| value.clone().unwrap_or_default();
        match part {
            Part::Name => format!("{} {}", text(&self.first_name), text(&self.last_name)).trim().to_owned(),
            Part::Company => text(&self.company),
            Part::Street => self.street.join("\n"),
            Part::Town => self.city.clone(),
            Part::Postcode => {
                self.country.bare_postcode(&text(&self.postcode)).trim_start_matches('〒').to_owned()
            }
            Part::Region => {
                // A shop's code, such as `JP13` or `DE-BE`, means nothing to the post.
                let is_code = |text: &&String| {
                    text.bytes().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit() || b == b'-')
                };
                let named = self.region.as_ref().filter(is_code).and_then(|code| self.country.region(code));
                named.map_or_else(
                    || text(&self.region),
                    |region| region.postal_name().unwrap_or(region.name()).to_owned(),
                )
            }
        }
    }

    /// As the country's post wants it, without the country's own name.
    pub(crate) fn lines(&self) -> Vec<String> {
        let fill = |line: &str| {
            let mut pieces = line.split('%');
            let mut before = pieces.next().unwrap_or_default();
            let mut text = if line.contains('%') { String::new() } else { before.to_owned() };
            for (letter, after) in pieces.map(|piece| piece.split_at(1)) {
                let value = letter.chars().find_map(Part::of).map(|part| self.part(part)).unwrap_or_default();
                if !value.is_empty() {
                    // Chinese and Korean layouts run their parts together, which Latin letters cannot.
                    let gap = if before.is_empty() && value.starts_with(|c: char| c.is_ascii()) {
                        " "
                    } else {
                        before
                    };
                    text.extend([
                        if text.is_empty() { gap.trim_start_matches([' ', ',', '-', '/']) } else { gap },
                        &value,
                    ]);
                }
                before = after;
            }
            text
        };
        let filled: Vec<_> = self.country.whole_layout().split('|').map(fill).collect();
        filled.iter().flat_map(|text| text.lines()).map(str::to_owned).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(code: &str, [city, region, postcode]: [&str; 3]) -> String {
        let some = |text: &str| Some(text.to_owned()).filter(|text| !text.is_empty());
        let postal = Postal {
            first_name: some("Ada"),
            last_name: None,
            company: None,
            street: vec!["1 Way".to_owned()],
            city: city.to_owned(),
            region: some(region),
            postcode: some(postcode),
            country: Country::parse(code).unwrap(),
            phone: None,
            vat_id: None,
        };
        postal.lines().join("|")
    }

    #[test]
    fn an_address_prints_in_its_countrys_order_with_all_that_it_holds() {
        for (code, parts, expected) in [
            ("JP", ["渋谷区", "JP13", "150-0002"], "〒150-0002|東京都|渋谷区|1 Way|Ada"),
            ("US", ["APO", "AE", "09180"], "Ada|1 Way|APO, AE 09180"),
            ("LU", ["Wiltz", "", "L-9501"], "Ada|1 Way|L-9501 Wiltz"),
            ("CH", ["Chur", "Graubünden", "7000"], "Ada|1 Way|CH-7000 Chur|Graubünden"),
            ("SG", ["", "", "546080"], "Ada|1 Way|SINGAPORE 546080"),
            ("TR", ["Kadıköy", "", "34710"], "Ada|1 Way|34710 Kadıköy"),
            ("CN", ["Haidian", "Beijing", "100084"], "100084|Beijing Haidian|1 Way|Ada"),
            ("FI", ["Oulu", "", ""], "Ada|1 Way|Oulu"),
        ] {
            assert_eq!(printed(code, parts), expected);
        }
    }

    #[test]
    fn every_country_has_each_part_once_and_uses_those_that_it_requires() {
        for country in Country::all() {
            let order = country.order();
            assert!(order.len() == 6 && Part::ALL.iter().all(|part| order.contains(part)), "{country:?}");
            assert!(
                Part::ALL.iter().all(|part| country.uses(*part) || !country.requires(*part)),
                "{country:?}"
            );
        }
    }
}
