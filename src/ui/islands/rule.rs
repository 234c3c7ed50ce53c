use crate::domain::{
    Code, Email, Name, NewPassword, Password, PasswordPolicy, Phone, Problem, Prose, Requirement, Username,
    UsernamePolicy,
};
use serde::{Deserialize, Serialize};

/// Which of the domain's parsers a field runs while it is filled in.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    Name,
    LoginName,
    Email,
    Code,
    Username(UsernamePolicy),
    Password,
    NewPassword(PasswordPolicy),
    Confirmation,
    Phone,
    Prose,
    /// Left to the browser's date picker and the server.
    Date,
    /// A URL or a list, which the server judges.
    LongLine,
}

impl Rule {
    /// `new_password` is what a confirmation has to match.
    pub fn check(self, input: &str, new_password: &str) -> Result<(), Problem> {
        match self {
            Self::Phone => Phone::parse(input).map(drop),
            Self::Prose => Prose::parse(input).map(drop),
            Self::Name | Self::LoginName | Self::Date => Name::parse(input).map(drop),
            Self::LongLine => (!input.trim().is_empty()).then_some(()).ok_or(Problem::Required),
            Self::Email => Email::parse(input).map(drop),
            Self::Code => Code::parse(input).map(drop),
            Self::Username(policy) => Username::parse(input, policy).map(drop),
            Self::Password => Password::parse(input).map(drop),
            Self::NewPassword(policy) => NewPassword::parse(input, policy).map(drop),
            Self::Confirmation => Password::parse(input)?.confirm(new_password),
        }
    }

    pub fn checklist(self, input: &str) -> Vec<Requirement> {
        match self {
            Self::Username(policy) => policy.checklist(input),
            Self::NewPassword(policy) => policy.checklist(input),
            _ => Vec::new(),
        }
    }

    pub fn is_secret(self) -> bool {
        matches!(self, Self::Password | Self::NewPassword(_) | Self::Confirmation)
    }

    /// The problems whose words the field takes along to the browser.
    #[cfg(feature = "ssr")]
    pub fn problems(self) -> Vec<Problem> {
        let own = match self {
            Self::Name | Self::LoginName => {
                vec![Problem::TooLong { max: Name::MAX_LENGTH }, Problem::ControlCharacter]
            }
            Self::Email => vec![
                Problem::TooLong { max: Email::MAX_LENGTH },
                Problem::EmailMalformed,
                Problem::EmailNotAscii,
            ],
            Self::Phone => vec![Problem::TooLong { max: Phone::MAX_LENGTH }, Problem::PhoneMalformed],
            Self::Prose => vec![Problem::TooLong { max: Prose::MAX_LENGTH }, Problem::ControlCharacter],
            Self::Code => vec![Problem::CodeMalformed],
            Self::NewPassword(policy) => {
                vec![Problem::TooLong { max: policy.max_length }, Problem::PasswordWellKnown]
            }
            Self::Confirmation => vec![Problem::ConfirmationDiffers],
            Self::Username(_) | Self::Password | Self::Date | Self::LongLine => Vec::new(),
        };
        let listed = self.checklist("").into_iter().map(|line| line.otherwise);
        [Problem::Required].into_iter().chain(own).chain(listed).collect()
    }
}
