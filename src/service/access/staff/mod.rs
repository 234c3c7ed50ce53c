//! How staff get in: by the database, a fixed account, single sign-on or an API key.

pub mod api_keys;
pub mod outage;
pub(in crate::service) mod providers;
pub(in crate::service) mod roster;
pub mod sign_in;
pub mod sso;
pub(super) mod sso_grant;
