//! An import from the staff pages: its files wait in the database, encrypted, for a preview and then for the real run.

use super::{
    batches::carry_out,
    files::{Files, Run, Watcher},
};
use crate::{
    db::{self, Tx, jobs::Job},
    domain::{
        Actor, CustomerId, Permission, Provider, Seconds,
        import::{Options, Part, Remark, Report},
        named,
    },
    outside::table::Source,
    service::{
        Error, Result, Visit,
        access::authority::{Permit, may},
        base::{
            events::{self, Action, Entry},
            queue::{self, Failure, Task},
        },
    },
};
use anyhow::Context;
use serde::{Deserialize, Serialize};
use std::{net::IpAddr, time::Duration};
use tokio::sync::watch;

const KEPT_FOR: Seconds = Seconds::days(1);
pub const MAX_REMARKS: usize = 200;

type Importer = Permit<may::ManageCustomers>;

named! {
    Stage {
        Previewing = "previewing",
        Previewed = "previewed",
        Importing = "importing",
        Done = "done",
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Progress {
    pub report: Report,
    pub percent: u8,
    /// The first ones.
    pub remarks: Vec<Remark>,
    /// Why the files cannot be read at all.
    pub failure: Option<String>,
}

impl Watcher for watch::Sender<Progress> {
    fn remark(&mut self, remark: Remark) {
        self.send_modify(|progress| {
            // Warnings must not crowd out the refusals.
            if progress.remarks.iter().filter(|kept| kept.is_refusal == remark.is_refusal).count()
                < MAX_REMARKS / 2
            {
                progress.remarks.push(remark);
            }
        });
    }

    fn progress(&mut self, report: &Report, done: f64) {
        self.send_modify(|progress| {
            (progress.report, progress.percent) = (report.clone(), (done * 100.0) as u8)
        });
    }
}

/// What the upload's form said.
#[derive(Serialize, Deserialize)]
struct Choices {
    #[serde(flatten)]
    options: Options,
    #[serde(default)]
    trusts_addresses: bool,
}

#[derive(Serialize, Deserialize)]
pub(in crate::service) struct RunUpload {
    upload: i64,
    is_dry_run: bool,
    #[serde(default)]
    takes_proofs: bool,
    staff: i64,
    provider: Provider,
    address: IpAddr,
}

async fn queue_run(importer: &Importer, tx: &mut Tx, upload: i64, is_dry_run: bool) -> Result<()> {
    let Some(Actor::Staff { id, provider, .. }) = importer.visit().actor else {
        return Err(Error::Forbidden);
    };
    queue::push(
        importer.visit(),
        tx,
        None,
        &RunUpload {
            upload,
            is_dry_run,
            takes_proofs: importer.rights().allow(Permission::Owners),
            staff: id.0,
            provider,
            address: importer.visit().address,
        },
        Some(KEPT_FOR),
    )
    .await
}

/// Stores the files, and begins the preview. Staff accounts are imported only from the shell.
pub async fn begin(importer: &Importer, options: Options, files: Vec<(Part, Vec<u8>)>) -> Result<i64> {
    begin_trusting(importer, options, false, files).await
}

/// Only an owner may say that the old shop had confirmed its customers' e-mail addresses.
pub(crate) async fn begin_trusting(
    importer: &Importer,
    options: Options,
    trusts_addresses: bool,
    files: Vec<(Part, Vec<u8>)>,
) -> Result<i64> {
    if trusts_addresses && !importer.rights().allow(Permission::Owners) {
        return Err(Error::Forbidden);
    }
    let (keys, system) = (&importer.visit().app.keys, options.system);
    let choices = Choices { options: Options { staff: None, ..options }, trusts_addresses };
    let files = files
        .into_iter()
        .map(|(part, bytes)| Ok((part, keys.seal_bytes("upload", bytes)?)))
        .collect::<Result<Vec<_>>>()?;
    let mut tx = importer.visit().app.db.write().await?;
    let id = db::uploads::insert(
        &mut tx,
        importer.visit().store().id,
        Stage::Previewing.name(),
        &keys.seal("upload", &choices)?,
        importer.visit().now() + KEPT_FOR,
    )
    .await?;
    for (part, sealed) in files {
        db::uploads::insert_file(&mut tx, id, part.name(), sealed).await?;
    }
    queue_run(importer, &mut tx, id, true).await?;
    events::audit(importer.visit(), &mut tx, Entry::on(id, Action::ImportUploaded).detail(system.name()))
        .await?;
    importer.visit().app.commit(tx).await.map(|()| id)
}

/// With the importer at the upload's store.
pub async fn get(importer: &Importer, id: i64) -> Result<(Importer, Stage, Progress)> {
    let upload = db::uploads::by_id(&mut *importer.visit().app.db.read().await?, id, importer.visit().now())
        .await?
        .ok_or(Error::NotFound)?;
    let progress = upload
        .sealed_report
        .and_then(|sealed| importer.visit().app.keys.open("upload", &sealed))
        .unwrap_or_default();
    Ok((importer.at(upload.store)?, Stage::named(&upload.stage).ok_or(Error::NotFound)?, progress))
}

/// Pressing the button twice starts it once.
pub async fn confirm(importer: &Importer, id: i64) -> Result<()> {
    let (importer, ..) = get(importer, id).await?;
    // A file can set passwords.
    importer.require_proof()?;
    let mut tx = importer.visit().app.db.write().await?;
    if db::uploads::advance(&mut tx, id, [Stage::Previewed.name(), Stage::Importing.name()], None).await? {
        queue_run(&importer, &mut tx, id, false).await?;
    }
    importer.visit().app.commit(tx).await
}

/// An import that is running goes on.
pub async fn discard(importer: &Importer, id: i64) -> Result<()> {
    get(importer, id).await?;
    let mut tx = importer.visit().app.db.write().await?;
    db::uploads::delete(&mut tx, id).await?;
    importer.visit().app.commit(tx).await
}

impl RunUpload {
    async fn load(&self, visit: &Visit) -> Result<Option<(Choices, Files)>> {
        let (keys, mut conn) = (&visit.app.keys, visit.app.db.read().await?);
        let Some(upload) = db::uploads::by_id(&mut conn, self.upload, visit.now()).await? else {
            return Ok(None);
        };
        let open = |(name, sealed): (String, Vec<u8>)| {
            Some((
                Part::named(&name)?,
                format!("the {name}"),
                Source::Bytes(keys.open_bytes("upload", sealed)?.into()),
            ))
        };
        let files = db::uploads::files(&mut conn, self.upload)
            .await?
            .into_iter()
            .map(open)
            .collect::<Option<Vec<_>>>();
        let (options, files) = keys
            .open("upload", &upload.sealed_options)
            .zip(files)
            .context("an upload cannot be decrypted")?;
        Ok((!files.is_empty()).then_some((options, Files(files))))
    }

    async fn save(&self, visit: &Visit, progress: &Progress, is_finished: bool) -> Result<()> {
        let (during, after) = if self.is_dry_run {
            (Stage::Previewing, Stage::Previewed)
        } else {
            (Stage::Importing, Stage::Done)
        };
        let (sealed, mut tx) = (visit.app.keys.seal("upload", progress)?, visit.app.db.write().await?);
        db::uploads::advance(
            &mut tx,
            self.upload,
            [during.name(), if is_finished { after } else { during }.name()],
            Some(&sealed),
        )
        .await?;
        // They hold hashes, and customers who may ask to be deleted.
        if is_finished && (!self.is_dry_run || progress.failure.is_some()) {
            db::uploads::delete_files(&mut tx, self.upload).await?;
        }
        visit.app.commit(tx).await
    }
}

impl Task for RunUpload {
    const KIND: &'static str = "import";
    const PARALLEL: usize = 1;

    async fn run(&self, visit: &Visit, _: &Job) -> Result<(), Failure> {
        let mut visit =
            visit.acting(Actor::Staff { id: CustomerId(self.staff), provider: self.provider, api_key: None });
        visit.address = self.address;
        let Some((Choices { options, trusts_addresses }, files)) = self.load(&visit).await? else {
            return Ok(());
        };
        let run = Run { is_dry_run: self.is_dry_run, takes_proofs: self.takes_proofs, trusts_addresses };
        let (mut watcher, latest) = watch::channel(Progress::default());
        let showing = async {
            loop {
                tokio::time::sleep(Duration::from_secs(1)).await;
                let progress = latest.borrow().clone();
                // The page is only late if this fails.
                drop(self.save(&visit, &progress, false).await);
            }
        };
        let outcome = tokio::select! {
            outcome = carry_out(&visit, &options, &files, run, &mut watcher) => outcome,
            never = showing => never,
        };
        let mut progress = latest.borrow().clone();
        match outcome {
            Ok(report) => progress.report = report,
            Err(Error::Import(cause)) => progress.failure = Some(cause),
            Err(error) => return Err(error.into()),
        }
        Ok(self.save(&visit, &progress, true).await?)
    }
}
