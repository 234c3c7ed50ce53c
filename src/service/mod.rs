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
pub mod guests;
mod hook;
pub mod limits;
pub mod mail;
pub mod messages;
pub mod profile;
mod queue;
pub mod refresh;
pub mod register;
pub mod reset_password;
pub mod sessions;
pub mod sign_in;
pub mod stores;
mod tokens;
mod vat;
pub mod views;
mod visit;
pub mod webhooks;

pub use app::App;
pub use error::{Error, Result};
pub use visit::{Arrival, Visit};
