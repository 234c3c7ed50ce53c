//! What a row says about an address. It passes the same rules as one that a customer types.

use super::{cells::Cells, reading::Reading};
use crate::{
    crypto::old::recognise::is_scientific,
    domain::{
        Country, Fields, Phone, Problem,
        forms::{AddressForm, Form},
        import::{System, columns::Column},
    },
};
use serde_json::Value;

/// Their postcodes have five digits, so one of four has lost its zero in a spreadsheet.
const FIVE_DIGITS: [&str; 8] = ["DE", "ES", "FI", "FR", "HR", "IT", "MX", "US"];

fn is_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

impl Reading<'_> {
    fn country(&self, cells: Cells<'_>) -> Result<Country, String> {
        let given = cells.get(Column::Country);
        let named = match self.countries.get(given) {
            Some(listed) => listed,
            None if is_id(given) => {
                return Err(format!(
                    "{}: {given} is an id of the old shop; give a table that has it with --countries",
                    cells.header(Column::Country)
                ));
            }
            None if given.eq_ignore_ascii_case("UK") => "GB",
            None => given,
        };
        let english = self.visit.app.locales.fallback();
        let by_name = || {
            Country::all().find(|country| {
                [country.iso_name(), country.alpha3(), &english.country(*country)]
                    .iter()
                    .any(|name| name.eq_ignore_ascii_case(named))
            })
        };
        match Country::parse(named).or_else(by_name).or(self
            .visit
            .store()
            .country
            .filter(|_| named.is_empty()))
        {
            Some(country) => Ok(country),
            None if named.is_empty() => {
                Err("the address has no country; add a column for it, or set the store's".to_owned())
            }
            None => Err(format!(
                "{}: {:?} is no ISO code or English name of a country",
                cells.header(Column::Country),
                named.chars().take(60).collect::<String>()
            )),
        }
    }

    fn region(
        &self,
        cells: Cells<'_>,
        country: Country,
        warnings: &mut Vec<String>,
    ) -> Result<String, String> {
        let given = cells.text(Column::Region);
        let unknown_id = || {
            format!(
                "{}: {given} is an id of the old shop; give a table that has it with --regions",
                cells.header(Column::Region)
            )
        };
        match self.regions.get(&*given) {
            _ if !is_id(&given) || !cells.header(Column::Region).to_lowercase().contains("id") => {
                return Ok(given.into_owned());
            }
            Some(listed) => return Ok(listed.clone()),
            None if given == "0" => {}
            None if self.visit.store().address_policy.region_required.contains(&country) => {
                return Err(unknown_id());
            }
            None => warnings.push(format!("{}. The region is left out.", unknown_id())),
        }
        Ok(String::new())
    }

    /// `None` when its cells are empty. `defaults` are what its headers say.
    pub(super) fn address(
        &self,
        cells: Cells<'_>,
        defaults: [Option<bool>; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Option<AddressForm>, String> {
        if [Column::Street, Column::City, Column::Postcode].iter().all(|column| cells.get(*column).is_empty())
        {
            return Ok(None);
        }
        let country = self.country(cells)?;
        let (mut postcode, mut phone) = (cells.get(Column::Postcode).to_owned(), cells.get(Column::Phone));
        if postcode.len() == 4
            && is_id(&postcode)
            && FIVE_DIGITS.contains(&country.code())
            && cells.system != System::Latchkey
        {
            postcode.insert(0, '0');
            warnings.push(format!(
                "{}: it had lost its leading zero, and is read as {postcode}",
                cells.header(Column::Postcode)
            ));
        }
        if !phone.is_empty() && (is_scientific(phone) || Phone::parse(phone).is_err()) {
            phone = "";
            warnings.push(format!(
                "{}: it is no phone number, and is left out of the address",
                cells.header(Column::Phone)
            ));
        }
        let street = [Column::Street, Column::Street2].map(|column| cells.text(column)).join("\n");
        let plain = [
            ("first_name", Column::FirstName),
            ("last_name", Column::LastName),
            ("company", Column::Company),
            ("city", Column::City),
            ("vat_id", Column::VatId),
        ];
        let fields = plain.map(|(name, column)| (name, Value::from(cells.text(column)))).into_iter().chain([
            ("street", street.lines().collect()),
            ("region", self.region(cells, country, warnings)?.into()),
            ("postcode", postcode.into()),
            ("country", country.code().into()),
            ("phone", phone.into()),
        ]);
        let form =
            AddressForm::parse(&Fields::from_iter(fields), self.visit.form_context()).map_err(|invalid| {
                let english = self.visit.app.locales.fallback();
                let worded = |(field, problem): &(String, Problem)| match problem {
                    Problem::Required => format!("the address has no {field}"),
                    _ => format!("{field}: {}", english.problem(*problem)),
                };
                invalid.0.iter().map(worded).collect::<Vec<_>>().join("; ")
            })?;
        // An empty cell in a column of flags means no.
        let flag = |column, by_header: Option<bool>| {
            if cells.columns.has(column) {
                cells.flag(column).map(|flag| flag.or(Some(false)))
            } else {
                Ok(by_header)
            }
        };
        Ok(Some(AddressForm {
            default_billing: flag(Column::DefaultBilling, defaults[0])?,
            default_shipping: flag(Column::DefaultShipping, defaults[1])?,
            ..form
        }))
    }
}
