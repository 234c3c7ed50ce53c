//! The components that pages are built from.

mod address;
mod details;
mod fields;
mod form;
mod legal;
mod passkey;
mod person;
mod proof;
mod shell;
mod time;

pub use self::time::Ago;
pub use address::{OtherStore, PostalFields};
pub use details::{AskedFields, Filler, refusal_of_details};
pub use fields::{
    Checkbox, Choice, Field, FileField, NameFields, NewPasswordFields, PlainField, country_options, tick_box,
};
pub use form::{AccountHint, Confirm, Form, Hidden, OtherAction, Submit, with_alerts};
pub use legal::{MarketingBox, Terms};
pub use passkey::PasskeyButton;
pub use person::{portrait, role_names};
pub use proof::Proof;
pub use shell::{NoticeBanner, Shell};
