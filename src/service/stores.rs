//! The stores of one installation. The settings describe the first; the others live in the database.

use super::App;
use crate::{
    config::{self, Settings},
    crypto::{JwtKey, Keys, random},
    db::{self, Conn},
    domain::{Logo, Store, StoreId, StoreProfile},
};
use anyhow::{Context, bail, ensure};
use base64::{Engine, prelude::BASE64_STANDARD};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use std::{
    collections::BTreeMap,
    sync::{Arc, PoisonError},
    time::Duration,
};

/// How often each instance looks for changed stores.
pub const POLL_EVERY: Duration = Duration::from_millis(500);

const JWT_SECRET: &str = "jwt_secret";
const LOGO: &str = "store_logo";

/// A store with the keys of its tokens.
pub(super) struct Tenant {
    pub store: Store,
    pub access_secret: SecretString,
    pub access_key: JwtKey,
    pub guest_key: JwtKey,
    pub reset_key: JwtKey,
}

/// An instance's copy of the stores.
pub(super) struct Directory {
    revision: i64,
    first: Arc<Tenant>,
    others: Vec<Arc<Tenant>>,
}

/// What is stored of a further store.
#[derive(Default, Serialize, Deserialize)]
struct Stored {
    /// By their keys in `latchkey.toml`.
    values: BTreeMap<String, String>,
    /// The media type and the file in base64, since other instances cannot read the operator's path.
    logo: Option<(String, String)>,
}

impl Stored {
    fn open(keys: &Keys, sealed: &[u8]) -> anyhow::Result<Self> {
        keys.open("store", sealed).context("a store's settings cannot be decrypted")
    }

    fn read(&self) -> anyhow::Result<(StoreProfile, Option<SecretString>)> {
        let (mut profile, secret) = config::further_store(&self.values)?;
        if let (None, Some((media_type, bytes))) = (&profile.logo, &self.logo) {
            profile.logo =
                Some(Logo { media_type: media_type.clone(), bytes: BASE64_STANDARD.decode(bytes)?.into() });
        }
        Ok((profile, secret))
    }
}

impl Tenant {
    fn new(
        settings: &Settings,
        keys: &Keys,
        id: StoreId,
        code: String,
        (profile, shared): (StoreProfile, Option<SecretString>),
    ) -> anyhow::Result<Self> {
        let derived = |purpose| SecretString::from(keys.digest(purpose, &[&id.0.to_string()]).0);
        let key = |secret: &SecretString| JwtKey::new(secret.expose_secret(), &profile.url, &settings.tokens);
        let access_secret = shared.unwrap_or_else(|| derived("access_key"));
        Ok(Self {
            access_key: key(&access_secret)?,
            guest_key: key(&derived("guest_key"))?,
            reset_key: key(&derived("reset_key"))?,
            access_secret,
            store: Store { id, code, profile },
        })
    }
}

impl Directory {
    pub async fn load(conn: &mut Conn, settings: &Settings, keys: &Keys) -> anyhow::Result<Self> {
        let revision = db::stores::revision(conn).await?;
        let mut tenants = db::stores::all(conn).await?.into_iter().map(|(id, code, sealed)| {
            let described = match sealed {
                Some(sealed) => {
                    Stored::open(keys, &sealed)?.read().with_context(|| format!("store {code}"))?
                }
                None => (settings.first_store.clone(), settings.tokens.secret.clone()),
            };
            Tenant::new(settings, keys, id, code, described).map(Arc::new)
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

    fn all(&self) -> impl Iterator<Item = &Arc<Tenant>> {
        [&self.first].into_iter().chain(&self.others)
    }

    pub fn find(&self, wanted: impl Fn(&Store) -> bool) -> Option<Arc<Tenant>> {
        self.all().find(|tenant| wanted(&tenant.store)).cloned()
    }

    pub fn first(&self) -> Arc<Tenant> {
        self.first.clone()
    }
}

impl App {
    pub(super) fn stores(&self) -> Arc<Directory> {
        self.stores.read().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// Takes up what other processes have changed.
pub async fn refresh(app: &App) -> anyhow::Result<()> {
    let mut conn = app.db.read().await?;
    if db::stores::revision(&mut conn).await? != app.stores().revision {
        let directory = Directory::load(&mut conn, &app.settings, &app.keys).await?;
        *app.stores.write().unwrap_or_else(PoisonError::into_inner) = directory.into();
    }
    Ok(())
}

/// Each store's code, URL and name.
pub fn list(app: &App) -> Vec<[String; 3]> {
    let line = |store: &Store| [store.code.clone(), store.url.as_str().to_owned(), store.name.clone()];
    app.stores().all().map(|tenant| line(&tenant.store)).collect()
}

/// The key that the store's shop checks access tokens with.
pub fn access_secret(visit: &super::Visit) -> &SecretString {
    &visit.tenant.access_secret
}

/// `values` go by their keys in `latchkey.toml`.
pub async fn add(app: &App, code: &str, values: Vec<(String, String)>) -> anyhow::Result<()> {
    let is_plain =
        code.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit() || b == b'-' || b == b'_');
    ensure!(
        is_plain && (1..=32).contains(&code.len()),
        "expected a code of up to 32 lower-case letters, digits, - and _"
    );
    let defaults =
        [("store_name".into(), code.into()), (JWT_SECRET.into(), random::token().expose_secret().into())];
    save(app, code, true, defaults.into_iter().chain(values)).await
}

/// An empty value goes back to the default.
pub async fn change(app: &App, code: &str, values: Vec<(String, String)>) -> anyhow::Result<()> {
    save(app, code, false, values).await
}

async fn save(
    app: &App,
    code: &str,
    is_new: bool,
    values: impl IntoIterator<Item = (String, String)>,
) -> anyhow::Result<()> {
    let mut tx = app.db.write().await?;
    tx.lock(&app.keys.digest("stores", &[])).await?;
    let mut stored = match (db::stores::all(&mut tx).await?.into_iter().find(|row| row.1 == code), is_new) {
        (None, true) => Stored::default(),
        (Some(_), true) => bail!("there is already a store with the code {code}"),
        (None, false) => bail!("there is no store with the code {code}; `latchkey store list` shows them"),
        (Some((.., None)), false) => {
            bail!("the first store is set in latchkey.toml or by LATCHKEY_* variables")
        }
        (Some((.., Some(sealed))), false) => Stored::open(&app.keys, &sealed)?,
    };
    stored.values.extend(values);
    if stored.values.contains_key(LOGO) {
        stored.logo = None;
    }
    let (profile, _) = stored.read()?;
    stored.values.remove(LOGO);
    stored.logo =
        profile.logo.as_ref().map(|logo| (logo.media_type.clone(), BASE64_STANDARD.encode(&logo.bytes)));

    // Browsers share cookies between the ports of a host, so a port does not set two stores apart.
    let directory = Directory::load(&mut tx, &app.settings, &app.keys).await?;
    if let Some(rival) = directory.find(|store| store.code != code && store.url.host() == profile.url.host())
    {
        bail!("the store {} already has the host name {}", rival.store.code, profile.url.host());
    }
    db::stores::save(&mut tx, code, profile.url.host(), &app.keys.seal("store", &stored)?).await?;
    tx.commit().await?;
    refresh(app).await
}
