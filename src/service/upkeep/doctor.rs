//! Checks an installation, and everything that its settings point to. It sends no mail and signs nobody in.

use super::warnings::{self, Warning};
use crate::{
    clock::Clock,
    config::{DatabaseUrl, MailSettings, Settings, StorageSettings},
    crypto::random,
    domain::{OpenIdProvider, Password, Protocol},
    outside::{
        Smtp,
        identity::{facebook, openid::OpenId},
    },
    service::{App, shop::instructions},
};
use secrecy::SecretString;
use std::{
    path::PathBuf,
    sync::Arc,
    time::{Duration, Instant},
};
use tokio::task::JoinSet;

pub enum Verdict {
    Fine(String),
    Unwise(String),
    Broken(String),
}

type Report<'a> = &'a mut dyn FnMut(&str, Verdict);

fn judged<T>(
    outcome: std::result::Result<T, impl std::fmt::Display>,
    fine: impl FnOnce(T) -> String,
) -> Verdict {
    outcome.map_or_else(|error| Verdict::Broken(format!("{error:#}")), |found| Verdict::Fine(fine(found)))
}

pub async fn examine(mut settings: Settings, clock: Arc<dyn Clock>, report: Report<'_>) {
    report("settings", Verdict::Fine("every key is known, and every value valid".into()));
    for warning in &settings.warnings {
        report("settings", Verdict::Unwise(warning.clone()));
    }
    if let Some(url) = &settings.mail.smtp_url {
        report("mail", mail(url, &settings.mail).await);
    }
    let scratch = stand_in_for_missing_database(&mut settings.storage, report);
    examine_started(settings, clock, scratch.is_none(), report).await;
    drop(scratch.map(std::fs::remove_dir_all));
}

/// A folder beside the missing one, so that the other checks can run and nothing is left behind.
fn stand_in_for_missing_database(storage: &mut StorageSettings, report: Report<'_>) -> Option<PathBuf> {
    let DatabaseUrl::Sqlite(path) = &storage.database else { return None };
    let path = std::path::absolute(path).ok().filter(|path| !path.exists())?;
    let scratch =
        path.ancestors().find(|folder| folder.exists())?.join(format!(".latchkey-{}", random::id()));
    report(
        "database",
        Verdict::Unwise(format!(
            "there is none at {} yet; if you have one, run this in the server's folder",
            path.display()
        )),
    );
    (storage.data_dir, storage.database) =
        (scratch.clone(), DatabaseUrl::Sqlite(scratch.join("latchkey.db")));
    Some(scratch)
}

async fn examine_started(settings: Settings, clock: Arc<dyn Clock>, has_database: bool, report: Report<'_>) {
    let app = match App::assemble(settings, clock).await {
        Ok(app) => app,
        Err(error) => return report("start", Verdict::Broken(format!("{error:#}"))),
    };
    if has_database {
        let product = app.db.product();
        report(
            "database",
            judged(app.db.write().await, |_| format!("{product} is migrated, and its secret matches")),
        );
    }
    let mut warnings = warnings::of_installation(&app).await.unwrap_or_else(|error| {
        report("database", Verdict::Broken(error.to_string()));
        Vec::new()
    });
    warnings.retain(|warning| has_database || *warning != Warning::NoOwner);
    for (subject, words) in warnings.iter().map(in_words) {
        report(&subject, Verdict::Unwise(words));
    }
    report("passwords", judged(hash_rate(&app).await, |rate| format!("{rate:.1} hashes a second")));
    if let Some(pwned) = &app.pwned {
        let asked = async { pwned.has_seen(&sample_password()?).await };
        report("Pwned Passwords", judged(asked.await, |_| "it answers".into()));
    }
    stores(&app, report).await;
    if let Some(sso) = &app.settings.staff.sso {
        report("single sign-on", provider(&app, &sso.provider).await);
    }
    app.close().await;
}

