//! The interactive parts. They get their words as props, so that no language file reaches the browser.

pub mod choice;
pub mod field;
pub mod file;
pub mod form;
pub mod input;
pub mod passkey;
pub mod router;
pub mod rule;
pub mod session;
