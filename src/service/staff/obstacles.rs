//! Why a customer cannot get in, and the steps that only this needs.

use super::customers::Record;
use crate::{
    db::{self, Conn, Tx, jobs::Job, proofs::Purpose},
    domain::{Customer, Seconds, Standing, Timestamp},
    service::{
        Conflict, Result, Visit,
        access::{
            activate,
            authority::{Case, may},
            forgot_password,
        },
        base::{
            events::{self, Action, Entry},
            limits::standing,
            mail::QueuedMail,
            queue::Task,
        },
    },
};

#[derive(Clone)]
pub enum Obstacle {
    Blocked,
    Locked(Seconds),
    Limited(Seconds),
    NotActivated,
    /// With the mail server's own words.
    MailRefused(String),
}

pub async fn of<N>(case: &Case<N>, record: &Record) -> Result<Vec<Obstacle>> {
    let (visit, customer, mut conn) = (case.visit(), &record.customer, case.visit().app.db.read().await?);
    if customer.is_guest {
        return Ok(Vec::new());
    }
    // Someone who has signed in since was not kept out by it.
    let is_current =
        |(job, ..): &Failed| record.profile.last_sign_in_at.is_none_or(|at: Timestamp| at <= job.created_at);
    let refused = failed_mail(visit, &mut conn, customer).await?.into_iter().find(is_current);
    let all = [
        customer.blocked_at.map(|_| Obstacle::Blocked),
        record.locked_for.map(Obstacle::Locked),
        standing::limited_for(visit, &mut conn, customer).await?.map(Obstacle::Limited),
        refused.map(|(.., cause)| Obstacle::MailRefused(cause)),
        customer.is_pending().then_some(Obstacle::NotActivated),
    ];
    Ok(all.into_iter().flatten().collect())
}

type Failed = (Job, QueuedMail, String);

/// Mail to their present e-mail address that has not gone out, the newest first.
async fn failed_mail(visit: &Visit, conn: &mut Conn, customer: &Customer) -> Result<Vec<Failed>> {
    let open = |(job, cause): (Job, String)| {
        let mail: QueuedMail = visit.app.keys.open(QueuedMail::KIND, &job.sealed_payload)?;
        mail.is_to(&customer.email).then_some((job, mail, cause))
    };
    Ok(db::jobs::failed_for(conn, customer.id, QueuedMail::KIND)
        .await?
        .into_iter()
        .filter_map(open)
        .collect())
}

/// Mails the newest registration a new code. Someone who only ever asked for a sign-in code gets an invitation.
async fn mail_activation(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    let store = visit.store().id;
    let registrations = db::registrations::of_customer(tx, store, customer.id, visit.now()).await?;
    let Some(newest) = registrations.first() else {
        return forgot_password::mail_invitation(visit, tx, customer).await;
    };
    db::proofs::void(tx, store, customer.id, Purpose::ActivationCode, 0).await?;
    events::record(visit, tx, Some(customer.id), Action::ActivationResent).await?;
    activate::mail_registrant(visit, tx, customer, newest.id).await
}

pub async fn resend_activation(case: &Case<may::HelpCustomers>) -> Result<()> {
    let (mut tx, customer) = case.edit().await?;
    match customer.standing() {
        Standing::Pending => mail_activation(case.visit(), &mut tx, &customer).await?,
        Standing::Active => return Err(Conflict::AlreadyActive.into()),
        Standing::Guest | Standing::Blocked => return Err(Conflict::CannotSignIn.into()),
    }
    case.visit().app.commit(tx).await
}

/// Tries the failed mail again. A code or a link in one may be dead by now, so a new way in takes its place.
pub async fn send_again(case: &Case<may::HelpCustomers>) -> Result<()> {
    let (visit, (mut tx, customer), mut needs_way_in) = (case.visit(), case.edit().await?, false);
    for (job, mail, _) in failed_mail(visit, &mut tx, &customer).await? {
        if mail.has_code_or_link() {
            db::jobs::delete(&mut tx, &job).await?;
            needs_way_in = true;
        } else if db::jobs::retry(&mut tx, job.id, visit.now()).await? {
            tx.has_queued_work = true;
            events::record(visit, &mut tx, Some(customer.id), Entry::on(job.id, Action::JobRetried)).await?;
        }
    }
    match (customer.standing(), &customer.password_hash) {
        _ if !needs_way_in => {}
        (Standing::Pending, _) => mail_activation(visit, &mut tx, &customer).await?,
        (Standing::Active, None) => forgot_password::mail_invitation(visit, &mut tx, &customer).await?,
        (Standing::Active, Some(_)) => forgot_password::mail_code_and_link(visit, &mut tx, &customer).await?,
        (Standing::Guest | Standing::Blocked, _) => return Err(Conflict::CannotSignIn.into()),
    }
    visit.app.commit(tx).await
}
