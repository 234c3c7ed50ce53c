use super::{Form, Reader, blank_or, line, token};
use crate::domain::SecondStepCode;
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
        let (name, answer) = (reader.field("name", blank_or(line)), PasskeyAnswer::read(reader));
        Some(Self { name: name?, answer: answer? })
    }
}

#[derive(Debug)]
pub struct PasskeyName(pub String);

impl Form for PasskeyName {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("name", line).map(Self)
    }
}
