//! Each page with its server functions beside it.

pub mod admin;
pub mod error;
pub mod home;
mod id;
pub mod mailbox;
mod menu;
pub mod panels;
pub mod profile;
pub mod reference;
mod section;
pub mod session;
