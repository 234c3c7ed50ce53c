//! The export and the backup as files for a browser. Each is written whole first, so that a failure cannot pass for a short file.

use super::{backup, export};
use crate::{
    config::DatabaseUrl,
    crypto::random,
    outside::data_dir::{self, ScratchFolder},
    service::{
        App, Conflict, Result,
        access::authority::{Permit, may},
    },
};
use anyhow::Context;
use std::{fs::File, io::BufWriter};

pub struct Download {
    pub name: String,
    pub media_type: &'static str,
    /// It has no name on the disk.
    pub file: File,
}

/// An instance on PostgreSQL may have no data folder.
fn scratch_file(app: &App) -> Result<File> {
    let file = data_dir::scratch_file(&app.settings.storage.data_dir)
        .or_else(|_| data_dir::scratch_file(&std::env::temp_dir()));
    Ok(file.context("cannot make a file for a download")?)
}

pub async fn customers(permit: &Permit<may::ManageCustomers>, with_hashes: bool) -> Result<Download> {
    if with_hashes {
        permit.require_owner()?;
    }
    permit.require_fresh()?;
    let (visit, file) = (permit.visit(), scratch_file(&permit.visit().app)?);
    export::write(permit, with_hashes, BufWriter::new(&file)).await?;
    let name = format!("customers-{}-{}.csv", visit.store().code, visit.now().date());
    Ok(Download { name, media_type: "text/csv; charset=utf-8", file })
}

/// Whether there can be a backup, and if so, whether the master secret is in it.
pub fn backup_has_secret(app: &App) -> Option<bool> {
    let storage = &app.settings.storage;
    matches!(storage.database, DatabaseUrl::Sqlite(_)).then_some(storage.secret.is_none())
}

pub async fn backup(permit: &Permit<may::ManageCustomers>) -> Result<Download> {
    permit.require_owner()?;
    permit.require_fresh()?;
    let app = &permit.visit().app;
    let DatabaseUrl::Sqlite(live) = &app.settings.storage.database else {
        return Err(Conflict::NoBackupOfPostgres.into());
    };
    let (folder, file) =
        (ScratchFolder(live.with_file_name(format!("download-{}", random::id()))), scratch_file(app)?);
    backup::back_up(permit, &folder.0).await?;
    let packing = tokio::task::spawn_blocking(move || backup::pack(&folder.0, &file).map(|()| file));
    let file = packing.await.context("packing a backup failed")??;
    Ok(Download {
        name: format!("latchkey-backup-{}.zip", permit.visit().now().date()),
        media_type: "application/zip",
        file,
    })
}
