//! Ways in: registering, signing in, resets, factors, providers and sessions, for customers and staff.

pub mod activate;
pub(crate) mod after_proof;
pub mod authority;
mod by_mailbox;
pub mod departure;
pub mod factors;
pub mod forgot_password;
pub(super) mod guest_records;
pub mod guests;
pub(super) mod owed;
pub(super) mod own_account;
mod pending;
pub mod proof;
pub mod refresh;
pub mod register;
pub mod reset_password;
pub mod sessions;
pub mod sign_in;
pub(crate) mod sign_in_by_code;
mod sign_in_limits;
pub(super) mod signed_in;
pub mod social;
pub mod staff;
pub(super) mod ways_in;
