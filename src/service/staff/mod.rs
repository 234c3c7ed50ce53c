//! The staff's tools. Each takes a [`Permit`].

pub mod addresses;
pub mod audit;
pub mod customers;
pub mod dashboard;
pub mod groups;
pub mod inbox;
pub mod invitations;
pub mod jobs;
pub mod keys;
pub(in crate::service) mod links;
pub mod members;
pub mod stores;
pub mod tasks;
pub mod webhooks;

pub use crate::released::in_staff::*;
