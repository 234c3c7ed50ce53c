//! The fields of an address that depend on its country.

use super::{
    fields::{choice_spec, spec},
    form::CurrentForm,
};
use crate::{
    domain::{Country, sort_key},
    service::Visit,
    ui::{
        islands::{
            choice::{LiveChoice, LiveRegion, Options},
            field::{ByCountry, FieldSpec},
            input::LiveField,
            rule::Rule,
        },
        page::Page,
    },
};
use leptos::prelude::*;

/// In context where the address is that of another store's customer.
#[derive(Clone)]
pub struct OtherStore(pub Visit);

impl OtherStore {
    /// At the store whose rules the address follows.
    pub fn or_own() -> Visit {
        use_context::<Self>().map_or_else(|| Visit::clone(&Page::current().caller), |other| other.0)
    }
}

fn sorted(options: impl Iterator<Item = (&'static str, String)>) -> Options {
    let mut options: Options = options.map(|(value, label)| (value.to_owned(), label)).collect();
    options.sort_by_cached_key(|(_, label)| sort_key(label));
    options
}

fn codes(countries: &[Country]) -> Vec<String> {
    countries.iter().map(|country| country.code().to_owned()).collect()
}

fn code(country: Option<Country>) -> String {
    country.map(Country::code).unwrap_or_default().to_owned()
}

#[component]
pub fn CountryField(country: Option<Country>) -> impl IntoView {
    let page = Page::current();
    let options = sorted(Country::all().map(|country| (country.code(), page.caller.text().country(country))));
    let spec = choice_spec("country", "field-country", "country", "choice-blank", code(country));
    view! { <LiveChoice spec options is_country=true /> }
}

/// The country that the form shows: the one sent with a refused form, or else the saved one.
fn shown(country: Option<Country>) -> String {
    CurrentForm::sent("country").unwrap_or_else(|| code(country))
}

fn following(
    spec: FieldSpec,
    country: Option<Country>,
    listed: &[Country],
    required_if_listed: bool,
) -> FieldSpec {
    let by_country = ByCountry { listed: codes(listed), required_if_listed };
    FieldSpec { required: by_country.requires(&shown(country)), by_country: Some(by_country), ..spec }
}

#[component]
pub fn PostcodeField(country: Option<Country>, value: String) -> impl IntoView {
    let spec = spec("postcode", "field-postcode", Rule::Name, "postal-code", value);
    let spec =
        following(spec, country, &OtherStore::or_own().store().address_policy.postcode_optional, false);
    view! { <LiveField spec /> }
}

#[component]
pub fn RegionField(country: Option<Country>, value: String) -> impl IntoView {
    let visit = OtherStore::or_own();
    let listed = &visit.store().address_policy.region_required;
    let spec = following(
        choice_spec("region", "field-region", "address-level1", "choice-blank", value),
        country,
        listed,
        true,
    );
    let list = |country: &Country| {
        sorted(country.regions().map(|region| (region.full_code(), region.name().to_owned())))
    };
    let lists = codes(listed).into_iter().zip(listed.iter().map(list)).collect();
    view! { <LiveRegion spec rendered_for=shown(country) lists /> }
}
