//! Values and rules, without I/O. The browser and the server run the same code.

mod code;
mod email;
mod fields;
mod login_name;
mod name;
mod panel;
mod password;
mod problem;
mod refusal;
mod unicode;
mod username;
mod well_known;

pub use code::Code;
pub use email::Email;
pub use fields::Fields;
pub use login_name::LoginName;
pub use name::Name;
pub use panel::{Move, Notice, Panel};
pub use password::{NewPassword, Password, PasswordPolicy, Strength};
pub use problem::{Invalid, Problem, Requirement};
pub use refusal::Refusal;
pub use username::{Username, UsernamePolicy};

#[cfg(feature = "ssr")]
mod customer;
#[cfg(feature = "ssr")]
pub mod forms;
#[cfg(feature = "ssr")]
mod redirect;
#[cfg(feature = "ssr")]
mod store;
#[cfg(feature = "ssr")]
mod time;

#[cfg(feature = "ssr")]
pub use {
    customer::{Customer, CustomerId, Identity, PasswordHash, Registration, RegistrationId},
    redirect::RedirectTarget,
    store::{Color, Logo, Origin, Store, StoreId, StoreProfile},
    time::{Seconds, Timestamp},
};

/// Property tests run on a fixed seed, so that a failure repeats.
#[cfg(test)]
pub(crate) fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}
