//! One run of an import: a thread reads the files, and their rows are written in batches.

use super::{
    files::{Files, Watcher},
    reading::{Reading, Record},
    writing::Writing,
};
use crate::{
    db::{self, Tx},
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

/// Sign-ins wait for a batch on SQLite, and its rows are in memory. But each batch rewrites many index pages, so small ones are slow.
const BATCH_TIME: Duration = Duration::from_millis(600);

const ROWS_A_STEP: usize = 1000;

/// After each batch, so that waiting writers get their turn.
const PAUSE: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub is_dry_run: bool,
    /// Whether the file may say that an address is proven. Whoever may say so can pose to the shop as any address's holder.
    pub takes_proofs: bool,
}

pub(super) async fn carry_out(
    visit: &Visit,
    options: &Options,
    files: &Files,
    Run { is_dry_run, takes_proofs }: Run,
    watcher: &mut dyn Watcher,
) -> Result<Report> {
    let total: u64 = [Part::Customers, Part::Addresses]
        .iter()
        .filter_map(|part| files.get(*part))
        .map(|(_, source)| source.length())
        .sum();
    let (bytes_read, (sender, mut parcels)) = (Arc::new(AtomicU64::new(0)), mpsc::channel(8));
    let reader = {
        let (visit, options, files, bytes_read) =
            (visit.clone(), options.clone(), files.clone(), bytes_read.clone());
        tokio::task::spawn_blocking(move || {
            Reading::new(&visit, &options, &files, takes_proofs, sender)?.run(&bytes_read)
        })
    };

    let mut writing = Writing::new(visit, is_dry_run, watcher);
    let (mut is_first, mut next_doubling) = (true, ROWS_A_STEP as u64);
    while let Some(mut records) = next_step(&mut parcels).await {
        if is_dry_run && options.staff.is_none() {
            let (people, addresses) = writing.sort(records);
            writing.write(&mut *visit.app.db.read().await?, people, addresses).await?;
            writing.replaced.clear();
        } else {
            let (mut tx, started) = (visit.app.db.write_in_bulk().await?, Instant::now());
            if std::mem::take(&mut is_first) {
                events::audit(
                    visit,
                    &mut tx,
                    Entry::new(Action::ImportStarted).detail(options.system.name()),
                )
                .await?;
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
                tokio::time::sleep(PAUSE).await;
                let written = writing.report.created + writing.report.addresses;
                if written >= next_doubling {
                    next_doubling = 2 * written;
                    visit.app.db.keep_pace(writing.report.created).await?;
                }
            }
        }
        writing
            .watcher
            .progress(&writing.report, (bytes_read.load(Relaxed) as f64 / total.max(1) as f64).min(1.0));
    }
    if !is_dry_run {
        visit.app.db.settle_after_bulk().await?;
    }
    reader.await.context("reading the file")?.map_err(|cause| Error::Import(format!("{cause:#}")))?;

    let report = writing.report;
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
    for id in std::mem::take(&mut writing.replaced) {
        events::record(
            writing.visit,
            tx,
            Some(id),
            Entry::new(Action::Deleted).detail("replaced by an import"),
        )
        .await?;
        db::events::forget_addresses(tx, writing.visit.store().id, id).await?;
    }
    Ok(())
}
