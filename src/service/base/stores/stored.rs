//! What the database holds of a store, sealed.

use crate::{
    config::{self, Settings, SettingsError},
    crypto::Keys,
    domain::{Logo, OwnField, SignInWays, StoreFile, StoreProfile, StoreSetting},
};
use anyhow::Context;
use base64::{Engine, prelude::BASE64_STANDARD};
use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// By their keys in `latchkey.toml`.
pub(super) type Values = BTreeMap<String, String>;

/// The media type and the file in base64, since other instances cannot read the operator's path.
type Encoded = (String, String);

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(in crate::service) struct Stored {
    values: Values,
    files: BTreeMap<String, Encoded>,
    /// Where the first release kept its one file.
    #[serde(skip_serializing)]
    logo: Option<Encoded>,
    pub own_fields: Vec<OwnField>,
    /// As in [`MailStyle`](crate::domain::MailStyle).
    pub wording: BTreeMap<String, String>,
}

fn is_file(key: &str) -> bool {
    StoreSetting::file_named(key).is_some()
}

impl Stored {
    pub fn of<const N: usize>(values: [(&str, String); N]) -> Self {
        Self { values: values.map(|(key, value)| (key.to_owned(), value)).into(), ..Self::default() }
    }

    pub fn open(keys: &Keys, sealed: Option<&[u8]>) -> anyhow::Result<Self> {
        let opened = sealed.map_or(Some(Self::default()), |sealed| keys.open("store", sealed));
        let mut stored = opened.context("a store's settings cannot be decrypted")?;
        stored.files.extend(stored.logo.take().map(|logo| (StoreFile::LOGO.to_owned(), logo)));
        Ok(stored)
    }

    /// A store that the first release made behaves as it did, until its owner chooses otherwise.
    pub(super) fn keep_former_defaults(&mut self) {
        for (key, former) in
            [("store_sign_in", SignInWays::Password.name()), ("store_languages", "de,el,en,fr,lb")]
        {
            self.values.entry(key.to_owned()).or_insert_with(|| former.to_owned());
        }
    }

    /// Says which keys have changed. A file's value is its path, or empty to remove it.
    pub fn update(&mut self, values: Vec<(String, String)>) -> Vec<String> {
        let mut changed = Vec::new();
        for (key, value) in values {
            let had_file = self.files.remove(&key).is_some();
            if self.values.insert(key.clone(), value.clone()).unwrap_or_default() != value || had_file {
                changed.push(key);
            }
        }
        changed
    }

    pub fn set_file(&mut self, key: &str, StoreFile { content, .. }: &StoreFile) {
        self.files
            .insert(key.to_owned(), (content.media_type.clone(), BASE64_STANDARD.encode(&content.bytes)));
    }

    /// Checks the values, and takes in the files that they name. `settings` are given for the first store.
    pub fn settle(&mut self, settings: Option<&Settings>) -> Result<StoreProfile, SettingsError> {
        let (profile, _) = config::store_of(&self.values_under(settings))?;
        self.values.retain(|key, value| !is_file(key) && !value.is_empty());
        for (key, file) in &profile.look.files {
            self.set_file(key, file);
        }
        Ok(profile)
    }

    fn values_under(&self, settings: Option<&Settings>) -> Values {
        // The settings' files were read at the start.
        let overruling = settings.iter().flat_map(|settings| settings.first_store_values.0.clone());
        self.values.clone().into_iter().chain(overruling.filter(|(key, _)| !is_file(key))).collect()
    }

    /// The store, the key of its access tokens if one is set, and the values in force.
    pub(super) fn into_profile(
        self,
        settings: Option<&Settings>,
    ) -> anyhow::Result<(StoreProfile, Option<SecretString>, Values)> {
        let values = self.values_under(settings);
        let (mut profile, secret) = config::store_of(&values)?;
        let files = &mut profile.look.files;
        for (key, (media_type, encoded)) in self.files {
            let content = Logo { media_type, bytes: BASE64_STANDARD.decode(encoded)?.into() };
            files.extend(StoreSetting::named(&key).map(|setting| (setting.key, StoreFile::new(content))));
        }
        files.extend(settings.iter().flat_map(|settings| settings.first_store.look.files.clone()));
        profile.logo = files.get(StoreFile::LOGO).map(|file| file.content.clone());
        (profile.own_fields, profile.mail.wording) = (self.own_fields, self.wording);
        Ok((profile, secret, values))
    }
}
