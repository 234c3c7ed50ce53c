//! The components that pages are built from.

mod address;
mod fields;
mod form;
mod passkey;
mod proof;
mod shell;
mod time;

pub use self::time::Ago;
pub use address::{OtherStore, PostalFields};
pub use fields::{Checkbox, Choice, Field, FileField, NameFields, NewPasswordFields};
pub use form::{AccountHint, Confirm, Form, Hidden, OtherAction, Submit};
pub use passkey::PasskeyButton;
pub use proof::Proof;
pub use shell::{NoticeBanner, Shell};
