//! The forms of the six panels.

use super::{Form, Reader, token};
use crate::domain::{Code, Email, Identity, LoginName, Name, NewPassword, Password, Problem, Username};
use secrecy::SecretString;

#[derive(Debug)]
pub struct Credentials {
    pub name: LoginName,
    pub password: Password,
}

impl Form for Credentials {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Self::read_as(reader, "username")
    }
}

impl Credentials {
    pub(super) fn read_as(reader: &mut Reader<'_>, name_field: &'static str) -> Option<Self> {
        let name = reader.field(name_field, LoginName::parse);
        let password = reader.field("password", Password::parse);
        Some(Self { name: name?, password: password? })
    }
}

#[derive(Debug)]
pub struct NewAccount {
    pub email: Email,
    pub identity: Identity,
    pub password: NewPassword,
}

impl Form for NewAccount {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Self::read_as(reader, reader.context.store.asks_username)
    }
}

impl NewAccount {
    pub(super) fn read_as(reader: &mut Reader<'_>, needs_username: bool) -> Option<Self> {
        let store = reader.context.store;
        let username =
            reader.field("username", |input| match Username::parse(input, store.username_policy) {
                Err(Problem::Required) if !needs_username => Ok(None),
                parsed => parsed.map(Some),
            });
        let email = Email::read(reader);
        let name = FullName::read(reader);
        let password = reader.new_password("password", "password_confirm");
        let FullName { first, last } = name?;
        let identity = Identity {
            username: username?,
            first_name: first.as_str().into(),
            last_name: last.as_str().into(),
        };
        Some(Self { email: email?, identity, password: password? })
    }
}

impl Form for Email {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("email", Self::parse)
    }
}

#[derive(Debug)]
pub struct MailedCode {
    pub email: Email,
    pub code: Code,
}

impl Form for MailedCode {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let email = Email::read(reader);
        let code = reader.field("code", Code::parse);
        Some(Self { email: email?, code: code? })
    }
}

#[derive(Debug)]
pub struct PasswordReset {
    /// From the mailed link, or earned with a code.
    pub token: SecretString,
    pub password: NewPassword,
}

impl Form for PasswordReset {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Self::read_as(reader, "reset_token")
    }
}

impl PasswordReset {
    pub(super) fn read_as(reader: &mut Reader<'_>, token_field: &'static str) -> Option<Self> {
        let token = reader.field(token_field, token);
        let password = reader.new_password("new_password", "new_password_confirm");
        Some(Self { token: token?, password: password? })
    }
}

#[derive(Debug)]
pub struct PasswordChange {
    pub current: Password,
    pub new: NewPassword,
}

impl Form for PasswordChange {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let current = reader.field("current_password", Password::parse);
        let new = reader.new_password("new_password", "new_password_confirm");
        Some(Self { current: current?, new: new? })
    }
}

/// One of the two may be empty.
#[derive(Debug)]
pub struct FullName {
    pub first: Name,
    pub last: Name,
}

impl Form for FullName {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let [first, last] = reader.names(true)?.map(Option::unwrap_or_default);
        Some(Self { first, last })
    }
}
