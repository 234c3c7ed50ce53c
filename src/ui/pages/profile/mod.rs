//! `/profile` and the pages under it.

pub mod address_book;
pub mod address_form;
pub mod authenticator;
pub mod avatar;
pub mod data;
pub mod details;
pub mod devices;
pub mod email;
pub mod language;
mod marketing;
pub mod messages;
mod own_address;
pub mod passkeys;
pub mod password;
pub mod prove;
mod providers;
pub mod security;

use super::id::{Id, id_if_sent, id_of};
use crate::{ui::page::Page, web::Section};

pub const PATH: &str = Section::Details.path();

/// The address of the account whose page is being rendered.
fn own_email() -> String {
    Page::current().account().map(|own| own.customer().email.readable()).unwrap_or_default()
}
