//! The use cases. Every rule, limit, event and mail happens here once, whichever door a request came through.

mod account;
pub mod activate;
pub mod addresses;
mod app;
pub mod avatars;
pub mod background;
pub mod change_email;
pub mod change_password;
mod codes;
pub mod delete_account;
pub mod devices;
mod error;
mod events;
pub mod export;
pub mod forgot_password;
pub mod limits;
pub mod mail;
pub mod messages;
pub mod profile;
mod queue;
pub mod register;
pub mod reset_password;
pub mod sessions;
pub mod sign_in;
mod vat;
mod visit;

pub use app::App;
pub use error::{Error, Result};
pub use visit::Visit;
