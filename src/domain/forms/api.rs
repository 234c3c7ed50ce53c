//! The forms of the REST API, where they differ from the pages'.

use super::{
    AddressForm, Credentials, Form, FullName, NewAccount, PasswordReset, ProfilePatch, Reader, blank_or,
    own_fields::FieldPatch, token,
};
use crate::domain::{Agreed, Code, Email};
use secrecy::SecretString;

#[derive(Debug)]
pub struct ApiLogin {
    pub credentials: Credentials,
    pub guest_token: Option<SecretString>,
}

impl Form for ApiLogin {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let credentials = Credentials::read_as(reader, "email");
        let guest_token = reader.field("guest_token", blank_or(token));
        Some(Self { credentials: credentials?, guest_token: guest_token? })
    }
}

/// Needs no username, whatever the store's panel asks for.
#[derive(Debug)]
pub struct ApiAccount(pub NewAccount);

impl Form for ApiAccount {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        NewAccount::read_as(reader, false).map(Self)
    }
}

/// The same, with the store's own fields and what the customer has agreed to.
#[derive(Debug)]
pub(crate) struct ApiRegistration(pub NewAccount, pub ProfilePatch, pub Agreed);

impl Form for ApiRegistration {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (account, own_fields) = (ApiAccount::read(reader), FieldPatch::read(reader));
        let agreed = Agreed::read(reader);
        Some(Self(account?.0, ProfilePatch::of_own_fields(own_fields?), agreed?))
    }
}

#[derive(Debug)]
pub struct ApiReset(pub PasswordReset);

impl Form for ApiReset {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        PasswordReset::read_as(reader, "token").map(Self)
    }
}

#[derive(Debug)]
pub struct RefreshToken(pub SecretString);

impl Form for RefreshToken {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("refresh_token", token).map(Self)
    }
}

#[derive(Debug)]
pub struct NewGuest {
    pub email: Email,
    pub name: FullName,
    pub address: Option<AddressForm>,
}

impl Form for NewGuest {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (email, name, address) = (Email::read(reader), FullName::read(reader), reader.nested("address"));
        Some(Self { email: email?, name: name?, address: address? })
    }
}

/// The second half of a sign-in by mailed code.
#[derive(Debug)]
pub(crate) struct ApiSignInCode {
    pub token: SecretString,
    pub code: Code,
    pub guest_token: Option<SecretString>,
    pub agreed: Agreed,
}

impl Form for ApiSignInCode {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (own, code) = (reader.field("code_token", token), Code::read(reader));
        let guest_token = reader.field("guest_token", blank_or(token));
        let agreed = Agreed::read(reader);
        Some(Self { token: own?, code: code?, guest_token: guest_token?, agreed: agreed? })
    }
}
