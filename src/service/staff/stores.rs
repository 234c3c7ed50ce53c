//! Adding and changing stores.

use crate::{
    config::{SettingsError, files},
    crypto::random,
    db,
    domain::{Actor, Permission, STORE_SETTINGS, SettingKind, StoreSetting},
    service::{
        Error, Result,
        access::authority::{Authority, Permit, may},
        base::{
            app,
            events::{self, Action, Entry},
            stores::{Directory, Stored, Tenant},
        },
    },
};
use schemars::JsonSchema;
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;
use std::collections::BTreeMap;

pub(crate) const SMTP_URL: &str = "smtp_url";

#[derive(Clone, Serialize, JsonSchema)]
pub struct StoreView {
    pub id: i64,
    pub code: String,
    pub name: String,
    pub url: String,
    /// The settings that are set, by key. A secret or a file is an empty text.
    pub settings: BTreeMap<&'static str, String>,
    /// The keys that the server's own settings decide.
    pub locked: Vec<&'static str>,
}

fn view(permit: &Permit<may::Stores>, tenant: &Tenant) -> StoreView {
    let open = || STORE_SETTINGS.iter().filter(|setting| check_rights(permit, setting.key).is_ok());
    let store = &tenant.store;
    let value = |setting: &StoreSetting| {
        let value = tenant.values.get(setting.key).filter(|value| !value.is_empty());
        let is_unshown = setting.kind == SettingKind::Secret || setting.kind.is_file();
        let is_set = value.is_some() || store.look.files.contains_key(setting.key);
        is_set.then(|| (setting.key, value.filter(|_| !is_unshown).cloned().unwrap_or_default()))
    };
    StoreView {
        id: store.id.0,
        code: store.code.clone(),
        name: store.name.clone(),
        url: store.url.as_str().to_owned(),
        settings: open().filter_map(value).collect(),
        locked: open().map(|setting| setting.key).filter(|key| is_locked(permit, &store.code, key)).collect(),
    }
}

/// A key that is not declared is one that only the command offers.
fn check_rights(permit: &Permit<may::Stores>, key: &str) -> Result<()> {
    match StoreSetting::named(key).map_or(Permission::Settings, |setting| setting.group.permission()) {
        Permission::Owners => permit.require_owner(),
        other => permit.rights().allow(other).then_some(()).ok_or(Error::Forbidden),
    }
}

fn is_locked(permit: &Permit<may::Stores>, code: &str, key: &str) -> bool {
    let app = &permit.visit().app;
    (key == SMTP_URL || app.stores().first().store.code == code)
        && app.settings.first_store_values.0.contains_key(key)
}

/// Refuses a change of a setting that is beyond the permit, or that the server's own settings decide.
pub(super) fn check_open(permit: &Permit<may::Stores>, code: &str, key: &str) -> Result<()> {
    check_rights(permit, key)?;
    if is_locked(permit, code, key) {
        let expected = "no value, since latchkey.toml or a LATCHKEY_* variable decides it";
        return Err(SettingsError::of(key, expected).into());
    }
    Ok(())
}

pub fn list(permit: &Permit<may::Stores>) -> Vec<StoreView> {
    permit.visit().app.stores().all().map(|tenant| view(permit, tenant)).collect()
}

pub fn get(permit: &Permit<may::Stores>, id: i64) -> Result<StoreView> {
    list(permit).into_iter().find(|store| store.id == id).ok_or(Error::NotFound)
}

/// Each store's code and name, for choosing one.
pub fn names(authority: &Authority) -> Vec<(String, String)> {
    authority
        .visit()
        .app
        .stores()
        .all()
        .map(|tenant| (tenant.store.code.clone(), tenant.store.name.clone()))
        .collect()
}

/// The key that the store's shop checks access tokens with.
pub fn access_secret(permit: &Permit<may::Stores>) -> Result<&SecretString> {
    permit
        .rights()
        .allow(Permission::Settings)
        .then_some(&permit.visit().tenant.access_secret)
        .ok_or(Error::Forbidden)
}

/// `values` go by their keys in `latchkey.toml`.
pub async fn add(
    permit: &Permit<may::Stores>,
    code: &str,
    mut values: Vec<(String, String)>,
) -> Result<StoreView> {
    let is_plain =
        code.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit() || b == b'-' || b == b'_');
    if !is_plain || !(1..=32).contains(&code.len()) {
        return Err(SettingsError::of("code", "up to 32 lower-case letters, digits, - and _").into());
    }
    values.retain(|(_, value)| !value.is_empty());
    let defaults =
        [("store_name", code.to_owned()), ("jwt_secret", random::token().expose_secret().to_owned())];
    for (key, _) in &values {
        check_rights(permit, key)?;
    }
    refuse_paths(permit, &values)?;
    save(permit, code, Some(Stored::of(defaults)), |stored| Ok(stored.update(values))).await
}

