//! What each use case takes, and how it is read from named fields. Pages and APIs share these.

mod account;
mod address;
mod profile;

pub use account::{Credentials, FullName, MailedCode, NewAccount, PasswordChange, PasswordReset};
pub use address::AddressForm;
pub use profile::{CurrentPassword, EmailChange, NewThread, ProfileUpdate};

use super::{Fields, Invalid, Name, NewPassword, Phone, Problem, Store, Timestamp};
use serde_json::Value;

/// What the rules depend on, beside the input.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub store: &'a Store,
    pub now: Timestamp,
    pub languages: &'a [String],
}

pub trait Form: Sized {
    /// `None` when the reader has met a problem.
    fn read(reader: &mut Reader<'_>) -> Option<Self>;

    fn parse(fields: &Fields, context: Context<'_>) -> Result<Self, Invalid> {
        let mut reader = Reader { fields, context, invalid: Invalid::default() };
        Self::read(&mut reader).ok_or(reader.invalid)
    }
}

/// Reads fields one by one and remembers every problem, so that a form hears of all of them at once.
pub struct Reader<'a> {
    fields: &'a Fields,
    context: Context<'a>,
    invalid: Invalid,
}

impl Reader<'_> {
    /// A missing field reads as empty.
    fn field<T>(&mut self, name: &'static str, parse: impl FnOnce(&str) -> Result<T, Problem>) -> Option<T> {
        let text = self.fields.get(name).map_or(Ok(""), |value| value.as_str().ok_or(Problem::NotText));
        text.and_then(parse).map_err(|problem| self.invalid.0.push((name, problem))).ok()
    }

    fn if_sent<T>(
        &mut self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Option<Option<T>> {
        self.fields.get(name).map_or(Some(None), |_| self.field(name, parse).map(Some))
    }

    fn flag(&mut self, name: &'static str) -> Option<Option<bool>> {
        match self.fields.get(name) {
            Some(Value::Bool(flag)) => Some(Some(*flag)),
            _ => self.if_sent(name, |input| input.parse().map_err(|_| Problem::UnknownChoice)),
        }
    }

    /// The confirmation is checked when present.
    fn new_password(&mut self, name: &'static str, confirmation: &'static str) -> Option<NewPassword> {
        let policy = self.context.store.password_policy;
        let password = self.field(name, |input| NewPassword::parse(input, policy))?;
        self.if_sent(confirmation, |again| password.confirm(again)).map(|_| password)
    }
}

/// Makes a rule optional.
fn blank_or<T>(parse: impl Fn(&str) -> Result<T, Problem>) -> impl Fn(&str) -> Result<Option<T>, Problem> {
    move |input| if input.trim().is_empty() { Ok(None) } else { parse(input).map(Some) }
}

fn line(input: &str) -> Result<String, Problem> {
    Name::parse(input).map(|name| name.as_str().to_owned())
}

fn phone(input: &str) -> Result<String, Problem> {
    Phone::parse(input).map(|phone| phone.as_str().to_owned())
}
