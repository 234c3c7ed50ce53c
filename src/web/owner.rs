//! A tab left open must not save one person's details to whoever has signed in since.

use super::failure::Failure;
use crate::domain::{CustomerId, Fields};

/// The hidden field that says whose page a form was on.
pub const OWNER_FIELD: &str = "_owner";

pub fn check_owner(form: &Fields, signed_in: CustomerId) -> Result<(), Failure> {
    let is_theirs = form.text(OWNER_FIELD).is_none_or(|owner| owner == signed_in.0.to_string());
    is_theirs.then_some(()).ok_or(Failure::Unreadable)
}
