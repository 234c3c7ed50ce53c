//! Staff: how they sign in, and their tools. Every tool takes a [`Permit`].

pub mod addresses;
pub mod audit;
mod authority;
pub mod customers;
pub mod dashboard;
pub mod groups;
pub mod inbox;
pub mod invitations;
pub mod jobs;
pub mod keys;
pub mod members;
pub mod outage;
pub(super) mod providers;
pub mod sign_in;
pub mod sso;
pub mod stores;
pub mod tasks;
pub mod webhooks;

pub use authority::{Authority, Case, Need, Permit, may};
