//! The forms of the profile pages.

use super::{Form, FreshProof, Reader, blank_or, line, phone};
use crate::domain::{Code, Details, Email, GENDERS, Name, Password, Problem, Prose, date_of_birth};

/// The fields that were sent. `Some(None)` clears one.
#[derive(Debug, Default)]
pub struct ProfilePatch {
    first_name: Option<String>,
    last_name: Option<String>,
    language: Option<Option<String>>,
    date_of_birth: Option<Option<String>>,
    gender: Option<Option<String>>,
    phone: Option<Option<String>>,
    tax_number: Option<Option<String>>,
}

impl ProfilePatch {
    pub fn names_over(&self, [first, last]: [&str; 2]) -> [String; 2] {
        [self.first_name.as_deref().unwrap_or(first), self.last_name.as_deref().unwrap_or(last)]
            .map(str::to_owned)
    }

    pub fn details_over(&self, current: &Details) -> Details {
        let pick = |sent: &Option<Option<String>>, current: &Option<String>| {
            sent.as_ref().unwrap_or(current).clone()
        };
        Details {
            language: pick(&self.language, &current.language),
            date_of_birth: pick(&self.date_of_birth, &current.date_of_birth),
            gender: pick(&self.gender, &current.gender),
            phone: pick(&self.phone, &current.phone),
            tax_number: pick(&self.tax_number, &current.tax_number),
        }
    }
}

impl Form for ProfilePatch {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Self::read_as(reader, false)
    }
}

impl ProfilePatch {
    fn read_as(reader: &mut Reader<'_>, needs_name: bool) -> Option<Self> {
        let context = reader.context;
        let choice =
            |input: &str, is_known: bool| is_known.then(|| input.to_owned()).ok_or(Problem::UnknownChoice);
        let names = reader.names(needs_name);
        let language = reader.if_sent(
            "language",
            blank_or(|input| choice(input, context.languages.iter().any(|code| code == input))),
        );
        let date_of_birth =
            reader.if_sent("date_of_birth", blank_or(|input| date_of_birth(input, context.now)));
        let gender = reader.if_sent("gender", blank_or(|input| choice(input, GENDERS.contains(&input))));
        let phone = reader.text_if_sent("phone", blank_or(phone));
        let tax_number = reader.text_if_sent("tax_number", blank_or(line));
        let [first_name, last_name] = names?.map(|name| name.map(String::from));
        Some(Self {
            first_name,
            last_name,
            language: language?,
            date_of_birth: date_of_birth?,
            gender: gender?,
            phone: phone?,
            tax_number: tax_number?,
        })
    }
}

/// The same, where a name must be sent.
#[derive(Debug)]
pub struct ProfileUpdate(pub ProfilePatch);

impl Form for ProfileUpdate {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        ProfilePatch::read_as(reader, true).map(Self)
    }
}

/// Proof of identity before a grave step.
#[derive(Debug)]
pub struct CurrentPassword(pub Password);

impl Form for CurrentPassword {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("current_password", Password::parse).map(Self)
    }
}

#[derive(Debug)]
pub struct EmailChange {
    pub new_email: Email,
    pub current: CurrentPassword,
}

impl Form for EmailChange {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let new_email = reader.field("new_email", Email::parse);
        let current = CurrentPassword::read(reader);
        Some(Self { new_email: new_email?, current: current? })
    }
}

/// The current password, or what an account without one gives instead.
#[derive(Debug)]
pub(crate) struct OwnProof {
    pub password: Option<Password>,
    pub instead: FreshProof,
}

impl Form for OwnProof {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let password = reader.field(FreshProof::CURRENT_PASSWORD, |input| {
            (!input.is_empty()).then(|| Password::parse(input)).transpose()
        });
        let instead = FreshProof::read_without_password(reader);
        Some(Self { password: password?, instead: instead? })
    }
}

impl From<CurrentPassword> for OwnProof {
    fn from(CurrentPassword(password): CurrentPassword) -> Self {
        Self { password: Some(password), instead: FreshProof::default() }
    }
}

/// An [`EmailChange`] of any account.
#[derive(Debug)]
pub(crate) struct NewEmail {
    pub address: Email,
    pub proof: OwnProof,
}

impl Form for NewEmail {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (address, proof) = (reader.field("new_email", Email::parse), OwnProof::read(reader));
        Some(Self { address: address?, proof: proof? })
    }
}

impl Form for Code {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("code", Self::parse)
    }
}

#[derive(Debug)]
pub struct NewThread {
    pub subject: Name,
    pub body: Prose,
}

impl Form for NewThread {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let subject = reader.text("subject", Name::parse);
        let body = Prose::read(reader);
        Some(Self { subject: subject?, body: body? })
    }
}

impl Form for Prose {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("body", Self::parse)
    }
}
