//! Values and rules, without I/O. The browser and the server run the same code.

mod ceremony;
mod code;
mod email;
mod fields;
mod login_name;
pub(crate) mod marks;
mod name;
mod named;
mod notice;
mod panel;
mod password;
mod phone;
mod problem;
mod prose;
mod refusal;
mod unicode;
mod username;
mod well_known;

pub use ceremony::Ceremony;
pub use code::Code;
pub use email::Email;
pub use fields::Fields;
pub use login_name::LoginName;
pub use name::Name;
pub(crate) use named::named;
pub use notice::Notice;
pub use panel::{Move, Panel};
pub use password::{NewPassword, Password, PasswordPolicy, Strength};
pub use phone::Phone;
pub use problem::{Invalid, Problem, Requirement};
pub use prose::Prose;
pub use refusal::Refusal;
pub use username::{Username, UsernamePolicy};

#[cfg(feature = "ssr")]
mod address;
#[cfg(feature = "ssr")]
mod agreement;
#[cfg(feature = "ssr")]
pub(crate) mod client;
#[cfg(feature = "ssr")]
mod customer;
#[cfg(feature = "ssr")]
mod details;
#[cfg(feature = "ssr")]
mod device;
#[cfg(feature = "ssr")]
pub(crate) mod expected;
#[cfg(feature = "ssr")]
mod factors;
#[cfg(feature = "ssr")]
pub mod forms;
#[cfg(feature = "ssr")]
mod guard;
#[cfg(feature = "ssr")]
mod hook;
#[cfg(feature = "ssr")]
pub mod import;
#[cfg(feature = "ssr")]
mod language;
#[cfg(feature = "ssr")]
mod listing;
#[cfg(feature = "ssr")]
mod message;
#[cfg(feature = "ssr")]
pub mod oidc;
#[cfg(feature = "ssr")]
mod own_field;
#[cfg(feature = "ssr")]
mod places;
#[cfg(feature = "ssr")]
mod redirect;
#[cfg(feature = "ssr")]
mod role;
#[cfg(feature = "ssr")]
pub(crate) mod search;
#[cfg(feature = "ssr")]
mod social;
#[cfg(feature = "ssr")]
mod sso_roles;
#[cfg(feature = "ssr")]
mod staff;
#[cfg(feature = "ssr")]
mod store;
#[cfg(feature = "ssr")]
mod store_setting;
#[cfg(feature = "ssr")]
mod time;
#[cfg(feature = "ssr")]
mod vat;

#[cfg(feature = "ssr")]
pub use {
    self::time::{Seconds, Timestamp},
    address::{Address, AddressId, AddressPolicy, Postal, VatCheck},
    customer::{Customer, CustomerId, Identity, PasswordHash, Registration, RegistrationId},
    details::{Details, GENDERS, date_of_birth},
    device::{Activity, Device, browser_and_system},
    factors::{Factor, Factors, Passkey, RecoveryCode, SecondStepCode},
    guard::{Guard, Standpoint, Turn},
    hook::{Hook, SigningSecret},
    language::negotiate_language,
    listing::{AuditEntry, CustomerRow, Group, InboxRow, JobRow, Paged, Paging, Standing},
    message::{Message, Thread, ThreadId},
    places::{Country, Region, search_key, sort_key},
    redirect::RedirectTarget,
    role::{Permission, Rights, Role, Roles},
    social::{
        ClientCredentials, FacebookApp, LinkedProvider, OpenIdProvider, Protocol, ProviderFailure, Social,
        SocialProvider,
    },
    sso_roles::SsoSite,
    staff::{Actor, ApiKey, Colleague, Provider, Staff, Task},
    store::{Color, Logo, Origin, Store, StoreId, StoreProfile},
    store_setting::{STORE_SETTINGS, SettingGroup, SettingKind, StoreSetting},
    vat::{VatNumber, VatPolicy, VatStatus},
};

#[cfg(feature = "ssr")]
pub(crate) use {
    address::Need,
    agreement::{Agreed, Agreement, AgreementKind, Legal},
    details::{Consent, OldId},
    listing::Note,
    own_field::{AskedDetails, Asking, FieldKind, FieldValues, OwnField},
    places::Part,
    redirect::with_parameter,
    store::{Look, MailStyle, ShopLink, SignInWays, StoreFile},
};

/// Property tests run on a fixed seed, so that a failure repeats.
#[cfg(test)]
pub(crate) fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}
