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

fn is_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

impl Reading<'_> {
    fn country(&self, cells: Cells<'_>) -> Result<Country, String> {
        let (given, header) = (cells.line(Column::Country), cells.header(Column::Country));
        let named = self.countries.get(cells.id(Column::Country)).map_or(&*given, String::as_str);
        if is_id(named) {
            return Err(format!(
                "{header}: {named} is an id of the old shop; give a table that has it with --countries"
            ));
        }
        if named.is_empty() {
            let own = self.visit.store().country;
            return own.ok_or_else(|| {
                "the address has no country; add a column for it, or set the store's".to_owned()
            });
        }
        Country::named(named).ok_or_else(|| {
            format!(
                "{header}: {:?} is no code or name of a country",
                named.chars().take(60).collect::<String>()
            )
        })
    }

    fn region(
        &self,
        cells: Cells<'_>,
        country: Country,
        warnings: &mut Vec<String>,
    ) -> Result<String, String> {
        let given = cells.line(Column::Region);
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
            None => {
                cells.leave_out(Column::Region);
                warnings.push(format!("{}. The region is left out.", unknown_id()));
            }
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
        if [Column::Street, Column::City, Column::Postcode]
            .iter()
            .all(|column| cells.peek(*column).is_empty())
        {
            return Ok(None);
        }
        let country = self.country(cells)?;
        let plain = [
            ("last_name", Column::LastName),
            ("company", Column::Company),
            ("city", Column::City),
            ("vat_id", Column::VatId),
        ];
        let fields = plain.map(|(name, column)| (name, Value::from(cells.line(column)))).into_iter().chain([
            ("first_name", cells.first_name().into()),
            ("street", street(cells).into()),
            ("region", self.region(cells, country, warnings)?.into()),
            ("postcode", postcode(cells, country, warnings).into()),
            ("country", country.code().into()),
            ("phone", phone(cells, warnings).into()),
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

/// Lines beyond those that an address has are joined to its last.
fn street(cells: Cells<'_>) -> Vec<String> {
    let first = [cells.text(Column::Street), cells.line(Column::HouseNumber)].join(" ");
    let whole = [first.into(), cells.text(Column::Street2), cells.text(Column::Street3)].join("\n");
    let mut lines: Vec<_> =
        whole.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect();
    let further = lines.split_off(lines.len().min(AddressForm::STREET_FIELDS.len() - 1));
    lines.extend((!further.is_empty()).then(|| further.join(", ")));
    lines
}

fn postcode(cells: Cells<'_>, country: Country, warnings: &mut Vec<String>) -> String {
    let given = cells.line(Column::Postcode);
    let Some(mended) = country.postcode_with_zeros(&given).filter(|_| cells.system != System::Latchkey)
    else {
        return given.into_owned();
    };
    warnings.push(format!(
        "{}: it had lost its leading zero, and is read as {mended}",
        cells.header(Column::Postcode)
    ));
    mended
}

fn phone(cells: Cells<'_>, warnings: &mut Vec<String>) -> String {
    let given = cells.line(Column::Phone);
    if given.is_empty() || (!is_scientific(&given) && Phone::parse(&given).is_ok()) {
        return given.into_owned();
    }
    cells.leave_out(Column::Phone);
    warnings.push(format!(
        "{}: it is no phone number, and is left out of the address",
        cells.header(Column::Phone)
    ));
    String::new()
}
