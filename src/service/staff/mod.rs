//! The staff's tools. Each takes a [`Permit`].

pub mod addresses;
pub mod audit;
pub(crate) mod checklist;
pub mod customers;
pub mod dashboard;
pub mod groups;
pub mod inbox;
pub mod invitations;
pub mod jobs;
pub mod keys;
pub(in crate::service) mod links;
pub(crate) mod mail;
pub mod members;
pub(crate) mod notes;
pub(crate) mod obstacles;
pub(crate) mod own_fields;
pub mod stores;
pub mod tasks;
pub mod webhooks;

pub use crate::released::in_staff::*;
