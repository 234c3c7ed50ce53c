use super::{Country, Part, Problem, Region, Timestamp, VatNumber, VatStatus};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AddressId(pub i64);

/// Where something is delivered or billed. Each value has passed its rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Postal {
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub company: Option<String>,
    pub street: Vec<String>,
    /// Empty where the country needs none.
    pub city: String,
    pub region: Option<String>,
    pub postcode: Option<String>,
    pub country: Country,
    pub phone: Option<String>,
    pub vat_id: Option<String>,
}

/// An entry of a customer's address book.
#[derive(Clone, Debug)]
pub struct Address {
    pub id: AddressId,
    pub postal: Postal,
    pub default_billing: bool,
    pub default_shipping: bool,
    /// Set when the store checks VAT ids and this is one that VIES knows about.
    pub vat: Option<VatCheck>,
}

#[derive(Clone, Debug)]
pub struct VatCheck {
    pub number: VatNumber,
    pub status: VatStatus,
    pub checked_at: Option<Timestamp>,
    /// The proof of the check that VIES issued.
    pub request_id: Option<String>,
}

#[derive(Clone, Debug)]
pub struct AddressPolicy {
    pub max_addresses: usize,
    pub region_required: Vec<Country>,
    pub postcode_optional: Vec<Country>,
    /// Whether a setting gave the list. Otherwise the pages go by each country's own rules.
    pub(crate) regions_are_set: bool,
    pub(crate) postcodes_are_set: bool,
}

/// What the pages ask of one part of an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Required,
    Optional,
    Unused,
}

impl AddressPolicy {
    /// Where the store requires a region, the code of one. Elsewhere the text as typed.
    pub fn region(&self, country: Country, typed: Option<String>) -> Result<Option<String>, Problem> {
        if self.region_required.contains(&country) {
            let region = country.region(&typed.ok_or(Problem::Required)?).ok_or(Problem::RegionUnknown)?;
            return Ok(Some(region.short_code().to_owned()));
        }
        // Without scripts, the list of the country chosen before is still on the page.
        let is_listed =
            |typed: &str| self.region_required.iter().any(|other| Self::option(*other, typed).is_some());
        if typed.as_deref().is_some_and(is_listed) { Err(Problem::RegionUnknown) } else { Ok(typed) }
    }

    fn option(country: Country, value: &str) -> Option<Region> {
        value.strip_prefix(country.code())?;
        country.regions().find(|region| region.full_code() == value)
    }

    /// What to store for the value that a page's list of regions sent. Typed text is returned as it is.
    pub(crate) fn chosen_region<'a>(&self, country: Country, value: &'a str) -> Result<&'a str, Problem> {
        let Some((owner, region)) = value
            .get(..2)
            .and_then(Country::parse)
            .and_then(|owner| Some((owner, Self::option(owner, value)?)))
        else {
            return Ok(value);
        };
        if owner != country {
            return Err(Problem::RegionUnknown);
        }
        Ok(region.postal_name().filter(|_| !self.region_required.contains(&country)).unwrap_or(value))
    }

    /// The regions that a page offers, each with its label.
    pub(crate) fn regions(&self, country: Country) -> Vec<(Region, &'static str)> {
        if self.region_required.contains(&country) {
            return country.regions().map(|region| (region, region.name())).collect();
        }
        let listed = country.has_postal_regions().then(|| country.regions()).into_iter().flatten();
        listed
            .filter(|region| region.postal_name().is_some())
            .map(|region| (region, region.postal_label()))
            .collect()
    }

    pub(crate) fn need(&self, country: Country, part: Part) -> Need {
        let is_required = match part {
            Part::Region if self.regions_are_set => self.region_required.contains(&country),
            Part::Postcode if self.postcodes_are_set => !self.postcode_optional.contains(&country),
            _ => country.requires(part),
        };
        match (is_required, country.uses(part)) {
            (true, _) => Need::Required,
            (_, true) => Need::Optional,
            _ => Need::Unused,
        }
    }
}
