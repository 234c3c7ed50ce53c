//! What people do with their own account.

pub mod addresses;
pub mod avatars;
pub mod change_email;
pub mod change_password;
pub(crate) mod confirm_address;
pub mod delete_account;
pub mod details;
pub mod devices;
pub mod export;
pub mod messages;

pub use crate::released::in_profile::*;
