//! The first store's rules for addresses and VAT.

use super::{Source, parse};
use crate::domain::{AddressPolicy, Country, Part, Seconds, VatNumber, VatPolicy, expected};

/// Where the APIs ask for a region. The pages also ask wherever the post does.
const REGION_REQUIRED: [&str; 3] = ["US", "CA", "AU"];

#[derive(Debug)]
pub struct ViesSettings {
    pub url: String,
    pub timeout: Seconds,
}

impl ViesSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        let url = "https://ec.europa.eu/taxation_customs/vies/rest-api/check-vat-number".to_owned();
        Self {
            url: source.get("vies_url", url, |text| parse::web_url(text).map(String::from)),
            timeout: source.get("vies_timeout", Seconds(15), parse::seconds),
        }
    }
}

pub(super) fn country(text: &str) -> parse::Parsed<Country> {
    Country::parse(text).ok_or_else(|| "a two-letter country code, such as LU".to_owned())
}

pub(super) fn address_policy(source: &mut Source) -> AddressPolicy {
    let with_regions = |text: &str| {
        let found = Country::parse(text).filter(|country| country.regions().next().is_some());
        found.ok_or_else(|| "the two-letter code of a country that has ISO 3166-2 regions".to_owned())
    };
    let regions = source.optional("region_required", parse::list(with_regions));
    let postcodes = source.optional("postcode_optional", parse::list(country));
    AddressPolicy {
        max_addresses: source.declared("max_addresses", parse::number(1..=1000)),
        regions_are_set: regions.is_some(),
        postcodes_are_set: postcodes.is_some(),
        region_required: regions
            .unwrap_or_else(|| REGION_REQUIRED.into_iter().filter_map(Country::parse).collect()),
        postcode_optional: postcodes
            .unwrap_or_else(|| Country::all().filter(|country| !country.requires(Part::Postcode)).collect()),
    }
}

pub(super) fn vat_policy(source: &mut Source, country: Option<Country>) -> Option<VatPolicy> {
    let vat_id = |text: &str| {
        VatNumber::parse(text).filter(VatNumber::is_plausible).ok_or_else(|| expected::VAT_ID.to_owned())
    };
    let is_on = source.declared("store_vat_check", parse::switch);
    let group = |text: &str| match (is_on, country) {
        (true, Some(_)) => parse::line(text),
        _ => Err(expected::VAT_CHECK.to_owned()),
    };
    let policy = VatPolicy {
        country,
        requester: source.optional("store_vat_id", vat_id),
        domestic_group: source.optional("store_vat_group_domestic", group),
        eu_group: source.optional("store_vat_group_eu", group),
        invalid_group: source.optional("store_vat_group_invalid", group),
    };
    is_on.then_some(policy)
}
