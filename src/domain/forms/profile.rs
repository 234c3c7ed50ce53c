//! The forms of the profile pages.

use super::{Form, FreshProof, NewAccount, Reader, blank_or, line, own_fields::FieldPatch, phone};
use crate::domain::{
    Agreed, Asking, Code, Details, Email, GENDERS, Name, Password, Problem, Prose, date_of_birth, marks,
};
use serde::{Deserialize, Serialize};

/// The fields that were sent. `Some(None)` clears one.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ProfilePatch {
    first_name: Option<String>,
    last_name: Option<String>,
    language: Option<Option<String>>,
    date_of_birth: Option<Option<String>>,
    gender: Option<Option<String>>,
    phone: Option<Option<String>>,
    tax_number: Option<Option<String>>,
    pub(crate) own_fields: FieldPatch,
    pub(crate) marketing_consent: Option<bool>,
}

impl ProfilePatch {
    pub(super) fn of_own_fields(own_fields: FieldPatch) -> Self {
        Self { own_fields, ..Self::default() }
    }

    /// What the shop's hook has made of a patch, with the parts that it was not shown.
    pub(crate) fn amending(self, original: Self) -> Self {
        Self { own_fields: original.own_fields, marketing_consent: original.marketing_consent, ..self }
    }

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
        let (own_fields, marketing_consent) = (FieldPatch::read(reader), reader.flag(Agreed::MARKETING));
        let [first_name, last_name] = names?.map(|name| name.map(String::from));
        Some(Self {
            own_fields: own_fields?,
            marketing_consent: marketing_consent?,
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

/// The details on a customer's own page, where the store may require some.
#[derive(Debug)]
pub(crate) struct PageDetails(pub ProfilePatch);

impl Form for PageDetails {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (patch, mut is_whole) = (ProfilePatch::read(reader), true);
        for (name, asking) in reader.context.store.asked.by_name() {
            if asking == Asking::Required && reader.fields.text(name).is_none_or(marks::is_blank) {
                reader.invalid.0.push((name.to_owned(), Problem::Required));
                is_whole = false;
            }
        }
        let has_own_fields = reader.require_own_fields().is_some();
        patch.filter(|_| is_whole && has_own_fields).map(Self)
    }
}

/// The register panel: an account, the details that the store requires, and the box for marketing.
#[derive(Debug)]
pub(crate) struct PageRegistration(pub NewAccount, pub ProfilePatch, pub Agreed);

impl Form for PageRegistration {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (account, details) = (NewAccount::read(reader), PageDetails::read(reader));
        // Both read the names.
        let mut named = std::collections::HashSet::new();
        reader.invalid.0.retain(|(name, _)| named.insert(name.clone()));
        let PageDetails(patch) = details?;
        let marketing = reader.context.store.legal.asks_marketing && patch.marketing_consent == Some(true);
        Some(Self(account?, patch, Agreed { terms: true, marketing }))
    }
}

impl Agreed {
    pub const MARKETING: &str = "marketing_consent";
}

impl Form for Agreed {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let [terms, marketing] = ["accepts_terms", Self::MARKETING].map(|name| reader.flag(name));
        Some(Self { terms: terms?.unwrap_or_default(), marketing: marketing?.unwrap_or_default() })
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
