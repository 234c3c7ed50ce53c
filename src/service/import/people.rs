//! What a row of the customers' file says about its person.

use super::{cells::Cells, files::fingerprint, reading::Reading};
use crate::{
    crypto::old::recognise::{Stored, is_scientific},
    db::imported::Person,
    domain::{
        Details, Email, Identity, Name, Phone, Problem, Role, Roles, Timestamp, Username, date_of_birth,
        import::{
            System,
            columns::Column,
            dates::{self, Unclear},
        },
    },
};

/// WordPress keeps its staff among its customers.
const WORDPRESS_ROLES: [(&str, Role); 5] = [
    ("administrator", Role::Admin),
    ("shop_manager", Role::Orders),
    ("editor", Role::Cms),
    ("author", Role::Cms),
    ("contributor", Role::Cms),
];

impl Reading<'_> {
    fn invalid(&self, cells: Cells<'_>, column: Column, problem: Problem) -> String {
        format!("{}: {}", cells.header(column), self.visit.app.locales.fallback().problem(problem))
    }

    /// `None` for a row that is left out on purpose. `warnings` gets what was wrong but not worth the customer.
    pub(super) fn person(
        &mut self,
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
        let is_unconfirmed = matches!(cells.system, System::Magento1 | System::Magento2)
            && !cells.get(Column::Unconfirmed).is_empty();
        if is_unconfirmed {
            warnings.push("the account was never confirmed, so its password is left out".to_owned());
        }
        let hash = if is_guest || is_unconfirmed { None } else { self.recogniser.read(stored(cells))? };
        let mut moment =
            |column| self.date(cells, column, warnings).map(|found| found.map(|(moment, _)| moment));
        let (created_at, last_sign_in_at, proven_at) =
            (moment(Column::CreatedAt)?, moment(Column::LastSignInAt)?, moment(Column::ProvenAt)?);
        if proven_at.is_some() && !self.takes_proofs {
            warnings.push("only an owner's import can mark an address as confirmed".to_owned());
        }
        let proven_at = proven_at.filter(|_| self.takes_proofs);
        let group = self.line(cells, Column::Group)?;
        Ok(Some(Person {
            identity: self.identity(cells, is_guest)?,
            details: self.details(cells, warnings)?,
            group: Some(group).filter(|name| !name.is_empty()),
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

    /// Empty for a customer. `None` for a customer among staff, or for staff among customers.
    fn roles(&self, cells: Cells<'_>) -> Result<Option<Roles>, String> {
        let names: Vec<_> = cells
            .get(Column::Roles)
            .split([',', ';', ' ', '\n'])
            .filter(|name| !name.is_empty())
            .map(str::to_lowercase)
            .collect();
        let in_wordpress =
            |name: &String| WORDPRESS_ROLES.iter().find(|(theirs, _)| theirs == name).map(|(_, ours)| *ours);
        let is_wordpress = cells.system == System::WordPress && cells.columns.has(Column::Roles);
        let Some(default) = &self.options.staff else {
            return Ok((!is_wordpress
                || names.is_empty()
                || !names.iter().all(|name| in_wordpress(name).is_some()))
            .then(Roles::default));
        };
        if is_wordpress {
            return Ok(Some(names.iter().filter_map(in_wordpress).collect::<Roles>())
                .filter(|roles| !roles.is_empty()));
        }
        if cells.flag(Column::IsStaff)? == Some(false) {
            return Ok(None);
        }
        let ours = |name: &String| {
            Role::parse(name)
                .or((name == "advisable").then_some(Role::Owner))
                .ok_or_else(|| format!("{}: {name:?} is none of the nine roles", cells.header(Column::Roles)))
        };
        let roles: Roles = if names.is_empty() {
            default.iter().copied().collect()
        } else {
            names.iter().map(ours).collect::<Result<_, _>>()?
        };
        if roles.is_empty() {
            Err("the row names no role; add a column `roles`, or use --role".to_owned())
        } else {
            Ok(Some(roles))
        }
    }

    /// Empty where the cell is.
    fn line(&self, cells: Cells<'_>, column: Column) -> Result<String, String> {
        match Name::parse(&cells.text(column).replace(['\n', '\t'], " ")) {
            Ok(name) => Ok(name.as_str().to_owned()),
            Err(Problem::Required) => Ok(String::new()),
            Err(problem) => Err(self.invalid(cells, column, problem)),
        }
    }

    fn identity(&self, cells: Cells<'_>, is_guest: bool) -> Result<Identity, String> {
        let (mut first_name, mut last_name) =
            (self.line(cells, Column::FirstName)?, self.line(cells, Column::LastName)?);
        // It need not meet today's rules: people sign in with it. One with an @ would be taken for an address.
        let username = Some(self.line(cells, Column::Username)?)
            .filter(|name| !name.is_empty() && !name.contains('@') && !is_guest);
        if first_name.is_empty() && last_name.is_empty() {
            let whole = Some(self.line(cells, Column::FullName)?)
                .filter(|name| Some(name) != username.as_ref() && !name.contains('@'))
                .unwrap_or_default();
            let (first, last) = whole.rsplit_once(' ').unwrap_or((&whole, ""));
            (first_name, last_name) = (first.trim().to_owned(), last.to_owned());
        }
        Ok(Identity { username: username.map(Username::from_stored), first_name, last_name })
    }

    fn details(&mut self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<Details, String> {
        let birthday =
            self.date(cells, Column::Birthday, warnings)?.map(|(_, day)| day.to_string()).unwrap_or_default();
        let mut optional = |column, text: &str, rule: &dyn Fn(&str) -> Result<String, Problem>| {
            let read = (!text.is_empty()).then(|| rule(text))?;
            read.map_err(|problem| {
                warnings.push(format!("{} It is left out.", self.invalid(cells, column, problem)))
            })
            .ok()
        };
        let gender = |text: &str| match text.to_lowercase().as_str() {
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
            .filter(|text| !text.eq_ignore_ascii_case("not specified"))
            .unwrap_or_default();
        Ok(Details {
            language: optional(Column::Language, cells.get(Column::Language), &language),
            date_of_birth: optional(Column::Birthday, &birthday, &|text| {
                date_of_birth(text, self.visit.now())
            }),
            gender: optional(Column::Gender, said_gender, &gender),
            phone: optional(Column::Phone, cells.get(Column::Phone), &phone),
            tax_number: optional(Column::TaxNumber, cells.get(Column::TaxNumber), &|text| {
                Name::parse(text).map(|name| name.as_str().to_owned())
            }),
        })
    }

    fn date(
        &mut self,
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
                warnings.push(format!("{} is no date that can be read. It is left out.", quoted()));
                Ok(None)
            }
            Ok(found) => Ok(found),
        }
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
