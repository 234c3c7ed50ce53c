//! Mail: what it says, how it looks, and where it goes.

mod letter;
pub mod mailbox;
mod templates;

pub(super) use letter::Letter;
pub(super) use templates::Templates;

use super::{
    App, Result, Visit,
    queue::{self, Failure, Task},
};
use crate::{
    db::{self, Tx, jobs::Job},
    domain::{Customer, Email},
    outside::{Mail, SmtpError},
};
use anyhow::Context;

pub(super) async fn queue(visit: &Visit, tx: &mut Tx, customer: &Customer, letter: Letter) -> Result<()> {
    let mail = visit.app.templates.render(&letter, visit.store(), &visit.text, &customer.email)?;
    queue::push(visit, tx, Some(customer.id), &mail, letter.lifetime()).await
}

/// Sends now, past the queue, so that the error can be shown.
pub async fn send_test(visit: &Visit, to: &Email) -> anyhow::Result<()> {
    let smtp = visit
        .app
        .smtp
        .as_ref()
        .context("LATCHKEY_SMTP_URL is not set, so mail goes to the local mailbox only")?;
    Ok(smtp.send(&visit.app.templates.render(&Letter::Test, visit.store(), &visit.text, to)?).await?)
}

impl Task for Mail {
    const KIND: &'static str = "mail";

    async fn run(&self, app: &App, job: &Job) -> Result<(), Failure> {
        let Some(smtp) = &app.smtp else {
            let mut tx = app.db.write().await?;
            db::mailbox::insert(&mut tx, job.store, job.customer, &job.sealed_payload, app.now()).await?;
            return Ok(tx.commit().await?);
        };
        smtp.send(self).await.map_err(|error| match error {
            SmtpError::Refused(_) => Failure::GiveUp(error.to_string()),
            _ => Failure::Retry(error.to_string()),
        })
    }
}
