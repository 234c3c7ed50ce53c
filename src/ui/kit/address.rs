//! The fields of a postal address, as its country has them. The page carries every country's rules, to follow a change at once.

use super::{
    fields::{Field, choice_spec, country_options, sorted, spec},
    form::{CurrentForm, Hidden},
};
use crate::{
    domain::{AddressPolicy, Country, Identity, Need, Part, Postal, forms::AddressForm},
    service::Visit,
    ui::{
        islands::{
            choice::{LiveCountry, LiveRegion},
            field::{ByCountry, FieldSpec},
            input::LiveField,
            rule::Rule,
        },
        page::{Page, t},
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

fn code(country: Option<Country>) -> String {
    country.map(Country::code).unwrap_or_default().to_owned()
}

/// Each different answer, with the countries that give it, as [`ByCountry`] lists them.
fn by_country<T: PartialEq>(answer: impl Fn(Option<Country>) -> T) -> Vec<(String, T)> {
    let mut groups: Vec<(String, T)> = Vec::new();
    for country in [None].into_iter().chain(Country::all().map(Some)) {
        let (code, given) = (format!("{} ", country.map_or("-", Country::code)), answer(country));
        match groups.iter_mut().find(|(_, known)| *known == given) {
            Some((countries, _)) => countries.push_str(&code),
            None => groups.push((code, given)),
        }
    }
    groups
}

fn order(country: Option<Country>) -> Vec<Part> {
    country.map_or_else(|| Part::ALL.into(), Country::order)
}

fn country_field(saved: Option<Country>) -> impl IntoView {
    let options = country_options();
    let letters =
        |country| order(country).iter().map(|part| part.letter().to_string()).collect::<Vec<_>>().join(" ");
    let spec = choice_spec("country", "field-country", "country", "choice-blank", code(saved));
    view! { <LiveCountry spec options orders=by_country(letters) /> }
}

/// The address as the form shows it.
struct Shown<'a> {
    policy: &'a AddressPolicy,
    /// The one sent with a refused form, or else the saved one.
    country: Option<Country>,
    saved: Option<&'a Postal>,
    /// A new address starts with the customer's name.
    names: [String; 2],
}

impl Shown<'_> {
    fn saved(&self, part: fn(&Postal) -> Option<&String>) -> String {
        self.saved.and_then(part).cloned().unwrap_or_default()
    }

    /// Gives a field the label and the need that it has in each country. `label` is the key of its general one.
    fn following(&self, spec: FieldSpec, part: Part, label: &str) -> FieldSpec {
        let variant = |country: Option<Country>| {
            let word = country
                .and_then(|country| country.word_for(part))
                .filter(|word| !["postal", "city"].contains(word));
            let unchosen = if part == Part::Region { Need::Optional } else { Need::Required };
            (word, country.map_or(unchosen, |country| self.policy.need(country, part)))
        };
        let worded = |(countries, (word, need)): (String, (Option<&str>, Need))| ByCountry {
            label: word.map_or_else(|| t(label), |word| t(&format!("address-word-{word}"))),
            required: need == Need::Required,
            is_unused: need == Need::Unused,
            countries,
        };
        let ByCountry { label, required, is_unused, .. } = worded((String::new(), variant(self.country)));
        let is_unused = is_unused && !CurrentForm::has_refused(&spec.name);
        FieldSpec {
            label,
            required,
            is_unused,
            by_country: by_country(variant).into_iter().map(worded).collect(),
            ..spec
        }
    }

    fn part(&self, part: Part) -> AnyView {
        let live = |name, label, token, value| {
            let spec = self.following(spec(name, label, Rule::Name, token, value), part, label);
            view! { <LiveField spec /> }.into_any()
        };
        match part {
            Part::Name => {
                let [first, last] = self.names.clone();
                view! {
                    <div class="pair">
                        <Field name="first_name" label="field-first-name" rule=Rule::Name autocomplete="given-name" value=first optional=true />
                        <Field name="last_name" label="field-last-name" rule=Rule::Name autocomplete="family-name" value=last optional=true />
                    </div>
                }
                .into_any()
            }
            Part::Company => {
                let value = self.saved(|postal| postal.company.as_ref());
                view! { <Field name="company" label="field-company" rule=Rule::Name autocomplete="organization" value optional=true /> }.into_any()
            }
            Part::Street => self.street(),
            Part::Town => {
                live("city", "field-city", "address-level2", self.saved(|postal| Some(&postal.city)))
            }
            Part::Postcode => live(
                "postcode",
                "field-postcode",
                "postal-code",
                self.saved(|postal| postal.postcode.as_ref()),
            ),
            Part::Region => self.region(),
        }
    }

    fn street(&self) -> AnyView {
        let mut lines = self.saved.map(|postal| postal.street.clone()).unwrap_or_default();
        lines.resize(lines.len().max(2), String::new());
        let words = [
            ("field-street", "address-line1"),
            ("field-street-2", "address-line2"),
            ("field-street-3", "address-line3"),
            ("field-street-4", "off"),
        ];
        let fields = lines.into_iter().zip(AddressForm::STREET_FIELDS).zip(words).map(
            |((value, name), (label, autocomplete))| {
                view! { <Field name label rule=Rule::Name autocomplete value optional=name != "street" /> }
            },
        );
        fields.collect_view().into_any()
    }

    fn region(&self) -> AnyView {
        let mut spec = choice_spec(
            "region",
            "field-region",
            "address-level1",
            "choice-blank",
            self.saved(|postal| postal.region.as_ref()),
        );
        let offered = self.country.map(|country| self.policy.regions(country)).unwrap_or_default();
        let named = self.country.and_then(|country| country.region(&spec.value));
        let chosen = named.filter(|named| offered.iter().any(|(region, _)| region == named));
        // Saved text that is on no list keeps its text field, or saving the address would lose it.
        let is_saved = self.saved.is_some_and(|postal| {
            Some(postal.country) == self.country && postal.region.as_ref() == Some(&spec.value)
        });
        let keeps_text = |country: &Country| {
            Some(*country) == self.country
                && is_saved
                && chosen.is_none()
                && !self.policy.region_required.contains(country)
        };
        let packed = |country: Country| {
            let regions = self
                .policy
                .regions(country)
                .into_iter()
                .map(|(region, label)| (region.short_code(), label.to_owned()));
            let pairs: Vec<_> =
                sorted(regions).into_iter().map(|(code, label)| format!("{code}={label}")).collect();
            (!pairs.is_empty()).then(|| (country.code().to_owned(), pairs.join("|")))
        };
        let lists = Country::all().filter(|country| !keeps_text(country)).filter_map(packed).collect();
        if let Some(region) = chosen {
            spec.value = region.full_code().to_owned();
        }
        let spec = self.following(spec, Part::Region, "field-region");
        view! { <LiveRegion spec rendered_for=code(self.country) lists /> }.into_any()
    }

    /// The postcode that needs no question: the one that was just questioned, or else the saved one.
    fn kept_postcode(&self) -> String {
        let questioned = CurrentForm::sent("postcode").filter(|_| CurrentForm::has_refused("postcode"));
        let questioned = questioned.map(|postcode| format!("{} {}", code(self.country), postcode.trim()));
        let saved = || Some(format!("{} {}", self.saved?.country.code(), self.saved?.postcode.as_ref()?));
        questioned
            .or_else(|| CurrentForm::sent(AddressForm::KEPT_POSTCODE))
            .or_else(saved)
            .unwrap_or_default()
    }
}

