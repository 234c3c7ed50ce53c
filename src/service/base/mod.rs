//! What every use case stands on: the app, the visit, errors, limits, codes, events, the queue and mail.

pub(in crate::service) mod account;
pub(in crate::service) mod address_book;
pub(crate) mod agreements;
pub(in crate::service) mod answers;
pub mod app;
pub(in crate::service) mod avatars;
pub(in crate::service) mod codes;
pub(in crate::service) mod departed;
pub(in crate::service) mod error;
pub(in crate::service) mod events;
pub(in crate::service) mod hook;
pub(crate) mod kept_forms;
pub mod limits;
pub mod mail;
pub(in crate::service) mod once;
pub(in crate::service) mod queue;
pub mod stores;
pub(in crate::service) mod vat;
pub mod views;
pub(in crate::service) mod visit;
