use super::{
    avatars, error::Result, limits::in_memory::Attempts, mail::templates::Templates, stores::Directory,
};
use crate::{
    clock::Clock,
    config::{DatabaseUrl, Settings, StorageSettings},
    crypto::{Hasher, Keys},
    db::{self, Db, Tx},
    domain::Timestamp,
    i18n::Locales,
    outside::{PwnedPasswords, Smtp, Vies, WebhookSender, data_dir, identity::Providers},
};
use anyhow::{Context, ensure};
use std::sync::{Arc, PoisonError, RwLock};
use tokio::sync::Notify;

/// What every use case works with. Nothing in it that a second instance would need stays in this process.
pub struct App {
    pub settings: Settings,
    pub keys: Keys,
    pub locales: Locales,
    pub(in crate::service) stores: RwLock<Arc<Directory>>,
    pub(in crate::service) webhooks: WebhookSender,
    pub(in crate::service) db: Db,
    pub(in crate::service) hasher: Hasher,
    pub(in crate::service) templates: Templates,
    /// From the settings. It serves every store.
    pub(in crate::service) smtp: Option<Arc<Smtp>>,
    pub(in crate::service) pwned: Option<PwnedPasswords>,
    pub(in crate::service) vies: Vies,
    pub(in crate::service) providers: Providers,
    pub(in crate::service) outage_attempts: Attempts,
    pub(in crate::service) client_errors: Attempts,
    pub(in crate::service) avatar_turns: avatars::Turns,
    /// Saves this instance's workers the wait for their next poll.
    pub(in crate::service) work_queued: Notify,
    clock: Arc<dyn Clock>,
}

impl App {
    /// For a command, which may run without the server's fixed accounts. An error names the setting to look at.
    pub(crate) async fn assemble(settings: Settings, clock: Arc<dyn Clock>) -> anyhow::Result<Arc<Self>> {
        let locales = Locales::load()?;
        let templates = Templates::load(settings.mail.templates.as_deref(), &settings.first_store, &locales);
        let templates = templates.context("LATCHKEY_MAIL_TEMPLATES")?;
        let smtp =
            settings.mail.smtp_url.as_ref().map(|url| Smtp::new(url, settings.mail.smtp_timeout.into()));
        let smtp = smtp.transpose().context("LATCHKEY_SMTP_URL")?.map(Arc::new);
        let pwned = settings.passwords.pwned_url.as_deref().map(PwnedPasswords::new);
        let pwned = pwned.transpose().context("LATCHKEY_PWNED_PASSWORDS")?;
        let (db, keys) = open_storage(&settings.storage).await?;

        let stores = Directory::load(&mut *db.read().await?, &settings, &keys).await?;

        Ok(Arc::new(Self {
            stores: RwLock::new(stores.into()),
            vies: Vies::new(&settings.vies.url, settings.vies.timeout),
            webhooks: WebhookSender::default(),
            providers: Providers::default(),
            hasher: Hasher::start(&settings.passwords)?,
            work_queued: Notify::new(),
            outage_attempts: Attempts::default(),
            client_errors: Attempts::default(),
            avatar_turns: avatars::Turns::default(),
            settings,
            keys,
            locales,
            db,
            templates,
            smtp,
            pwned,
            clock,
        }))
    }

    pub fn now(&self) -> Timestamp {
        self.clock.now()
    }

    pub(in crate::service) fn stores(&self) -> Arc<Directory> {
        self.stores.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub async fn check_database(&self) -> Result<()> {
        db::stores::revision(&mut *self.db.read().await?).await?;
        Ok(())
    }

    pub async fn close(&self) {
        self.db.close().await;
    }

    /// Commits, and starts at once on any work that the transaction queued.
    pub(in crate::service) async fn commit(&self, tx: Tx) -> Result<()> {
        let queued = tx.has_queued_work;
        tx.commit().await?;
        if queued {
            self.work_queued.notify_waiters();
        }
        Ok(())
    }
}

pub(in crate::service) async fn open_storage(settings: &StorageSettings) -> anyhow::Result<(Db, Keys)> {
    let secret_file = settings.data_dir.join("secret");
    let secret = settings.secret.clone().map_or_else(|| data_dir::secret(&secret_file), Ok);
    let secret =
        secret.with_context(|| format!("LATCHKEY_DATA_DIR: cannot use {}", secret_file.display()))?;
    if let DatabaseUrl::Sqlite(path) = &settings.database {
        data_dir::ensure_private_file(path).with_context(|| {
            format!("LATCHKEY_DATA_DIR or LATCHKEY_DATABASE_URL: cannot use {}", path.display())
        })?;
    }
    let db = Db::open(&settings.database, settings.max_connections).await;
    let db = db.context("LATCHKEY_DATABASE_URL: cannot open the database")?;

    let keys = Keys::derive(&secret)?;
    let ours = keys.digest("installation", &[]);
    let mut tx = db.write().await?;
    let on_record = db::installation::secret_digest(&mut tx, &ours).await?;
    tx.commit().await?;
    ensure!(
        on_record == ours,
        "LATCHKEY_SECRET: this database was set up with another secret. Expected the value that the first instance had, \
         from its settings or from the file `secret` in its data folder"
    );
    Ok((db, keys))
}

/// Takes up the changes that other processes have made to the stores.
pub async fn refresh_stores(app: &App) -> anyhow::Result<()> {
    let mut conn = app.db.read().await?;
    if db::stores::revision(&mut conn).await? != app.stores().revision {
        let directory = Directory::load(&mut conn, &app.settings, &app.keys).await?;
        *app.stores.write().unwrap_or_else(PoisonError::into_inner) = directory.into();
    }
    Ok(())
}