/// A new address starts with its owner's name and the store's country.
#[component]
pub fn PostalFields(postal: Option<Postal>, owner: Identity) -> impl IntoView {
    let visit = OtherStore::or_own();
    let saved_country = postal.as_ref().map(|postal| postal.country).or(visit.store().country);
    let shown = Shown {
        policy: &visit.store().address_policy,
        country: CurrentForm::sent("country").map_or(saved_country, |sent| Country::parse(&sent)),
        names: postal.clone().map_or([owner.first_name, owner.last_name], |postal| {
            [postal.first_name, postal.last_name].map(Option::unwrap_or_default)
        }),
        saved: postal.as_ref(),
    };
    let country = country_field(saved_country);
    let parts = order(shown.country)
        .into_iter()
        .map(|part| view! { <div data-part=part.letter().to_string()>{shown.part(part)}</div> })
        .collect_view();
    let (phone, vat_id, kept) = (
        shown.saved(|postal| postal.phone.as_ref()),
        shown.saved(|postal| postal.vat_id.as_ref()),
        shown.kept_postcode(),
    );
    view! {
        <Hidden name=AddressForm::KEPT_POSTCODE value=kept />
        {country}
        <div class="postal">{parts}</div>
        <div class="pair">
            <Field name="phone" label="field-phone" rule=Rule::Phone autocomplete="tel" value=phone optional=true />
            <Field name="vat_id" label="field-vat-id" rule=Rule::Name autocomplete="off" value=vat_id optional=true />
        </div>
    }
}
