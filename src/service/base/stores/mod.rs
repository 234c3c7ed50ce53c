//! The stores of one installation. They live in the database, and the settings overrule it for the first.

mod stored;

pub(in crate::service) use stored::Stored;

use crate::{
    config::Settings,
    crypto::{JwtKey, Keys},
    db::{self, Conn},
    domain::{AskedDetails, MailStyle, Store, StoreId, StoreProfile},
    outside::Smtp,
};
use anyhow::{Context, bail};
use secrecy::{ExposeSecret, SecretString};
use std::{
    sync::{Arc, OnceLock},
    time::Duration,
};
use stored::Values;

/// How often each instance looks for changed stores.
pub const POLL_EVERY: Duration = Duration::from_millis(500);

/// A store with the keys of its tokens.
pub(in crate::service) struct Tenant {
    pub store: Store,
    pub values: Values,
    pub access_secret: SecretString,
    pub access_key: JwtKey,
    pub guest_key: JwtKey,
    pub reset_key: JwtKey,
    /// The store's own mail server, from its first mail on.
    pub smtp: OnceLock<Arc<Smtp>>,
    /// The staff's own store, at this store's address and in its colours.
    pub staff: Option<Arc<Tenant>>,
}

/// An instance's copy of the stores.
pub(in crate::service) struct Directory {
    pub revision: i64,
    first: Arc<Tenant>,
    others: Vec<Arc<Tenant>>,
}

/// The staff's accounts get a shop's look, and none of what an admin could use to reach into an owner's mail.
fn for_staff(shop: &StoreProfile) -> StoreProfile {
    StoreProfile {
        hook: None,
        vat_policy: None,
        new_group: None,
        languages: crate::i18n::languages(),
        asked: AskedDetails::OPTIONAL,
        own_fields: Vec::new(),
        mail: MailStyle::default(),
        ..shop.clone()
    }
}

impl Tenant {
    fn of(
        stored: Stored,
        settings: &Settings,
        keys: &Keys,
        (id, code): (StoreId, &str),
        is_first: bool,
    ) -> anyhow::Result<Self> {
        let (profile, secret, values) = stored.into_profile(is_first.then_some(settings))?;
        let staff = Store { id: StoreId::STAFF, code: code.to_owned(), profile: for_staff(&profile) };
        let shop = Self::new(settings, keys, Store { id, code: code.to_owned(), profile }, secret)?;
        Ok(Self { values, staff: Some(Self::new(settings, keys, staff, None)?.into()), ..shop })
    }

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
            smtp: OnceLock::new(),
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
                    stored.keep_former_defaults();
                }
                let tenant = Tenant::of(stored, settings, keys, (id, &code), index == 0);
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