async fn mail(url: &SecretString, settings: &MailSettings) -> Verdict {
    let tried = async { anyhow::Ok(Smtp::new(url, settings.smtp_timeout.into())?.check().await?) };
    judged(tried.await, |()| "the SMTP server lets us in; `latchkey mail test` tries a delivery".into())
}

/// Its subject, and what is unwise about it.
fn in_words(warning: &Warning) -> (String, String) {
    match warning {
        Warning::Setting(words) => ("settings".into(), words.clone()),
        Warning::NoMailServer => {
            ("mail".into(), "LATCHKEY_SMTP_URL is not set, so mail goes to the local mailbox only".into())
        }
        Warning::MailIsFailing => {
            ("mail".into(), "some has failed and will be tried again; see /admin/queue".into())
        }
        Warning::NoOwner => ("staff".into(), "there is no owner; `latchkey staff add` prints a link".into()),
        Warning::GivenUp { kind, count } => {
            ("queue".into(), format!("{count} given up of the kind {kind}; see /admin/queue"))
        }
        Warning::NotHttps { store, url } => (
            format!("store {store}"),
            format!("{url} is not https, so passwords and cookies travel unencrypted"),
        ),
        Warning::NoTrustedProxy { store } => (
            format!("store {store}"),
            "LATCHKEY_TRUSTED_PROXIES is not set, so all visitors share the proxy's limits".into(),
        ),
        Warning::UnprovenAddresses { store, client } => {
            (format!("store {store}, client {client}"), instructions::UNPROVEN_WARNING.to_owned())
        }
    }
}

fn sample_password() -> anyhow::Result<Password> {
    Password::parse("a sample").map_err(|problem| anyhow::anyhow!(problem.code()))
}

/// With every worker busy: the most sign-ins that this machine can take.
async fn hash_rate(app: &Arc<App>) -> anyhow::Result<f64> {
    let mut workers = JoinSet::new();
    for _ in 0..app.settings.passwords.workers.min(app.settings.passwords.queue) {
        let (app, password) = (app.clone(), sample_password()?);
        workers.spawn(async move {
            // The first hash also fetches its memory.
            app.hasher.hash(&password).await?;
            let (started, mut count) = (Instant::now(), 0.0);
            while started.elapsed() < Duration::from_secs(1) {
                app.hasher.hash(&password).await?;
                count += 1.0;
            }
            anyhow::Ok(count / started.elapsed().as_secs_f64())
        });
    }
    workers.join_all().await.into_iter().sum()
}

async fn stores(app: &App, report: Report<'_>) {
    for tenant in app.stores().all() {
        let (store, subject) = (&tenant.store, format!("store {}", tenant.store.code));
        if store.url.is_https() && !app.settings.server.trusted_proxies.is_empty() {
            report(&subject, Verdict::Fine(store.url.as_str().to_owned()));
        }
        if let Some(url) = store.mail.smtp_url.as_ref().filter(|_| app.smtp.is_none()) {
            report(&format!("{subject}, mail"), mail(url, &app.settings.mail).await);
        }
        for social in &store.social {
            let verdict = match &social.protocol {
                Protocol::OpenId(settings) => provider(app, settings).await,
                Protocol::Facebook(settings) => {
                    match facebook::check(app.providers.errand(app.now()), settings).await {
                        Ok(()) => Verdict::Fine("it accepts the app's id and secret".into()),
                        Err(cause) => Verdict::Broken(format!("{cause:#}")),
                    }
                }
            };
            report(&format!("{subject}, {}", social.label), verdict);
        }
    }
}

async fn provider(app: &App, settings: &OpenIdProvider) -> Verdict {
    let tried =
        async { OpenId::discover(app.providers.errand(app.now()), settings).await?.check_keys().await };
    judged(tried.await.map_err(|trouble| trouble.cause), |()| {
        "discovery and keys answer; only a sign-in tries the client's secret".into()
    })
}
