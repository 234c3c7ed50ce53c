//! Settings, from `latchkey.toml` and `LATCHKEY_*` variables. `docs/settings.md` describes each.

mod avatars;
mod commerce;
pub(crate) mod files;
mod import;
mod limits;
mod mail;
mod parse;
mod passwords;
mod providers;
mod server;
mod source;
mod staff;
mod storage;
mod store;
mod tokens;

pub use avatars::AvatarSettings;
pub use commerce::ViesSettings;
pub use import::ImportSettings;
pub use limits::{LimitSettings, Rate};
pub use mail::MailSettings;
pub use passwords::PasswordSettings;
pub use providers::SsoSettings;
pub use server::ServerSettings;
pub use source::{SettingsError, Source};
pub use staff::{FixedAccount, FixedSecret, StaffSettings};
pub use storage::{DatabaseUrl, StorageSettings};
pub use tokens::{Lifetimes, TokenSettings};

use crate::domain::{StoreProfile, expected};
use secrecy::{ExposeSecret, SecretString};
use std::collections::BTreeMap;

#[derive(Debug)]
pub struct Settings {
    pub server: ServerSettings,
    pub storage: StorageSettings,
    pub tokens: TokenSettings,
    pub lifetimes: Lifetimes,
    pub passwords: PasswordSettings,
    pub limits: LimitSettings,
    pub mail: MailSettings,
    pub avatars: AvatarSettings,
    pub vies: ViesSettings,
    pub import: ImportSettings,
    pub staff: StaffSettings,
    pub first_store: StoreProfile,
    /// What the file and the variables say of the first store. Staff can set the rest.
    pub first_store_values: StoreValues,
    /// Values that work but are unwise.
    pub warnings: Vec<String>,
}

impl Settings {
    pub fn load(mut source: Source) -> Result<Self, SettingsError> {
        let settings = Self::read(&mut source);
        Ok(Self { warnings: source.finish()?, ..settings })
    }

    fn read(source: &mut Source) -> Self {
        let server = ServerSettings::read(source);
        let ((first_store, _), mut values) = source.taking(|source| read_store(source, server.listen.port()));
        values.insert("public_url".to_owned(), first_store.url.as_str().to_owned());
        Self {
            mail: MailSettings::read(source, first_store.mail.smtp_url.clone()),
            first_store,
            first_store_values: StoreValues(values),
            import: ImportSettings::read(source),
            staff: StaffSettings::read(source),
            server,
            storage: StorageSettings::read(source),
            tokens: TokenSettings::read(source),
            lifetimes: Lifetimes::read(source),
            passwords: PasswordSettings::read(source),
            limits: LimitSettings::read(source),
            avatars: AvatarSettings::read(source),
            vies: ViesSettings::read(source),
            warnings: Vec::new(),
        }
    }
}

/// By their keys in `latchkey.toml`. Some are secret, so they do not print.
pub struct StoreValues(pub BTreeMap<String, String>);

impl std::fmt::Debug for StoreValues {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.0.keys()).finish()
    }
}

fn read_store(source: &mut Source, port: u16) -> (StoreProfile, Option<SecretString>) {
    (store::read(source, port), read_secret(source, "jwt_secret"))
}

/// A store, and the key of its access tokens. `values` go by their keys in `latchkey.toml`.
pub fn store_of(
    values: &BTreeMap<String, String>,
) -> Result<(StoreProfile, Option<SecretString>), SettingsError> {
    let mut source = Source::of_values(values);
    if values.get("public_url").is_none_or(String::is_empty) {
        source.refuse("public_url", "the store's address");
    }
    let read = read_store(&mut source, 0);
    source.finish().map(|_| read)
}

