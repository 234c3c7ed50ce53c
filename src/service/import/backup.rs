//! Copying a SQLite installation, and putting a copy back.

use crate::{
    config::{DatabaseUrl, StorageSettings},
    db::Db,
    outside::data_dir::{self, ScratchFolder},
    service::{
        access::authority::{Permit, may},
        base::{
            app::open_storage,
            events::{self, Action},
        },
    },
};
use anyhow::{Context, bail, ensure};
use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

const DATABASE: &str = "latchkey.db";
const SECRET: &str = "secret";

/// Makes `folder` a data folder of its own. Says whether the secret is in it, which it is unless the settings give it.
pub async fn back_up(permit: &Permit<may::ManageCustomers>, folder: &Path) -> anyhow::Result<bool> {
    permit.require_owner()?;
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
    File::open(&draft)?.sync_all()?;
    if storage.secret.is_none() {
        fs::copy(storage.data_dir.join(SECRET), folder.join(SECRET))?;
        File::open(folder.join(SECRET))?.sync_all()?;
    }
    fs::rename(draft, folder.join(DATABASE))?;
    let (visit, mut tx) = (permit.visit().among_staff(), permit.visit().app.db.write().await?);
    events::audit(&visit, &mut tx, Action::BackupMade.into()).await?;
    visit.app.commit(tx).await?;
    Ok(storage.secret.is_none())
}

/// Writes a backup's folder as one zip file.
pub(super) fn pack(folder: &Path, archive: &File) -> anyhow::Result<()> {
    let mut zip = ZipWriter::new(archive);
    for name in [DATABASE, SECRET].into_iter().filter(|name| folder.join(name).exists()) {
        let mut file = File::open(folder.join(name))?;
        let options = SimpleFileOptions::default().compression_level(Some(1)).unix_permissions(0o600);
        zip.start_file(name, options.large_file(file.metadata()?.len() > u64::from(u32::MAX / 2)))?;
        io::copy(&mut file, &mut zip)?;
    }
    Ok(zip.finish().map(drop)?)
}

/// Takes only the two files that a backup has, whatever else the archive names.
fn unpack(archive: &Path, folder: &Path) -> anyhow::Result<()> {
    let mut zip = ZipArchive::new(File::open(archive)?)?;
    ensure!(zip.index_for_name(DATABASE).is_some(), "it has no {DATABASE}");
    for name in [DATABASE, SECRET] {
        if zip.index_for_name(name).is_some() {
            data_dir::ensure_private_file(&folder.join(name))?;
            io::copy(&mut zip.by_name(name)?, &mut File::create(folder.join(name))?)?;
        }
    }
    Ok(())
}

fn is_zip(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"PK"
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
    let unpacked = ScratchFolder(beside(live, "unpacking"));
    let backup = if is_zip(backup) {
        unpack(backup, &unpacked.0)
            .with_context(|| format!("{} is damaged, or no backup", backup.display()))?;
        &unpacked.0
    } else {
        backup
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

    let drafts = ScratchFolder(beside(live, "restoring"));
    put_in_place(storage, live, [&source, &secret], &drafts.0).await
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
