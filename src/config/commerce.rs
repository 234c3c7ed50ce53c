//! The first store's rules for addresses and VAT.

use super::{Source, parse};
use crate::domain::{AddressPolicy, Country, Seconds, VatNumber, VatPolicy};

const REGION_REQUIRED: &str = "US,CA,AU";

/// Countries that have no postcodes, or whose post does not ask for them.
const POSTCODE_OPTIONAL: &str = "AE,AG,AO,AQ,AW,BF,BI,BJ,BO,BQ,BS,BV,BW,BZ,CD,CF,CG,CI,CK,CM,CW,DJ,DM,ER,FJ,GA,GD,GH,GM,GQ,GY,HK,\
    IE,JM,KM,KP,LY,ML,MO,MR,PA,QA,RW,SB,SC,SL,SR,SS,ST,SX,SY,TD,TF,TG,TK,TL,TO,TV,UG,VU,YE,ZW";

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
    let defaults = |codes: &str| codes.split(',').filter_map(Country::parse).collect();
    AddressPolicy {
        max_addresses: source.get("max_addresses", 20, parse::number(1..=1000)),
        region_required: source.get("region_required", defaults(REGION_REQUIRED), parse::list(with_regions)),
        postcode_optional: source.get("postcode_optional", defaults(POSTCODE_OPTIONAL), parse::list(country)),
    }
}

pub(super) fn vat_policy(source: &mut Source, country: Option<Country>) -> Option<VatPolicy> {
    let vat_id = |text: &str| {
        VatNumber::parse(text)
            .filter(VatNumber::is_plausible)
            .ok_or_else(|| "an EU VAT id with its prefix, such as LU12345678".to_owned())
    };
    let is_on = source.get("store_vat_check", false, parse::switch);
    let group = |text: &str| match (is_on, country) {
        (true, Some(_)) => parse::line(text),
        _ => Err("LATCHKEY_STORE_VAT_CHECK and LATCHKEY_STORE_COUNTRY to be set beside it".to_owned()),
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
