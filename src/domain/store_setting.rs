//! The settings of a store that staff can change, by their keys in `latchkey.toml`.

use super::{Permission, named};

named! {
    SettingGroup {
        Brand = "brand",
        Accounts = "accounts",
        Addresses = "addresses",
        Integration = "integration",
        Google = "google",
        Facebook = "facebook",
        Oidc = "oidc",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SettingKind {
    Text,
    Switch,
    OneOf(&'static [&'static str]),
    Language,
    /// Written, and never shown again.
    Secret,
}

pub struct StoreSetting {
    pub key: &'static str,
    pub group: SettingGroup,
    pub kind: SettingKind,
}

impl SettingGroup {
    /// Whoever can point a store at another site, or knows its keys, could take over more than their role allows.
    pub fn permission(self) -> Permission {
        match self {
            Self::Brand | Self::Accounts | Self::Addresses => Permission::Stores,
            _ => Permission::Settings,
        }
    }
}

/// The logo is not among them: its setting is a path on the server.
#[rustfmt::skip]
pub const STORE_SETTINGS: &[StoreSetting] = {
    use {SettingGroup::*, SettingKind::*};
    const fn setting(key: &'static str, group: SettingGroup, kind: SettingKind) -> StoreSetting {
        StoreSetting { key, group, kind }
    }
    &[
        setting("store_name", Brand, Text),
        setting("public_url", Brand, Text),
        setting("store_home_url", Brand, Text),
        setting("store_links", Brand, Text),
        setting("store_color", Brand, Text),
        setting("store_sender_name", Brand, Text),
        setting("store_sender_address", Brand, Text),
        setting("store_language", Brand, Language),
        setting("store_sign_in", Accounts, OneOf(&["both", "code", "password"])),
        setting("store_require_activation", Accounts, Switch),
        setting("store_sign_in_after_proof", Accounts, Switch),
        setting("store_ask_username", Accounts, Switch),
        setting("store_ask_password_twice", Accounts, Switch),
        setting("password_policy", Accounts, OneOf(&["classic", "nist"])),
        setting("store_country", Addresses, Text),
        setting("max_addresses", Addresses, Text),
        setting("store_vat_check", Addresses, Switch),
        setting("store_vat_id", Addresses, Text),
        setting("store_vat_group_domestic", Addresses, Text),
        setting("store_vat_group_eu", Addresses, Text),
        setting("store_vat_group_invalid", Addresses, Text),
        setting("store_allowed_origins", Integration, Text),
        setting("store_cookie_domain", Integration, Text),
        setting("jwt_secret", Integration, Secret),
        setting("store_hook_url", Integration, Text),
        setting("store_hook_secret", Integration, Secret),
        setting("store_google_client_id", Google, Text),
        setting("store_google_client_secret", Google, Secret),
        setting("store_facebook_client_id", Facebook, Text),
        setting("store_facebook_client_secret", Facebook, Secret),
        setting("store_oidc_name", Oidc, Text),
        setting("store_oidc_issuer", Oidc, Text),
        setting("store_oidc_client_id", Oidc, Text),
        setting("store_oidc_client_secret", Oidc, Secret),
    ]
};
