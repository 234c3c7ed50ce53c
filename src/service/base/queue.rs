//! The durable queue. A job is stored with its cause, and done at least once by one worker at a time.

use super::{
    app::App,
    error::{Error, Result},
    visit::Visit,
};
use crate::{
    db::{
        self, Tx,
        jobs::{Job, NewJob},
    },
    domain::{CustomerId, Seconds, Timestamp},
};
use serde::{Serialize, de::DeserializeOwned};
use std::{sync::Arc, time::Duration};
use tokio::task::JoinSet;
use tokio_util::sync::CancellationToken;

/// How long a dead worker keeps a job from the others. A live one renews its hold.
const HOLD: Seconds = Seconds(20);
const RENEW_HOLD_EVERY: Duration = Duration::from_secs(5);
const POLL_EVERY: Duration = Duration::from_secs(1);
/// Seconds before each retry. The last repeats.
const BACK_OFF: [u32; 12] = [2, 4, 8, 10, 15, 20, 25, 30, 60, 60, 120, 300];
const GIVE_UP_AFTER: Seconds = Seconds::days(7);

/// One kind of job. Its fields are stored, encrypted, and must stay readable by later releases.
pub trait Task: Serialize + DeserializeOwned + Send + Sync + 'static {
    const KIND: &'static str;
    /// How many run at once on an instance. Each kind has its own, so that one slow service holds up no other.
    const PARALLEL: usize = 8;

    fn run(&self, visit: &Visit, job: &Job) -> impl Future<Output = Result<(), Failure>> + Send;
}

pub enum Failure {
    Retry(String),
    GiveUp(String),
}

impl From<db::Error> for Failure {
    fn from(error: db::Error) -> Self {
        Self::Retry(error.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Retry(error.to_string())
    }
}

pub async fn push<T: Task>(
    visit: &Visit,
    tx: &mut Tx,
    customer: Option<CustomerId>,
    task: &T,
    lifetime: Option<Seconds>,
) -> Result<()> {
    let now = visit.now();
    let sealed_payload = visit.app.keys.seal(T::KIND, task)?;
    let job = NewJob {
        customer,
        kind: T::KIND,
        sealed_payload,
        now,
        expires_at: lifetime.map(|lifetime| now + lifetime),
    };
    tx.has_queued_work = true;
    Ok(db::jobs::insert(tx, visit.store().id, job).await?)
}

/// Works until told to stop, then finishes the jobs in hand.
pub async fn work<T: Task>(app: &Arc<App>, stop: &CancellationToken) {
    let mut running = JoinSet::new();
    while !stop.is_cancelled() {
        let queued = app.work_queued.notified();
        if let Err(error) = start_due::<T>(app, &mut running).await {
            tracing::warn!(kind = T::KIND, "cannot read the queue: {error}");
        }
        tokio::select! {
            () = queued => {}
            () = tokio::time::sleep(POLL_EVERY) => {}
            () = stop.cancelled() => {}
            Some(_) = running.join_next() => {}
        }
    }
    while running.join_next().await.is_some() {}
}

/// Does what is due now, and returns.
pub async fn drain<T: Task>(app: &Arc<App>) -> Result<()> {
    let mut running = JoinSet::new();
    loop {
        start_due::<T>(app, &mut running).await?;
        if running.join_next().await.is_none() {
            return Ok(());
        }
    }
}

async fn start_due<T: Task>(app: &Arc<App>, running: &mut JoinSet<()>) -> Result<()> {
    while running.len() < T::PARALLEL {
        let now = app.now();
        let Some(id) = db::jobs::next_due(&mut *app.db.read().await?, T::KIND, now).await? else { break };
        let mut tx = app.db.write().await?;
        let claimed = db::jobs::claim(&mut tx, id, now, now + HOLD).await?;
        tx.commit().await?;
        if let Some(job) = claimed {
            let app = app.clone();
            running.spawn(async move {
                let recorded = match job.expires_at.filter(|expires_at| *expires_at <= app.now()) {
                    Some(_) => lapse(&app, T::KIND, &job).await,
                    None => settle(&app, T::KIND, &job, attempt::<T>(&app, &job).await).await,
                };
                if let Err(error) = recorded {
                    tracing::warn!(
                        kind = T::KIND,
                        job = job.id,
                        "cannot record the outcome, so the job will run again: {error}"
                    );
                }
            });
        }
    }
    Ok(())
}

async fn lapse(app: &App, kind: &str, job: &Job) -> db::Result<()> {
    tracing::warn!(kind, job = job.id, "dropped, because it expired before it could be done");
    let mut tx = app.db.write().await?;
    db::jobs::lapse(&mut tx, job).await?;
    tx.commit().await
}

async fn attempt<T: Task>(app: &Arc<App>, job: &Job) -> Result<(), Failure> {
    let task: T = app
        .keys
        .open(T::KIND, &job.sealed_payload)
        .ok_or_else(|| Failure::GiveUp("it cannot be decrypted".to_owned()))?;
    let keep_hold = async {
        loop {
            tokio::time::sleep(RENEW_HOLD_EVERY).await;
            if let Err(error) = reschedule(app, job, Some(app.now() + HOLD), None).await {
                tracing::warn!(kind = T::KIND, job = job.id, "cannot renew the hold: {error}");
            }
        }
    };
    let visit =
        Visit::for_job(app, job.store).ok_or_else(|| Failure::Retry("its store is too new".to_owned()))?;
    tokio::select! {
        outcome = task.run(&visit, job) => outcome,
        never = keep_hold => never,
    }
}

async fn settle(app: &App, kind: &str, job: &Job, outcome: Result<(), Failure>) -> db::Result<()> {
    match outcome {
        Ok(()) => {
            let mut tx = app.db.write().await?;
            db::jobs::delete(&mut tx, job).await?;
            tx.commit().await
        }
        Err(Failure::Retry(reason)) if app.now() < job.created_at + GIVE_UP_AFTER => {
            let [.., longest] = BACK_OFF;
            let delay = usize::try_from(job.attempts - 1)
                .ok()
                .and_then(|retries| BACK_OFF.get(retries))
                .unwrap_or(&longest);
            tracing::warn!(kind, job = job.id, "trying again in {delay} seconds: {reason}");
            reschedule(app, job, Some(app.now() + Seconds(*delay)), Some(&reason)).await
        }
        Err(Failure::Retry(reason) | Failure::GiveUp(reason)) => {
            tracing::error!(kind, job = job.id, "given up: {reason}");
            reschedule(app, job, None, Some(&reason)).await
        }
    }
}

async fn reschedule(app: &App, job: &Job, run_at: Option<Timestamp>, error: Option<&str>) -> db::Result<()> {
    let mut tx = app.db.write().await?;
    db::jobs::reschedule(&mut tx, job, run_at, error).await?;
    tx.commit().await
}
