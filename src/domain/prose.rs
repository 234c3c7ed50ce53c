use super::{Problem, problem::present_within};

/// Free text of several lines, such as a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prose(String);

impl Prose {
    /// Even in the longest encoding, this much fits the limit on request bodies.
    pub const MAX_LENGTH: usize = 5000;

    pub fn parse(input: &str) -> Result<Self, Problem> {
        let text = input.trim().replace("\r\n", "\n").replace('\r', "\n");
        present_within(&text, Self::MAX_LENGTH)?;
        if text.chars().any(|c| c.is_control() && c != '\n' && c != '\t') {
            return Err(Problem::ControlCharacter);
        }
        Ok(Self(text))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}
