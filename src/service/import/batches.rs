//! One run of an import: a thread reads the files, and their rows are written in batches.

use super::{
    files::{Files, Run, Watcher},
    reading::{Reading, Record},
    survey::Survey,
    writing::Writing,
};
use crate::{
    db::{self, Pace, Tx},
    domain::import::{Options, Part, Report},
    service::{
        Error, Result, Visit,
        base::events::{self, Action, Entry},
    },
};
use anyhow::Context;
use std::{
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};
use tokio::sync::mpsc;

/// On SQLite, a sign-in waits for the batch in hand. But each batch rewrites many index pages, so small ones are slow.
const BATCH_TIME: Duration = Duration::from_millis(90);

const ROWS_A_STEP: usize = 250;
/// What the reader may be ahead, so that a batch does not run out of rows.
const PARCELS_AHEAD: usize = 24;

pub(super) async fn carry_out(
    visit: &Visit,
    options: &Options,
    files: &Files,
    run @ Run { is_dry_run, .. }: Run,
    watcher: &mut dyn Watcher,
) -> Result<Report> {
    if !is_dry_run {
        visit.app.db.skip_ids_if_backup().await?;
    }
    let total: u64 = [Part::Customers, Part::Addresses]
        .iter()
        .filter_map(|part| files.get(*part))
        .map(|(_, source)| source.length())
        .sum();
    let (bytes_read, (sender, mut parcels)) = (Arc::new(AtomicU64::new(0)), mpsc::channel(PARCELS_AHEAD));
    let reader = {
        let (visit, options, files, bytes_read) =
            (visit.clone(), options.clone(), files.clone(), bytes_read.clone());
        tokio::task::spawn_blocking(move || {
            Reading::new(Survey { visit: &visit, options: &options, files: &files }, run, sender)?
                .run(&bytes_read)
        })
    };

    let mut writing = Writing::new(visit, is_dry_run, watcher);
    let (mut is_first, mut next_doubling, mut pace) = (true, ROWS_A_STEP as u64, Pace::default());
    while let Some(mut records) = next_step(&mut parcels).await {
        if is_dry_run && options.staff.is_none() {
            let (people, addresses) = writing.sort(records);
            writing.write(&mut *visit.app.db.read().await?, people, addresses).await?;
            writing.replaced.clear();
        } else {
            let (mut tx, started) = (visit.app.db.write_in_bulk().await?, Instant::now());
            if std::mem::take(&mut is_first) {
                let trust = if run.trusts_addresses { ", trusting its addresses" } else { "" };
                let entry = Entry::new(Action::ImportStarted).detail([options.system.name(), trust].concat());
                events::audit(visit, &mut tx, entry).await?;
            }
            loop {
                write_step(&mut writing, &mut tx, options, records).await?;
                // Never waits for the reader, which may be looking through the whole file.
                let more = started.elapsed() < BATCH_TIME && !parcels.is_empty();
                let Some(next) = (if more { next_step(&mut parcels).await } else { None }) else { break };
                records = next;
            }
            // Staff are tried out for real, and rolled back.
            if !is_dry_run {
                visit.app.commit(tx).await?;
                visit.app.db.rest_after_batch(&mut pace).await?;
                let written = writing.report.created + writing.report.addresses;
                if written >= next_doubling {
                    next_doubling = 2 * written;
                    visit.app.db.keep_pace().await?;
                }
            }
        }
        writing
            .watcher
            .progress(&writing.report, (bytes_read.load(Relaxed) as f64 / total.max(1) as f64).min(1.0));
    }
    if !is_dry_run {
        visit.app.db.settle_after_bulk(pace).await?;
    }
    let held =
        reader.await.context("reading the file")?.map_err(|cause| Error::Import(format!("{cause:#}")))?;

    let report = writing.finish(held);
    if !is_dry_run {
        let detail =
            format!("{} new, {} there already, {} refused", report.created, report.present, report.refused);
        let mut tx = visit.app.db.write().await?;
        events::audit(visit, &mut tx, Entry::new(Action::ImportFinished).detail(detail)).await?;
        visit.app.commit(tx).await?;
    }
    Ok(report)
}

async fn next_step(parcels: &mut mpsc::Receiver<Vec<Record>>) -> Option<Vec<Record>> {
    let mut records = parcels.recv().await?;
    while records.len() < ROWS_A_STEP
        && let Ok(more) = parcels.try_recv()
    {
        records.extend(more);
    }
    Some(records)
}

async fn write_step(
    writing: &mut Writing<'_>,
    tx: &mut Tx,
    options: &Options,
    records: Vec<Record>,
) -> Result<()> {
    let (people, addresses) = writing.sort(records);
    if options.staff.is_some() {
        return writing.staff(tx, people).await;
    }
    writing.write(tx, people, addresses).await?;
    for (id, uid) in std::mem::take(&mut writing.replaced) {
        events::record(
            writing.visit,
            tx,
            Some(id),
            Entry::new(Action::Deleted).detail("replaced by an import").gone(uid),
        )
        .await?;
        db::events::forget_addresses(tx, writing.visit.store().id, id).await?;
    }
    Ok(())
}
