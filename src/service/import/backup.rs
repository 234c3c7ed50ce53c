//! Copying a SQLite installation, and putting a copy back.

use crate::{
    config::{DatabaseUrl, StorageSettings},
    db::Db,
    outside::data_dir,
    service::{
        access::authority::{Permit, may},
        base::app::open_storage,
    },
};
use anyhow::{Context, bail, ensure};
use std::{
    fs,
    path::{Path, PathBuf},
};

const DATABASE: &str = "latchkey.db";
const SECRET: &str = "secret";

/// Makes `folder` a data folder of its own. Says whether the secret is in it, which it is unless the settings give it.
pub async fn back_up(permit: &Permit<may::ManageCustomers>, folder: &Path) -> anyhow::Result<bool> {
    let storage = &permit.visit().app.settings.storage;
    if !matches!(storage.database, DatabaseUrl::Sqlite(_)) {
        bail!(
            "this installation is on PostgreSQL; use pg_dump, and keep LATCHKEY_SECRET or the file `secret` with the dump"
        );
    }
    ensure!(
        !folder.is_file() && folder.read_dir().map_or(true, |mut entries| entries.next().is_none()),
        "{} must be a new or an empty folder",
        folder.display()
    );
    // Under another name until it is whole, so that a copy that was cut short is never taken for a backup.
    let draft = folder.join("unfinished");
    data_dir::ensure_private_file(&draft).with_context(|| format!("cannot write to {}", folder.display()))?;
    permit.visit().app.db.copy_into(draft.to_str().context("the folder's name is not UTF-8")?).await?;
    fs::File::open(&draft)?.sync_all()?;
    if storage.secret.is_none() {
        fs::copy(storage.data_dir.join(SECRET), folder.join(SECRET))?;
        fs::File::open(folder.join(SECRET))?.sync_all()?;
    }
    fs::rename(draft, folder.join(DATABASE))?;
    Ok(storage.secret.is_none())
}

pub(crate) struct Restored {
    pub next_id: i64,
    /// Where the installation that was there before has been moved.
    pub replaced: Option<PathBuf>,
}

/// Puts a backup in place of the installation, which stays untouched until the copy has proven to open.
pub(crate) async fn restore(storage: &StorageSettings, backup: &Path) -> anyhow::Result<Restored> {
    let DatabaseUrl::Sqlite(live) = &storage.database else {
        bail!(
            "this installation is on PostgreSQL; use pg_restore, and then run `latchkey restore` without a folder"
        );
    };
    let (source, secret) = if backup.is_dir() {
        (backup.join(DATABASE), backup.join(SECRET))
    } else {
        (backup.to_owned(), backup.with_file_name(SECRET))
    };
    ensure!(
        source.is_file(),
        "there is no backup at {}; name a folder that `latchkey backup` made",
        backup.display()
    );
    ensure!(
        source.canonicalize().ok() != live.canonicalize().ok(),
        "that is the installation itself, and not a backup"
    );
    let secret = if secret.is_file() { secret } else { storage.data_dir.join(SECRET) };
    ensure!(
        storage.secret.is_some() || secret.is_file(),
        "the backup has no file `secret`; set the LATCHKEY_SECRET that it was made with"
    );

    let drafts = beside(live, "restoring");
    let outcome = put_in_place(storage, live, [&source, &secret], &drafts).await;
    drop(fs::remove_dir_all(drafts));
    outcome
}

fn beside(file: &Path, name: &str) -> PathBuf {
    file.with_file_name(format!("{name}-{}", &crate::crypto::random::id()[..8]))
}

/// SQLite's log belongs to its database, wherever that goes.
fn with_log(database: &Path) -> [PathBuf; 3] {
    ["", "-wal", "-shm"].map(|ending| format!("{}{ending}", database.display()).into())
}

async fn put_in_place(
    storage: &StorageSettings,
    live: &Path,
    [source, secret]: [&Path; 2],
    drafts: &Path,
) -> anyhow::Result<Restored> {
    let draft = drafts.join(DATABASE);
    let own_secret = storage.secret.is_none().then(|| (secret.to_owned(), drafts.join(SECRET)));
    for (from, to) in with_log(source)
        .into_iter()
        .zip(with_log(&draft))
        .take(2)
        .chain(own_secret)
        .filter(|(from, _)| from.exists())
    {
        data_dir::copy_private(&from, &to).with_context(|| format!("cannot copy {}", from.display()))?;
    }
    ensure!(
        Db::is_sound(&draft).await.unwrap_or(false),
        "{} is damaged, or no database of Latchkey's",
        source.display()
    );
    let settings = StorageSettings {
        data_dir: drafts.to_owned(),
        database: DatabaseUrl::Sqlite(draft.clone()),
        secret: storage.secret.clone(),
        max_connections: 1,
    };
    let (db, _) = open_storage(&settings).await.context("the backup does not open")?;

    // A damaged database may be the reason for the restore.
    let last_id = if live.exists() { Db::detach(live).await.unwrap_or(Some(0)) } else { Some(0) };
    let next_id = match last_id {
        Some(last_id) => Some(db.skip_ids(last_id).await?),
        None => None,
    };
    db.close().await;
    let next_id = next_id.context("the server is running; stop it first")?;

    let (replaced, live_secret) =
        (live.exists().then(|| beside(live, "replaced")), storage.data_dir.join(SECRET));
    if let Some(folder) = &replaced {
        if live_secret.exists() {
            data_dir::copy_private(&live_secret, &folder.join(SECRET))?;
        }
        data_dir::ensure_private_file(&folder.join(DATABASE))?;
        for (from, to) in
            with_log(live).into_iter().zip(with_log(&folder.join(DATABASE))).filter(|(from, _)| from.exists())
        {
            fs::rename(from, to)?;
        }
    }
    if storage.secret.is_none() {
        data_dir::copy_private(&drafts.join(SECRET), &live_secret)?;
    }
    // The log first, so that one left by a lost database is never applied to this one.
    for (from, to) in with_log(&draft).into_iter().zip(with_log(live)).rev() {
        drop(fs::remove_file(&to));
        if from.exists() {
            fs::rename(from, to)?;
        }
    }
    Ok(Restored { next_id, replaced })
}

/// For a database that was restored by other means. Returns the next id.
pub(crate) async fn skip_ids(permit: &Permit<may::ManageCustomers>) -> anyhow::Result<i64> {
    Ok(permit.visit().app.db.skip_ids(0).await?)
}
