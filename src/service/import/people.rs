//! What a row of the customers' file says about its person.

use super::{cells::Cells, files::fingerprint, own_fields::CELL, reading::Reading, survey::keepable_id};
use crate::{
    crypto::old::recognise::{Stored, is_scientific},
    db::imported::Person,
    domain::{
        Consent, CustomerId, Details, Email, FieldKind, FieldValues, Identity, Name, OldId, Phone, Problem,
        Timestamp, Username, date_of_birth,
        import::{
            System,
            columns::Column,
            dates::{self, Unclear},
        },
    },
};

impl Reading<'_> {
    fn invalid(&self, cells: Cells<'_>, column: Column, problem: Problem) -> String {
        format!("{}: {}", cells.header(column), self.visit.app.locales.fallback().problem(problem))
    }

    /// `None` for a row that is left out on purpose. `warnings` gets what was wrong but not worth the customer.
    pub(super) fn person(
        &self,
        cells: Cells<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Person>, String> {
        let Some(roles) = self.roles(cells)?.filter(|_| self.is_wanted(cells)) else { return Ok(None) };
        // Some systems write a date of zeros for "never".
        let has_deletion_date = cells.get(Column::DeletedAt).contains(|c: char| matches!(c, '1'..='9'));
        if has_deletion_date || cells.flag(Column::Deleted)? == Some(true) {
            return Ok(None);
        }
        let email = Email::parse(&cells.text(Column::Email)).map_err(|problem| match problem {
            Problem::Required => "the row has no e-mail address".to_owned(),
            _ => self.invalid(cells, Column::Email, problem),
        })?;
        let is_guest = cells.flag(Column::Guest)? == Some(true);
        let is_blocked = [cells.flag(Column::Active)?, cells.flag(Column::Approved)?].contains(&Some(false))
            || cells.flag(Column::Blocked)? == Some(true);
        let is_unconfirmed = cells.is_magento() && !cells.get(Column::Unconfirmed).is_empty();
        if is_unconfirmed {
            warnings.push("the account was never confirmed, so its password is left out".to_owned());
        }
        let hash = if is_guest || is_unconfirmed { None } else { self.recogniser.read(stored(cells))? };
        if self.options.staff.is_some() {
            return self
                .identity(cells, false)
                .map(|identity| Some(Person { hash, is_blocked, roles, ..Person::new(email, identity) }));
        }
        let mut moment =
            |column| self.date(cells, column, warnings).map(|found| found.map(|(moment, _)| moment));
        let (created_at, last_sign_in_at) = (moment(Column::CreatedAt)?, moment(Column::LastSignInAt)?);
        let proven_at = self.proof(cells, warnings)?.filter(|_| !is_guest && !is_unconfirmed);
        let is_own = cells.system == System::Latchkey;
        let uid =
            Some(cells.get(Column::Uid)).filter(|uid| !uid.is_empty()).map(uuid::Uuid::try_parse).transpose();
        Ok(Some(Person {
            id: is_own.then(|| keepable_id(cells).map(CustomerId)).flatten(),
            uid: uid
                .map_err(|_| "uid: it is no UUID, as Latchkey's export writes them")?
                .map(|uid| uid.to_string()),
            old_id: self.old_id(cells)?,
            identity: self.identity(cells, is_guest)?,
            details: self.details(cells, warnings)?,
            own_fields: self.own_fields(cells, warnings)?,
            consent: self.consent(cells, warnings)?,
            group: self.group(cells, warnings)?,
            group_pinned: cells.flag(Column::GroupPinned)? == Some(true),
            is_blocked: is_blocked && !is_guest,
            key: if is_guest {
                fingerprint(
                    &[Column::Id, Column::FirstName, Column::LastName].map(|column| cells.get(column)),
                )
            } else {
                0
            },
            email,
            hash,
            is_guest,
            created_at,
            last_sign_in_at,
            proven_at,
            roles,
        }))
    }

    pub(super) fn is_wanted(&self, cells: Cells<'_>) -> bool {
        self.options.website.as_ref().is_none_or(|wanted| cells.get(Column::Website) == wanted)
    }

    /// When the e-mail address was proven: by the file's own word, or else by `--trust-addresses`.
    fn proof(&self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<Option<Timestamp>, String> {
        let proven_at = if cells.columns.has(Column::ProvenAt) {
            self.date(cells, Column::ProvenAt, warnings)?.map(|(moment, _)| moment)
        } else {
            let is_trusted =
                self.run.trusts_addresses && matches!(cells.flag(Column::Activated), Ok(None | Some(true)));
            is_trusted.then(|| self.visit.now())
        };
        if proven_at.is_some() && !self.run.takes_proofs {
            cells.leave_out(Column::ProvenAt);
            warnings.push("only an owner's import can mark an address as confirmed".to_owned());
        }
        Ok(proven_at.filter(|_| self.run.takes_proofs))
    }

    fn old_id(&self, cells: Cells<'_>) -> Result<Option<OldId>, String> {
        let (column, system) = match cells.system {
            System::Latchkey => {
                (Column::OldId, System::named(cells.get(Column::OldSystem)).unwrap_or(System::Custom))
            }
            other => (Column::Id, other),
        };
        // WooCommerce's guests have the id 0.
        let Some(id) = Some(cells.id(column)).filter(|id| !["", "0"].contains(id)) else { return Ok(None) };
        if id.contains("E+") && is_scientific(id) {
            return Err(format!(
                "{}: a spreadsheet has rounded the id; export the file again",
                cells.header(column)
            ));
        }
        let id = if column == Column::OldId { cells.text(column) } else { id.into() };
        let id = Name::parse(&id).map_err(|problem| self.invalid(cells, column, problem))?;
        Ok(Some(OldId { id: id.into(), system: system.name().to_owned() }))
    }

    /// The id that the file gives for the group, where it gives no name. Some exports have it under the name's header.
    fn group_id<'a>(&self, cells: Cells<'a>) -> Option<&'a str> {
        let name = cells.peek(Column::Group);
        let is_id = cells.system != System::Latchkey && name.bytes().all(|b| b.is_ascii_digit());
        let column = if name.is_empty() { Column::GroupId } else { Column::Group };
        (name.is_empty() || is_id || self.groups.contains_key(name))
            .then(|| cells.id(column))
            .filter(|id| !id.is_empty())
    }

    pub(super) fn unnamed_group(&self, cells: Cells<'_>) -> Option<String> {
        let label = |id: &str| {
            if id.contains(|c: char| c.is_ascii_digit()) { format!("Group {id}") } else { id.to_owned() }
        };
        self.group_id(cells).map(label)
    }

    fn group(&self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<Option<String>, String> {
        let listed = self.group_id(cells).map(|id| self.groups.get(id));
        if listed == Some(None) && !self.groups.is_empty() {
            warnings
                .push("the table of groups lacks this customer's group, so it is named by its id".to_owned());
        }
        let name = listed.flatten().cloned().or_else(|| self.unnamed_group(cells));
        let name = self.checked(
            cells,
            Column::Group,
            &name.unwrap_or_else(|| cells.line(Column::Group).into_owned()),
        )?;
        Ok(Some(name).filter(|name| !name.is_empty()))
    }

    /// Where the file has no date for it, the import's own counts.
    fn consent(&self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<Option<Consent>, String> {
        let is_given = cells.flag(Column::Consent).unwrap_or_else(|cause| {
            cells.leave_out(Column::Consent);
            warnings.push(format!("{cause}. It is left out."));
            None
        });
        let at = self.date(cells, Column::ConsentAt, warnings)?.map(|(moment, _)| moment);
        let source = self.line(cells, Column::ConsentSource)?;
        let was_never_asked = cells.system == System::Latchkey && is_given == Some(false) && at.is_none();
        Ok(is_given.filter(|_| !was_never_asked).map(|is_given| Consent {
            at: at.unwrap_or(self.visit.now()),
            source: if source.is_empty() { Consent::IMPORT.to_owned() } else { source },
            is_given,
        }))
    }

    /// Empty where the cell is.
    fn line(&self, cells: Cells<'_>, column: Column) -> Result<String, String> {
        self.checked(cells, column, &cells.line(column))
    }

    fn checked(&self, cells: Cells<'_>, column: Column, text: &str) -> Result<String, String> {
        Name::or_empty(text).map(String::from).map_err(|problem| self.invalid(cells, column, problem))
    }

    fn identity(&self, cells: Cells<'_>, is_guest: bool) -> Result<Identity, String> {
        let (mut first_name, mut last_name) = (
            self.checked(cells, Column::FirstName, &cells.first_name())?,
            self.line(cells, Column::LastName)?,
        );
        // It need not meet today's rules: people sign in with it. A colleague's must, or it could not be edited.
        let is_usable = |name: &String| {
            !(name.is_empty() || is_guest || (name.contains('@') && self.options.staff.is_some()))
        };
        let username = Some(self.line(cells, Column::Username)?).filter(is_usable);
        if username.is_none() {
            cells.leave_out(Column::Username);
        }
        if first_name.is_empty() && last_name.is_empty() {
            let whole = Some(self.line(cells, Column::FullName)?)
                .filter(|name| Some(name) != username.as_ref() && !name.contains('@'))
                .unwrap_or_default();
            let (first, last) = whole.rsplit_once(' ').unwrap_or((&whole, ""));
            (first_name, last_name) = (first.trim().to_owned(), last.to_owned());
        } else if cells.peek(Column::FullName) == format!("{first_name} {last_name}").trim() {
            cells.get(Column::FullName);
        }
        Ok(Identity { username: username.map(Username::from_stored), first_name, last_name })
    }

    fn details(&self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<Details, String> {
        let birthday =
            self.date(cells, Column::Birthday, warnings)?.map(|(_, day)| day.to_string()).unwrap_or_default();
        let mut optional = |column, text: &str, rule: &dyn Fn(&str) -> Result<String, Problem>| {
            let read = (!text.is_empty()).then(|| rule(text))?;
            read.map_err(|problem| {
                cells.leave_out(column);
                warnings.push(format!("{} It is left out.", self.invalid(cells, column, problem)))
            })
            .ok()
        };
        let is_numbered = cells.is_magento() || cells.system == System::PrestaShop;
        let gender = |text: &str| match text.to_lowercase().as_str() {
            "1" if is_numbered => Ok("male".to_owned()),
            "2" if is_numbered => Ok("female".to_owned()),
            "female" | "f" => Ok("female".to_owned()),
            "male" | "m" => Ok("male".to_owned()),
            "other" => Ok("other".to_owned()),
            _ => Err(Problem::UnknownChoice),
        };
        let language = |text: &str| {
            let code = text.split(['_', '-']).next().unwrap_or_default().to_lowercase();
            self.visit.app.locales.languages().contains(&code).then_some(code).ok_or(Problem::UnknownChoice)
        };
        let phone = |text: &str| {
            if is_scientific(text) {
                Err(Problem::PhoneMalformed)
            } else {
                Phone::parse(text).map(|phone| phone.as_str().to_owned())
            }
        };
        let said_gender = Some(cells.get(Column::Gender))
            .filter(|text| {
                !(text.eq_ignore_ascii_case("not specified")
                    || (is_numbered && ["0", "3", "9"].contains(text)))
            })
            .unwrap_or_default();
        Ok(Details {
            language: optional(Column::Language, cells.get(Column::Language), &language),
            date_of_birth: optional(Column::Birthday, &birthday, &|text| {
                date_of_birth(text, self.visit.now())
            }),
            gender: optional(Column::Gender, said_gender, &gender),
            phone: optional(Column::Phone, &cells.line(Column::Phone), &phone),
            tax_number: optional(Column::TaxNumber, &cells.line(Column::TaxNumber), &|text| {
                Name::parse(text).map(|name| name.as_str().to_owned())
            }),
        })
    }

    fn date(
        &self,
        cells: Cells<'_>,
        column: Column,
        warnings: &mut Vec<String>,
    ) -> Result<Option<(Timestamp, time::Date)>, String> {
        let (text, now) = (cells.get(column), self.visit.now());
        let mut read = dates::parse(text, self.options.dates, now);
        if read == Err(Unclear::DayOrMonth) {
            read = dates::parse(text, self.order_in_file(), now);
        }
        let quoted = || format!("{}: {:?}", cells.header(column), text.chars().take(40).collect::<String>());
        match read {
            Err(Unclear::DayOrMonth) => Err(format!(
                "{} could have its day or its month first; say which with --dates dmy or --dates mdy",
                quoted()
            )),
            Err(Unclear::NoDate) => {
                cells.leave_out(column);
                warnings.push(format!("{} is no date that can be read. It is left out.", quoted()));
                Ok(None)
            }
            Ok(found) => Ok(found),
        }
    }

    /// A value that does not fit its field is left out with a warning.
    fn own_fields(&self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<FieldValues, String> {
        let mut values = FieldValues::new();
        for (field, columns) in &self.own_columns.found {
            let cells = Cells { columns, ..cells };
            let text = cells.line(CELL);
            let read = match field.kind {
                _ if text.is_empty() => continue,
                _ if text.contains(char::REPLACEMENT_CHARACTER) => Err(Problem::NotText),
                FieldKind::Date if field.parse(&text).is_err() => {
                    Ok(self.date(cells, CELL, warnings)?.map(|(_, day)| day.to_string().into()))
                }
                FieldKind::Checkbox => cells
                    .flag(CELL)
                    .map(|flag| flag.filter(|on| *on).map(Into::into))
                    .or(Err(Problem::NotASwitch)),
                _ => field.parse(&text),
            };
            match read {
                Ok(value) => values.extend(value.map(|value| (field.key.clone(), value))),
                Err(problem) => {
                    warnings.push(format!("{} It is left out.", self.invalid(cells, CELL, problem)));
                    cells.leave_out(CELL);
                }
            }
        }
        Ok(values)
    }
}

/// Where Shopware 6 has its legacy pair, that is all it checks.
fn stored(cells: Cells<'_>) -> Stored<'_> {
    let is_legacy = !cells.get(Column::LegacyHash).is_empty() && !cells.get(Column::LegacyEncoder).is_empty();
    let (hash, encoder) =
        if is_legacy { (Column::LegacyHash, Column::LegacyEncoder) } else { (Column::Hash, Column::Encoder) };
    Stored {
        hash: cells.get(hash),
        salt: cells.columns.has(Column::Salt).then(|| cells.get(Column::Salt)),
        salt_is_number: cells.is_number(Column::Salt),
        encoder: cells.get(encoder),
        is_legacy,
    }
}
