use super::{Form, Reader, blank_or, line, phone};
use crate::domain::{Country, Part, Postal, Problem, marks};

#[derive(Debug)]
pub struct AddressForm {
    pub postal: Postal,
    /// `None` leaves it as it is.
    pub default_billing: Option<bool>,
    pub default_shipping: Option<bool>,
}

impl AddressForm {
    pub const STREET_FIELDS: [&str; 4] = ["street", "street_2", "street_3", "street_4"];
}

impl Form for AddressForm {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let policy = &reader.context.store.address_policy;
        let country =
            reader.text("country", |input| Country::named(&line(input)?).ok_or(Problem::CountryUnknown));
        let [first_name, last_name, company] =
            ["first_name", "last_name", "company"].map(|name| reader.text(name, blank_or(line)));
        let street = reader.lines(Self::STREET_FIELDS);
        // Without a country, these three are judged on their own.
        let city = reader.text("city", |input| match (blank_or(line)(input)?, country) {
            (None, Some(country)) if country.requires(Part::Town) => Err(Problem::Required),
            (city, _) => Ok(city.unwrap_or_default()),
        });
        let postcode = reader.text("postcode", |input| match (blank_or(line)(input)?, country) {
            (None, Some(country)) if !policy.postcode_optional.contains(&country) => Err(Problem::Required),
            (postcode, _) => Ok(postcode),
        });
        let region = reader.text("region", |input| {
            let typed = blank_or(line)(input)?;
            country.map_or(Ok(None), |country| policy.region(country, typed))
        });
        let phone = reader.text("phone", blank_or(phone));
        let vat_id = reader.field("vat_id", blank_or(|input| line(&marks::without_marks(input))));
        let [default_billing, default_shipping] =
            ["default_billing", "default_shipping"].map(|name| reader.flag(name));

        let postal = Postal {
            first_name: first_name?,
            last_name: last_name?,
            company: company?,
            street: street?,
            city: city?,
            region: region?,
            postcode: postcode?,
            country: country?,
            phone: phone?,
            vat_id: vat_id?,
        };
        Some(Self { postal, default_billing: default_billing?, default_shipping: default_shipping? })
    }
}
