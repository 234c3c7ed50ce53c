//! The use cases. Every rule, limit, event and mail happens here once, whichever door a request came through.
//!
//! Each folder is a room, and uses only the rooms below it. `tests/integration/layers.rs` checks that.
//!
//! ```text
//! upkeep
//! import   staff   shop
//! profile
//! access
//! base
//! ```

pub(crate) mod access;
pub(crate) mod base;
pub mod import;
pub mod profile;
pub(crate) mod shop;
pub mod staff;
pub(crate) mod upkeep;

pub use crate::released::in_service::*;
pub use base::{
    app::App,
    error::{Conflict, Error, Result},
    visit::{Arrival, Visit},
};
