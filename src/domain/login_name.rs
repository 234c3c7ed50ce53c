use super::{Email, Name, Problem, username::fold_case};

/// What someone typed to sign in, normalised as an address or a username would be.
///
/// It need not satisfy today's rules for either: a name that nobody has is simply unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoginName(String);

impl LoginName {
    pub fn parse(input: &str) -> Result<Self, Problem> {
        let text = Name::parse(input)?;
        Ok(Self(match Email::parse(text.as_str()) {
            Ok(email) => email.as_str().to_owned(),
            Err(_) => fold_case(text.as_str()),
        }))
    }

    /// No username holds an `@`.
    pub fn is_address(&self) -> bool {
        self.0.contains('@')
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}