/// An empty value goes back to the default.
pub async fn change(
    permit: &Permit<may::Stores>,
    code: &str,
    values: Vec<(String, String)>,
) -> Result<StoreView> {
    change_with_uploads(permit, code, values, Vec::new()).await
}

/// The same with files by their settings' keys. Either all of it is saved, or none.
pub(crate) async fn change_with_uploads(
    permit: &Permit<may::Stores>,
    code: &str,
    values: Vec<(String, String)>,
    uploads: Vec<(&'static StoreSetting, Vec<u8>)>,
) -> Result<StoreView> {
    for key in
        values.iter().map(|(key, _)| key.as_str()).chain(uploads.iter().map(|(setting, _)| setting.key))
    {
        check_open(permit, code, key)?;
    }
    refuse_paths(permit, &values)?;
    let judge = |(setting, bytes): (&StoreSetting, _)| {
        let file = files::uploaded(setting.kind, bytes)
            .map_err(|expected| SettingsError::of(setting.key, &expected));
        Ok((setting.key, file?))
    };
    let files = uploads.into_iter().map(judge).collect::<Result<Vec<_>>>()?;
    let edit = |stored: &mut Stored| {
        let mut changed = stored.update(values);
        for (key, file) in files {
            stored.set_file(key, &file);
            changed.retain(|earlier| earlier != key);
            changed.push(key.to_owned());
        }
        Ok(changed)
    };
    save(permit, code, None, edit).await
}

/// Only a command may name a file on the server. Its content would be served to anyone.
fn refuse_paths(permit: &Permit<may::Stores>, values: &[(String, String)]) -> Result<()> {
    let is_path =
        |(key, value): &(String, String)| !value.is_empty() && StoreSetting::file_named(key).is_some();
    let is_command = matches!(permit.visit().actor, Some(Actor::Command));
    if !is_command && values.iter().any(is_path) { Err(Error::Forbidden) } else { Ok(()) }
}

/// Every change of a store goes through here. `edit` names what it has changed, for the audit log.
pub(super) async fn save(
    permit: &Permit<may::Stores>,
    code: &str,
    new: Option<Stored>,
    edit: impl FnOnce(&mut Stored) -> Result<Vec<String>>,
) -> Result<StoreView> {
    let app = &permit.visit().app;
    let mut tx = app.db.write().await?;
    tx.lock(&app.keys.digest("stores", &[])).await?;
    let directory = Directory::load(&mut tx, &app.settings, &app.keys).await?;
    let is_first = directory.first().store.code == code;
    let (action, mut stored) =
        match (db::stores::all(&mut tx).await?.into_iter().find(|row| row.1 == code), new) {
            (None, Some(new)) => (Action::StoreCreated, new),
            (Some(_), Some(_)) => {
                return Err(SettingsError::of("code", "a code that no store has yet").into());
            }
            (None, None) => return Err(Error::NotFound),
            (Some((.., sealed)), None) => (Action::StoreUpdated, Stored::open(&app.keys, sealed.as_deref())?),
        };
    let changed = edit(&mut stored)?;
    if changed.iter().any(|key| key == SMTP_URL) {
        permit.require_fresh()?;
    }
    if action == Action::StoreUpdated {
        check_trust(permit, &changed)?;
    }
    let profile = stored.settle(is_first.then_some(&app.settings))?;
    // Browsers share cookies between the ports of a host, so a port does not set two stores apart.
    if let Some(rival) = directory.find(|store| store.code != code && store.url.host() == profile.url.host())
    {
        let expected = format!("a host name of its own, but the store {} has this one", rival.store.code);
        return Err(SettingsError::of("public_url", &expected).into());
    }
    if !changed.is_empty() {
        let host = (!is_first).then(|| profile.url.host());
        db::stores::save(&mut tx, code, host, &app.keys.seal("store", &stored)?).await?;
        let fields: Vec<_> = changed.iter().map(String::as_str).collect();
        events::audit(
            &permit.visit().among_staff(),
            &mut tx,
            Entry::new(action).fields(&fields).detail(code),
        )
        .await?;
    }
    app.commit(tx).await?;
    app::refresh_stores(app).await?;
    list(permit).into_iter().find(|store| store.code == code).ok_or(Error::NotFound)
}

/// A store's address is where its reset links lead, so only those move it who could take its accounts anyway.
fn check_trust(permit: &Permit<may::Stores>, changed: &[String]) -> Result<()> {
    let moves = changed.iter().any(|key| key == "public_url");
    let enough = [Permission::ManageCustomers, Permission::Settings];
    if moves && !enough.iter().any(|permission| permit.rights().allow(*permission)) {
        return Err(Error::Forbidden);
    }
    let gives_trust = |setting: &StoreSetting| {
        setting.group.permission() != Permission::Stores && changed.iter().any(|key| key == setting.key)
    };
    if moves || STORE_SETTINGS.iter().any(gives_trust) { permit.require_proof() } else { Ok(()) }
}
