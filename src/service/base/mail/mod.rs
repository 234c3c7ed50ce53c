//! Mail: what it says, how it looks, and where it goes.

mod letter;
pub mod mailbox;
mod news;
mod server;
pub(super) mod templates;

pub use server::send_test;
pub(crate) use server::uses_mailbox;
pub(in crate::service) use {
    letter::{Letter, own_wording_key},
    news::{Changes, News, Ways},
    server::{has_server, server},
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
    i18n::Text,
    outside::{Mail, SmtpError},
};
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

/// For someone who has no account.
pub(in crate::service) async fn queue_to(
    visit: &Visit,
    tx: &mut Tx,
    to: &Email,
    letter: Letter,
) -> Result<()> {
    queue_in(visit, tx, to, letter, visit.text()).await
}

/// The same in another language than the visitor's.
pub(in crate::service) async fn queue_in(
    visit: &Visit,
    tx: &mut Tx,
    to: &Email,
    letter: Letter,
    text: &Text,
) -> Result<()> {
    let mail = visit.app.templates.render(&letter, visit.store(), text, &Envelope::bare(to))?;
    queue::push(visit, tx, None, &QueuedMail { mail, proof: None }, letter.lifetime()).await
}

/// Unless the store sends none.
pub(in crate::service) async fn welcome(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    if visit.store().mail.sends_welcome { queue(visit, tx, customer, Letter::Welcome).await } else { Ok(()) }
}

impl QueuedMail {
    pub fn is_to(&self, email: &Email) -> bool {
        self.mail.to == email.as_str()
    }

    pub fn has_code_or_link(&self) -> bool {
        self.proof.is_some()
    }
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
        let Some(smtp) = server(app, &visit.tenant).map_err(|error| Failure::Retry(format!("{error:#}")))?
        else {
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
