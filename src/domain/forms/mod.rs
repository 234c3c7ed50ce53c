//! What each use case takes, and how it is read from named fields. Pages and APIs share these.

mod account;
mod address;
mod api;
mod connection;
mod factors;
mod filters;
mod import;
mod mail;
mod own_fields;
mod page_address;
mod profile;
mod reader;
mod staff;
mod tools;

pub use account::{Credentials, FullName, MailedCode, NewAccount, PasswordChange, PasswordReset};
pub use address::AddressForm;
pub use api::{ApiAccount, ApiLogin, ApiReset, NewGuest, RefreshToken};
pub use factors::{NewPasskey, PasskeyAnswer, PasskeyName, SecondStep};
pub use filters::{AuditFilter, CustomerFilter, InboxFilter, TaskFilter, TaskList};
pub use profile::{CurrentPassword, EmailChange, NewThread, ProfilePatch, ProfileUpdate};
pub use reader::{Context, FieldInfo, Kind, Reader};
pub use staff::{
    InvitationToken, NewApiKey, NewStaff, NewTask, STAFF_USERNAMES, StaffAccount, StaffPatch, TaskPatch,
};
pub use tools::{
    AtStore, CustomerPatch, GroupName, LimitSubject, Membership, NewCustomer, NewStore, StorePatch,
    WebhookUrl,
};
pub(crate) use {
    api::{ApiRegistration, ApiSignInCode},
    factors::FreshProof,
    mail::{MailWording, SmtpSecurity, SmtpServer},
    profile::{NewEmail, OwnProof, PageDetails, PageRegistration},
    staff::{DatedKey, NewColleague},
};

use super::{Fields, Invalid, Name, Phone, Problem, marks, time::day};
use secrecy::SecretString;

pub trait Form: Sized {
    /// `None` when the reader has met a problem.
    fn read(reader: &mut Reader<'_>) -> Option<Self>;

    fn parse(fields: &Fields, context: Context<'_>) -> Result<Self, Invalid> {
        let mut reader = Reader::new(fields, context);
        Self::read(&mut reader).ok_or(reader.invalid)
    }

    /// Learnt by reading an empty form, so that no description can drift from the rules.
    fn describe(context: Context<'_>) -> Vec<FieldInfo> {
        let nothing = Fields::default();
        let mut reader = Reader::new(&nothing, context);
        Self::read(&mut reader);
        reader.seen
    }
}

/// [`Form::parse`] for what a person typed on a page.
pub(crate) fn parse_typed<F: Form>(fields: &Fields, context: Context<'_>) -> Result<F, Invalid> {
    let mut reader = Reader::new(fields, context);
    reader.cleans = true;
    F::read(&mut reader).ok_or(reader.invalid)
}

/// Makes a rule optional.
fn blank_or<T>(parse: impl Fn(&str) -> Result<T, Problem>) -> impl Fn(&str) -> Result<Option<T>, Problem> {
    move |input| if marks::is_blank(input) { Ok(None) } else { parse(input).map(Some) }
}

fn line(input: &str) -> Result<String, Problem> {
    Name::parse(input).map(|name| name.as_str().to_owned())
}

fn phone(input: &str) -> Result<String, Problem> {
    Phone::parse(input).map(|phone| phone.as_str().to_owned())
}

fn token(input: &str) -> Result<SecretString, Problem> {
    Some(input.trim()).filter(|token| !token.is_empty()).map(Into::into).ok_or(Problem::Required)
}
