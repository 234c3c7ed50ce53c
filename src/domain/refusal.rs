use serde::{Deserialize, Serialize};

/// An error put into the visitor's language, ready for any door to show.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refusal {
    pub status: u16,
    /// Stable across releases and languages.
    pub code: String,
    pub message: String,
    /// Field names with their messages, in the form's order.
    pub fields: Vec<(String, String)>,
    /// Seconds until trying again makes sense.
    pub retry_after: Option<u32>,
}

impl Refusal {
    pub const NOT_SIGNED_IN: &str = "not_signed_in";

    pub const NOT_STAFF: &str = "not_staff";
    pub const FACTOR_REQUIRED: &str = "factor_required";

    pub(crate) const PROOF_NEEDED: &str = "proof_needed";

    pub fn is_not_signed_in(&self) -> bool {
        self.code == Self::NOT_SIGNED_IN
    }
}
