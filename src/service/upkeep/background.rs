//! What a server does between requests. Any number of instances may do it at once.

use crate::{
    db::{self, expired::Cutoffs},
    domain::Seconds,
    service::{
        App, Result,
        access::sessions,
        base::{
            app,
            events::webhooks::Delivery,
            mail::QueuedMail,
            queue::{self, Task},
            stores,
            vat::CheckVat,
        },
        import::{uploads::RunUpload, wrapping},
        shop::backchannel::{self, TellLogout},
    },
};
use std::{sync::Arc, time::Duration};
use tokio_util::sync::CancellationToken;

pub(in crate::service) const JOB_KINDS: [&str; 5] =
    [QueuedMail::KIND, Delivery::KIND, CheckVat::KIND, RunUpload::KIND, TellLogout::KIND];

const CLEAN_EVERY: Duration = Duration::from_secs(600);
const LOOK_FOR_FAST_HASHES_EVERY: Duration = Duration::from_secs(2);
const LOOK_FOR_ENDED_SESSIONS_EVERY: Duration = Duration::from_secs(1);
const KEEP_GIVEN_UP_JOBS: Seconds = Seconds::days(30);
const KEEP_MAILBOX_MAIL: Seconds = Seconds::days(1);

pub async fn run(app: Arc<App>, stop: CancellationToken) {
    let cleaning = async {
        loop {
            if let Err(error) = remove_expired(&app).await {
                tracing::warn!("cannot remove expired rows: {error}");
            }
            tokio::time::sleep(CLEAN_EVERY).await;
        }
    };
    let watching_stores = async {
        loop {
            tokio::time::sleep(stores::POLL_EVERY).await;
            // The queue's workers report an outage of the database.
            if let Err(error) =
                app::refresh_stores(&app).await.or_else(|error| error.downcast::<db::Error>().map(drop))
            {
                tracing::error!("cannot take up a changed store: {error:#}");
            }
        }
    };
    let wrapping = async {
        let mut newest = None;
        loop {
            // The queue's workers report an outage of the database.
            let is_early = wrapping::are_arriving(&app, &mut newest).await.unwrap_or(true);
            if is_early || !wrapping::wrap_some(&app).await.unwrap_or(false) {
                tokio::time::sleep(LOOK_FOR_FAST_HASHES_EVERY).await;
            }
        }
    };
    let watching_sessions = async {
        loop {
            let woken = app.work_queued.notified();
            // The queue's workers report an outage of the database.
            backchannel::queue_ended(&app).await.ok();
            tokio::time::timeout(LOOK_FOR_ENDED_SESSIONS_EVERY, woken).await.ok();
        }
    };
    tokio::join!(
        stop.run_until_cancelled(watching_sessions),
        queue::work::<TellLogout>(&app, &stop),
        stop.run_until_cancelled(wrapping),
        queue::work::<RunUpload>(&app, &stop),
        queue::work::<Delivery>(&app, &stop),
        stop.run_until_cancelled(watching_stores),
        queue::work::<QueuedMail>(&app, &stop),
        queue::work::<CheckVat>(&app, &stop),
        stop.run_until_cancelled(cleaning)
    );
}

/// One round of the queue's work.
pub async fn run_due_jobs(app: &Arc<App>) -> Result<()> {
    queue::drain::<QueuedMail>(app).await?;
    queue::drain::<CheckVat>(app).await?;
    queue::drain::<RunUpload>(app).await?;
    backchannel::queue_ended(app).await?;
    queue::drain::<TellLogout>(app).await?;
    queue::drain::<Delivery>(app).await
}

/// Returns when no fast hash is left.
pub async fn wrap_fast_hashes(app: &App) -> Result<()> {
    while wrapping::wrap_some(app).await? {}
    Ok(())
}

pub async fn remove_expired(app: &App) -> Result<()> {
    let now = app.now();
    let cutoffs = Cutoffs {
        expired: now,
        session_last_used: sessions::dead_if_unused_since(app, now),
        given_up_job_created: now - KEEP_GIVEN_UP_JOBS,
        mail_received: now - KEEP_MAILBOX_MAIL,
    };
    Ok(db::expired::delete(&app.db, &cutoffs).await?)
}
