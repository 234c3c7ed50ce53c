//! The interactive parts. They get their words as props, so that no language file reaches the browser.

pub mod field;
pub mod form;
pub mod rule;
pub mod session;
