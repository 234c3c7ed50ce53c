use super::{Form, Reader, blank_or, line, token};
use crate::domain::{Code, Password, SecondStepCode};
use secrecy::SecretString;

#[derive(Debug)]
pub struct SecondStep {
    pub ticket: SecretString,
    pub code: SecondStepCode,
    pub guest_token: Option<SecretString>,
}

impl Form for SecondStep {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (ticket, code) = (reader.field("second_step_token", token), SecondStepCode::read(reader));
        let guest_token = reader.field("guest_token", blank_or(token));
        Some(Self { ticket: ticket?, code: code?, guest_token: guest_token? })
    }
}

impl Form for SecondStepCode {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("code", Self::parse)
    }
}

/// What the browser's passkey dialogue gave, beside the sealed challenge that it answers.
#[derive(Debug)]
pub struct PasskeyAnswer {
    pub ceremony: String,
    pub credential: String,
}

impl Form for PasskeyAnswer {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let [ceremony, credential] =
            ["ceremony", "credential"].map(|name| reader.field(name, |text| Ok(text.to_owned())));
        Some(Self { ceremony: ceremony?, credential: credential? })
    }
}

#[derive(Debug)]
pub struct NewPasskey {
    pub name: Option<String>,
    pub answer: PasskeyAnswer,
}

impl Form for NewPasskey {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (name, answer) = (reader.text("name", blank_or(line)), PasskeyAnswer::read(reader));
        Some(Self { name: name?, answer: answer? })
    }
}

#[derive(Debug)]
pub struct PasskeyName(pub String);

impl Form for PasskeyName {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.text("name", line).map(Self)
    }
}

/// What a page sends along with a form when it has asked who the person is.
#[derive(Debug, Default)]
pub(crate) struct FreshProof {
    /// With the name of its field.
    pub password: Option<(&'static str, Password)>,
    pub mailed_code: Option<Code>,
    pub app_code: Option<SecondStepCode>,
    pub passkey: Option<PasskeyAnswer>,
}

impl FreshProof {
    /// Sent whenever the other fields were showing.
    pub const ASKED: &str = "proof_asked";
    pub const PASSWORD: &str = "proof_password";
    /// A form that has this field does not ask for the password twice.
    pub const CURRENT_PASSWORD: &str = "current_password";
    pub const MAILED_CODE: &str = "proof_mailed_code";
    pub const APP_CODE: &str = "proof_app_code";

    pub(super) fn read_without_password(reader: &mut Reader<'_>) -> Option<Self> {
        let mailed_code = reader.field(Self::MAILED_CODE, blank_or(Code::parse));
        let app_code = reader.field(Self::APP_CODE, blank_or(SecondStepCode::parse));
        let [ceremony, credential] = ["proof_ceremony", "proof_credential"]
            .map(|name| reader.field(name, blank_or(|text| Ok(text.to_owned()))));
        let passkey =
            ceremony?.zip(credential?).map(|(ceremony, credential)| PasskeyAnswer { ceremony, credential });
        Some(Self { password: None, mailed_code: mailed_code?, app_code: app_code?, passkey })
    }
}

impl Form for FreshProof {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let [own, current] = [Self::PASSWORD, Self::CURRENT_PASSWORD]
            .map(|name| reader.field(name, blank_or(|input| Ok((name, Password::parse(input)?)))));
        let rest = Self::read_without_password(reader);
        Some(Self { password: own?.or(current?), ..rest? })
    }
}
