//! The use cases. Every rule, limit, event and mail happens here once, whichever door a request came through.

mod account;
pub mod activate;
mod app;
pub mod background;
pub mod change_password;
mod codes;
mod error;
mod events;
pub mod forgot_password;
pub mod limits;
pub mod mail;
pub mod profile;
mod queue;
pub mod register;
pub mod reset_password;
pub mod sessions;
pub mod sign_in;
mod visit;

pub use app::App;
pub use error::{Error, Result};
pub use visit::Visit;
