//! The stores of one installation. They live in the database, and the settings overrule it for the first.

use super::error::Result;
use crate::{
    config::{self, Settings, SettingsError},
    crypto::{JwtKey, Keys},
    db::{self, Conn},
    domain::{Logo, SignInWays, Store, StoreId, StoreProfile},
};
use anyhow::{Context, bail};
use base64::{Engine, prelude::BASE64_STANDARD};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, sync::Arc, time::Duration};

/// How often each instance looks for changed stores.
pub const POLL_EVERY: Duration = Duration::from_millis(500);
const LOGO: &str = "store_logo";

type Values = BTreeMap<String, String>;

/// A store with the keys of its tokens.
pub(in crate::service) struct Tenant {
    pub store: Store,
    pub values: Values,
    pub access_secret: SecretString,
    pub access_key: JwtKey,
    pub guest_key: JwtKey,
    pub reset_key: JwtKey,
    /// The staff's own store, at this store's address and in its colours.
    pub staff: Option<Arc<Tenant>>,
}

/// An instance's copy of the stores.
pub(in crate::service) struct Directory {
    pub revision: i64,
    first: Arc<Tenant>,
    others: Vec<Arc<Tenant>>,
}

/// What is stored of a store.
#[derive(Default, Serialize, Deserialize)]
pub(in crate::service) struct Stored {
    /// By their keys in `latchkey.toml`.
    values: Values,
    /// The media type and the file in base64, since other instances cannot read the operator's path.
    logo: Option<(String, String)>,
}

impl Stored {
    pub fn of<const N: usize>(values: [(&str, String); N]) -> Self {
        Self { values: values.map(|(key, value)| (key.to_owned(), value)).into(), logo: None }
    }

    pub fn open(keys: &Keys, sealed: Option<&[u8]>) -> anyhow::Result<Self> {
        sealed
            .map_or(Some(Self::default()), |sealed| keys.open("store", sealed))
            .context("a store's settings cannot be decrypted")
    }

    /// Says which keys have changed.
    pub fn update(&mut self, values: Vec<(String, String)>) -> Vec<String> {
        let mut changed = Vec::new();
        for (key, value) in values {
            if key == LOGO || self.values.insert(key.clone(), value.clone()).unwrap_or_default() != value {
                changed.push(key.clone());
            }
            if key == LOGO {
                self.logo = None;
                self.values.insert(key, value);
            }
        }
        changed
    }

    /// Checks the values, and takes in the file of a new logo. `settings` are given for the first store.
    pub fn settle(&mut self, settings: Option<&Settings>) -> Result<StoreProfile, SettingsError> {
        let (profile, _) = config::store_of(&self.values_under(settings))?;
        self.values.retain(|key, value| key != LOGO && !value.is_empty());
        if let Some(logo) = &profile.logo {
            self.logo = Some((logo.media_type.clone(), BASE64_STANDARD.encode(&logo.bytes)));
        }
        Ok(profile)
    }

    fn values_under(&self, settings: Option<&Settings>) -> Values {
        // The settings' logo was read at the start.
        let overruling = settings
            .iter()
            .flat_map(|settings| settings.first_store_values.0.clone())
            .filter(|(key, _)| key != LOGO);
        self.values.clone().into_iter().chain(overruling).collect()
    }

    fn into_tenant(
        self,
        settings: &Settings,
        keys: &Keys,
        id: StoreId,
        code: &str,
        is_first: bool,
    ) -> anyhow::Result<Tenant> {
        let values = self.values_under(is_first.then_some(settings));
        let (mut profile, secret) = config::store_of(&values)?;
        if let Some((media_type, bytes)) = self.logo {
            profile.logo = Some(Logo { media_type, bytes: BASE64_STANDARD.decode(bytes)?.into() });
        }
        profile.logo = settings.first_store.logo.clone().filter(|_| is_first).or(profile.logo);
        let staff = StoreProfile { hook: None, vat_policy: None, ..profile.clone() };
        let staff = Tenant::new(
            settings,
            keys,
            Store { id: StoreId::STAFF, code: code.to_owned(), profile: staff },
            None,
        )?;
        let shop = Tenant::new(settings, keys, Store { id, code: code.to_owned(), profile }, secret)?;
        Ok(Tenant { values, staff: Some(staff.into()), ..shop })
    }
}

impl Tenant {
    fn new(
        settings: &Settings,
        keys: &Keys,
        store: Store,
        shared: Option<SecretString>,
    ) -> anyhow::Result<Self> {
        let derived = |purpose| SecretString::from(keys.digest(purpose, &[&store.id.0.to_string()]).0);
        let key = |secret: &SecretString| JwtKey::new(secret.expose_secret(), &store.url, &settings.tokens);
        let access_secret = shared.unwrap_or_else(|| derived("access_key"));
        Ok(Self {
            access_key: key(&access_secret)?,
            guest_key: key(&derived("guest_key"))?,
            reset_key: key(&derived("reset_key"))?,
            access_secret,
            store,
            values: Values::new(),
            staff: None,
        })
    }
}

impl Directory {
    pub async fn load(conn: &mut Conn, settings: &Settings, keys: &Keys) -> anyhow::Result<Self> {
        let revision = db::stores::revision(conn).await?;
        let predating_codes = db::stores::predating_codes(conn).await?;
        let mut tenants =
            db::stores::all(conn).await?.into_iter().enumerate().map(|(index, (id, code, sealed))| {
                let mut stored = Stored::open(keys, sealed.as_deref())?;
                if predating_codes.contains(&id) {
                    let former = SignInWays::Password.name().to_owned();
                    stored.values.entry("store_sign_in".to_owned()).or_insert(former);
                }
                let tenant = stored.into_tenant(settings, keys, id, &code, index == 0);
                tenant.map(Arc::new).with_context(|| format!("store {code}"))
            });
        let first = tenants.next().context("the database has no store")??;
        let others: Vec<_> = tenants.collect::<anyhow::Result<_>>()?;
        if let Some(rival) = others.iter().find(|other| other.store.url.host() == first.store.url.host()) {
            bail!(
                "LATCHKEY_PUBLIC_URL: expected a host name of its own, but the store {} has this one",
                rival.store.code
            );
        }
        Ok(Self { revision, first, others })
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<Tenant>> {
        [&self.first].into_iter().chain(&self.others)
    }

    pub fn find(&self, wanted: impl Fn(&Store) -> bool) -> Option<Arc<Tenant>> {
        self.all().find(|tenant| wanted(&tenant.store)).cloned()
    }

    pub fn first(&self) -> Arc<Tenant> {
        self.first.clone()
    }
}