fn read_secret(source: &mut Source, key: &'static str) -> Option<SecretString> {
    let secret: SecretString = source.optional(key, |text| match text.chars().count() {
        16.. => Ok(text.into()),
        _ => Err(expected::SECRET.to_owned()),
    })?;
    if secret.expose_secret().chars().count() < 32 {
        source.warn(key, "shorter than 32 characters, and so easier to guess");
    }
    Some(secret)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::{STORE_SETTINGS, SettingGroup, StoreSetting};
    use proptest::prelude::*;

    fn load(file: &str, variables: &[(&str, &str)]) -> Result<Settings, String> {
        let mut source = Source::default();
        source.add_file("latchkey.toml", file);
        source.add_variables(variables.iter().map(|(name, value)| (name.to_string(), value.to_string())));
        Settings::load(source).map_err(|error| error.to_string())
    }

    fn all_variables() -> Vec<String> {
        let mut source = Source::default();
        Settings::read(&mut source);
        source.known_variables()
    }

    #[test]
    fn variables_override_the_file() {
        let file =
            "listen = '127.0.0.1:1'\ntrusted_proxies = ['10.0.0.0/8', '::1']\njwt_access_token_expiry = 60";
        let settings = load(file, &[("LATCHKEY_LISTEN", "127.0.0.1:8080"), ("PATH", "/bin")]).unwrap();
        assert_eq!(settings.first_store.url.as_str(), "http://localhost:8080");
        assert_eq!(settings.server.trusted_proxies.len(), 2);
        assert_eq!(settings.lifetimes.access_token.0, 60);
    }

    #[test]
    fn every_mistake_is_named_at_once() {
        let error =
            load("smpt_url = 'x'\n[jwt]\na = 1", &[("LATCHKEY_LISTEN", "3000"), ("LATCHKEY_PORT", "1")])
                .unwrap_err();
        for expected in [
            "`smpt_url` in latchkey.toml: no such setting; did you mean `smtp_url`?",
            "`jwt` in latchkey.toml: expected text",
            "LATCHKEY_LISTEN: expected an address and a port",
            "LATCHKEY_PORT: no such setting",
        ] {
            assert!(error.contains(expected), "{error}");
        }
    }

    #[test]
    fn a_secret_is_judged_but_never_shown() {
        let error = load("", &[("LATCHKEY_JWT_SECRET", "fifteen-letters")]).unwrap_err();
        assert!(error.contains("LATCHKEY_JWT_SECRET: expected at least 16") && !error.contains("fifteen"));
        let settings = load("", &[("LATCHKEY_JWT_SECRET", "sixteen-letters!")]).unwrap();
        assert!(settings.warnings[0].starts_with("LATCHKEY_JWT_SECRET"));
        assert!(!format!("{settings:?}").contains("sixteen"));
        let error = load("\nsecret = \"unclosed-secret", &[]).unwrap_err();
        assert!(error.starts_with("latchkey.toml, line 2") && !error.contains("unclosed-secret"));
    }

    #[test]
    fn kubernetes_service_links_are_not_settings() {
        let links = [("LATCHKEY_SERVICE_HOST", "10.0.0.1"), ("LATCHKEY_PORT", "tcp://10.0.0.1:80")];
        assert!(load("", &links).is_ok());
    }

    #[test]
    fn the_manual_lists_every_setting() {
        let manual = include_str!("../../docs/settings.md");
        let declared: Vec<_> =
            STORE_SETTINGS.iter().map(|each| format!("LATCHKEY_{}", each.key.to_uppercase())).collect();
        let known = all_variables();
        for variable in known.iter().chain(&declared) {
            assert!(known.contains(variable), "nothing reads {variable}");
            let is_listed = manual.contains(&format!("| `{variable}` |"));
            assert_ne!(
                is_listed,
                declared.contains(variable),
                "{variable} must be in docs/settings.md or be declared"
            );
        }
    }

    /// `UPDATE_SNAPSHOTS=1` writes the tables.
    #[test]
    fn the_manual_of_a_stores_settings_follows_their_declarations() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/store-settings.md");
        let (manual, text) =
            (std::fs::read_to_string(path).unwrap(), crate::i18n::Locales::load().unwrap().fallback());
        let mut wanted = manual.split("\n## ").next().unwrap().to_owned();
        for group in SettingGroup::ALL {
            wanted += &format!(
                "\n## {}\n\n| Setting | Default | Meaning |\n|---|---|---|\n",
                text.get(&format!("settings-{}", group.name()))
            );
            for StoreSetting { key, default, about, .. } in group.settings() {
                let default = if default.is_empty() { String::new() } else { format!("`{default}` ") };
                wanted += &format!("| `{key}` | {default}| {about} |\n");
            }
        }
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            return std::fs::write(path, wanted).unwrap();
        }
        assert_eq!(manual, wanted);
    }

    #[test]
    fn every_declared_default_is_a_value_of_its_setting() {
        let defaults = STORE_SETTINGS.iter().map(|each| (each.key.to_owned(), each.default.to_owned()));
        let values = defaults.chain([("public_url".to_owned(), "https://shop.example".to_owned())]).collect();
        assert_eq!(store_of(&values).unwrap().0.address_policy.max_addresses, 20);
    }

    #[test]
    fn what_is_expected_of_a_value_has_words_on_the_pages() {
        let text = crate::i18n::Locales::load().unwrap().fallback();
        for (key, _) in expected::TRANSLATED {
            assert!(text.has(key), "{key}");
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn any_value_is_taken_or_refused_by_name(
            variable in proptest::sample::select(all_variables()),
            value in "\\PC{0,12}|-?[0-9]{1,21}|[0-9]{1,3}/[0-9]{1,12}"
        ) {
            if let Err(error) = load("", &[(&variable, &value)]) {
                prop_assert!(error.contains(&variable), "{}", error);
            }
        }
    }
}
