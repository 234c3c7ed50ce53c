//! What the pages ask of an address beyond what the APIs do.

use super::{AddressForm, Context, parse_typed};
use crate::domain::{Country, Fields, Invalid, Name, Need, Part, Problem, VatNumber, marks};

impl AddressForm {
    /// Holds the country and the postcode that the customer has been asked about, or saved before.
    /// A program that posts to the pages' routes does not send it, and is asked only what the APIs ask.
    pub(crate) const KEPT_POSTCODE: &str = "kept_postcode";

    pub(crate) fn parse_page(fields: &Fields, context: Context<'_>) -> Result<Self, Invalid> {
        let text = |name| marks::without_marks(fields.text(name).unwrap_or_default()).trim().to_owned();
        let (Some(country), Some(kept)) =
            (Country::parse(&text("country")), fields.text(Self::KEPT_POSTCODE))
        else {
            return parse_typed(fields, context);
        };
        let (policy, mut problems) = (&context.store.address_policy, Vec::new());
        let (region, postcode, vat_id) = (text("region"), text("postcode"), text("vat_id"));
        let chosen = policy.chosen_region(country, &region).unwrap_or_else(|problem| {
            problems.push(("region", problem));
            &region
        });
        if region.is_empty() && policy.need(country, Part::Region) == Need::Required {
            problems.push(("region", Problem::Required));
        }
        let is_kept = marks::without_marks(kept).trim() == format!("{} {postcode}", country.code());
        if !postcode.is_empty() && !is_kept && !country.postcode_fits(&postcode) {
            problems.push(("postcode", Problem::PostcodeUnusual));
        }
        let is_checked = context.store.vat_policy.is_some() && !vat_id.is_empty();
        if is_checked && VatNumber::of_address(&vat_id, country).is_some_and(|id| id.is_short()) {
            problems.push(("vat_id", Problem::VatIdShort));
        }

        let parsed = parse_typed::<Self>(&fields.clone().with("region", chosen), context);
        let mut invalid = parsed.as_ref().err().cloned().unwrap_or_default();
        problems.retain(|(name, _)| invalid.0.iter().all(|(refused, _)| refused != name));
        invalid.0.extend(problems.into_iter().map(|(name, problem)| (name.to_owned(), problem)));
        // The first one gets the focus.
        let order = country.order();
        invalid.0.sort_by_key(|(name, _)| {
            order.iter().position(|part| is_field_of(name, *part)).unwrap_or(order.len())
        });
        if invalid.0.is_empty() { parsed } else { Err(invalid) }
    }
}

fn is_field_of(name: &str, part: Part) -> bool {
    match part {
        Part::Name => Name::FIELDS.contains(&name),
        Part::Company => name == "company",
        Part::Street => AddressForm::STREET_FIELDS.contains(&name),
        Part::Town => name == "city",
        Part::Region => name == "region",
        Part::Postcode => name == "postcode",
    }
}
