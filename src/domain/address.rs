use super::{Country, Problem, Timestamp, VatNumber, VatStatus};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AddressId(pub i64);

/// Where something is delivered or billed. Each value has passed its rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Postal {
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub company: Option<String>,
    pub street: Vec<String>,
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
}

impl AddressPolicy {
    /// Where the country has a list of regions, the code of one. Elsewhere the text as typed.
    pub fn region(&self, country: Country, typed: Option<String>) -> Result<Option<String>, Problem> {
        if self.region_required.contains(&country) {
            let region = country.region(&typed.ok_or(Problem::Required)?).ok_or(Problem::RegionUnknown)?;
            return Ok(Some(region.short_code().to_owned()));
        }
        // Without scripts, the list of the country chosen before is still on the page.
        let mut listed = self.region_required.iter().flat_map(|other| other.regions());
        if listed.any(|region| Some(region.full_code()) == typed.as_deref()) {
            return Err(Problem::RegionUnknown);
        }
        Ok(typed)
    }
}
