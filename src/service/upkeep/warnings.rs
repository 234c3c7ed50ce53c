//! What works but is unwise, as far as it can be told without asking another server. The doctor and the dashboard say it.

use super::gauges;
use crate::{
    db,
    domain::{Permission, Role},
    service::{
        App, Result, Visit,
        access::{
            authority::{Permit, may},
            staff::roster,
        },
        base::{
            mail::{self, QueuedMail},
            queue::Task,
        },
        shop::{clients, instructions},
    },
};
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub enum Warning {
    /// In English, as the start prints it.
    Setting(String),
    NoMailServer,
    MailIsFailing,
    NoOwner,
    GivenUp {
        kind: &'static str,
        count: i64,
    },
    NotHttps {
        store: String,
        url: String,
    },
    NoTrustedProxy {
        store: String,
    },
    UnprovenAddresses {
        store: String,
        client: String,
    },
}

/// All but the settings' own.
pub(super) async fn of_installation(app: &Arc<App>) -> Result<Vec<Warning>> {
    let (stores, mut conn) = (app.stores(), app.db.read().await?);
    let has_owner = app.settings.staff.sso.is_some()
        || app.settings.staff.fixed.iter().any(|fixed| fixed.role == Role::Owner)
        || !roster::owners(&mut conn).await?.is_empty();
    let mut warnings =
        Vec::from_iter((!mail::has_server(app, &stores.first())).then_some(Warning::NoMailServer));
    warnings
        .extend(db::jobs::is_retrying(&mut conn, QueuedMail::KIND).await?.then_some(Warning::MailIsFailing));
    warnings.extend((!has_owner).then_some(Warning::NoOwner));
    drop(conn);
    let given_up = gauges::queues(app).await?.into_iter().filter(|queue| queue.given_up > 0);
    warnings.extend(given_up.map(|queue| Warning::GivenUp { kind: queue.kind, count: queue.given_up }));
    for visit in stores.all().filter_map(|tenant| Visit::for_job(app, tenant.store.id)) {
        let (store, url) = (&visit.store().code, &visit.store().url);
        if !url.is_https() {
            warnings.push(Warning::NotHttps { store: store.clone(), url: url.as_str().to_owned() });
        } else if app.settings.server.trusted_proxies.is_empty() {
            warnings.push(Warning::NoTrustedProxy { store: store.clone() });
        }
        for client in clients::all(&visit).await? {
            if instructions::may_get_unproven_addresses(&visit, &client).await? {
                warnings.push(Warning::UnprovenAddresses { store: store.clone(), client: client.name });
            }
        }
    }
    Ok(warnings)
}

/// For those who look after the stores. Only an owner hears that a secret is weak.
pub async fn for_dashboard(permit: &Permit<may::Dashboard>) -> Result<Vec<Warning>> {
    let app = &permit.visit().app;
    if !permit.rights().allow(Permission::Stores) {
        return Ok(Vec::new());
    }
    let of_settings = app.settings.warnings.iter().filter(|_| permit.require_owner().is_ok());
    Ok(of_installation(app).await?.into_iter().chain(of_settings.cloned().map(Warning::Setting)).collect())
}
