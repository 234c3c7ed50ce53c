//! The components that pages are built from.

mod form;
mod shell;

pub use form::{AccountHint, Field, Form, Hidden, NewPasswordFields, OtherAction, Submit};
pub use shell::{NoticeBanner, Shell};
