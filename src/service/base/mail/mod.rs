//! Mail: what it says, how it looks, and where it goes.

mod letter;
pub mod mailbox;
mod news;
pub(super) mod templates;

pub(in crate::service) use {
    letter::Letter,
    news::{Changes, News, Ways},
};

use super::{
    error::Result,
    queue::{self, Failure, Task},
    visit::Visit,
};
use crate::{
    crypto::Digest,
    db::{self, Tx, jobs::Job, proofs::Proof},
    domain::{Customer, Email},
    outside::{Mail, SmtpError},
};
use anyhow::Context;
use letter::Envelope;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(in crate::service) struct QueuedMail {
    mail: Mail,
    /// The digest of the code or link in it.
    proof: Option<String>,
}

pub(in crate::service) async fn queue(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    letter: Letter,
) -> Result<()> {
    queue_with(visit, tx, customer, &customer.email, letter, None).await
}

/// For a letter that carries a proof, and is of no use without it.
pub(in crate::service) async fn queue_with(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    to: &Email,
    letter: Letter,
    proof: Option<Proof>,
) -> Result<()> {
    let text = visit.text_for(customer);
    let is_proven = customer.email_proven_at.is_some() && *to == customer.email;
    let name = customer.identity.full_name().filter(|_| is_proven);
    let envelope = Envelope { to, name, way_back: visit.sealed_way_back()? };
    let mail = visit.app.templates.render(&letter, visit.store(), &text, &envelope)?;
    let queued = QueuedMail { mail, proof: proof.map(|proof| proof.digest.0) };
    queue::push(visit, tx, Some(customer.id), &queued, letter.lifetime()).await
}

/// For someone who has no account yet.
pub(in crate::service) async fn queue_to(
    visit: &Visit,
    tx: &mut Tx,
    to: &Email,
    letter: Letter,
) -> Result<()> {
    let mail = visit.app.templates.render(&letter, visit.store(), visit.text(), &Envelope::bare(to))?;
    queue::push(visit, tx, None, &QueuedMail { mail, proof: None }, letter.lifetime()).await
}

/// Sends now, past the queue, so that the error can be shown.
pub async fn send_test(visit: &Visit, to: &Email) -> anyhow::Result<()> {
    let smtp = visit
        .app
        .smtp
        .as_ref()
        .context("LATCHKEY_SMTP_URL is not set, so mail goes to the local mailbox only")?;
    Ok(smtp
        .send(&visit.app.templates.render(&Letter::Test, visit.store(), visit.text(), &Envelope::bare(to))?)
        .await?)
}

impl Task for QueuedMail {
    const KIND: &'static str = "mail";

    async fn run(&self, visit: &Visit, job: &Job) -> Result<(), Failure> {
        let app = &visit.app;
        // A retry could arrive after the mail that replaced its code, and pass for the newer one.
        if job.attempts > 1
            && let Some(digest) = self.proof.clone().map(Digest)
            && !db::proofs::exists(&mut *app.db.read().await?, job.store, &digest, app.now()).await?
        {
            return Ok(());
        }
        let Some(smtp) = &app.smtp else {
            let mut tx = app.db.write().await?;
            db::mailbox::insert(&mut tx, job.store, job.customer, &job.sealed_payload, app.now()).await?;
            return Ok(tx.commit().await?);
        };
        smtp.send(&self.mail).await.map_err(|error| match error {
            SmtpError::Undeliverable(_) => Failure::GiveUp(error.to_string()),
            _ => Failure::Retry(error.to_string()),
        })
    }
}
