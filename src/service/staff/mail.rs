//! A store's mail server and the wording of its mail, as the pages set them.

use super::stores::{self, SMTP_URL};
use crate::{
    domain::{
        Email, Problem,
        forms::{MailWording, SmtpServer},
    },
    outside::{Smtp, SmtpError},
    service::{
        Conflict, Error, Result,
        access::authority::{Permit, may},
        base::{
            mail::{self, own_wording_key},
            stores::Stored,
        },
    },
};
use secrecy::ExposeSecret;

/// The store's own, without its password. Beside it, whether it has one.
pub fn server(permit: &Permit<may::Stores>) -> Result<Option<(SmtpServer, bool)>> {
    permit.require_owner()?;
    let url =
        permit.visit().app.settings.mail.smtp_url.as_ref().or(permit.visit().store().mail.smtp_url.as_ref());
    Ok(url.and_then(SmtpServer::of_url).map(|mut server| {
        let has_password = server.password.take().is_some();
        (server, has_password)
    }))
}

/// Saves the server only once it has let us in, so that a mistake leaves the one before in force.
pub async fn set_server(permit: &Permit<may::Stores>, mut server: SmtpServer) -> Result<()> {
    let (visit, code) = (permit.visit(), &permit.visit().store().code);
    stores::check_open(permit, code, SMTP_URL)?;
    permit.require_fresh()?;
    // The saved password goes only where it has gone before, and no less encrypted.
    let is_same_login = |saved: &SmtpServer| {
        (&saved.host, &saved.user) == (&server.host, &server.user)
            && (saved.security == server.security || server.is_encrypted())
    };
    let saved = visit.store().mail.smtp_url.as_ref().and_then(SmtpServer::of_url).filter(is_same_login);
    server.password = server.password.or(saved.and_then(|saved| saved.password));
    match (&server.user, &server.password) {
        (Some(_), None) => return Err(Error::field(SmtpServer::PASSWORD, Problem::Required)),
        (None, Some(_)) => return Err(Error::field(SmtpServer::USER, Problem::Required)),
        _ => {}
    }
    let url = server.url();
    Smtp::new(&url, visit.app.settings.mail.smtp_timeout.into())?.check().await.map_err(|error| {
        let is_login = matches!(error, SmtpError::NotAuthorised(_));
        Error::Smtp(Some(if is_login { SmtpServer::PASSWORD } else { SmtpServer::HOST }), error)
    })?;
    stores::change(permit, code, vec![(SMTP_URL.to_owned(), url.expose_secret().to_owned())]).await.map(drop)
}

pub async fn remove_server(permit: &Permit<may::Stores>) -> Result<()> {
    stores::change(permit, &permit.visit().store().code, vec![(SMTP_URL.to_owned(), String::new())])
        .await
        .map(drop)
}

pub async fn send_test(permit: &Permit<may::Stores>, to: &Email) -> Result<()> {
    permit.require_owner()?;
    if mail::uses_mailbox(permit.visit()) {
        return Err(Conflict::NoMailServer.into());
    }
    let sent = mail::send_test(permit.visit(), to).await;
    sent.map_err(|error| error.downcast().map_or_else(Error::Internal, |error| Error::Smtp(None, error)))
}

/// For each of [`MailWording::PARTS`], our own text and the store's, if it has one.
pub fn wording(
    permit: &Permit<may::Stores>,
    letter: &str,
    language: &str,
) -> Result<[(String, Option<String>); 4]> {
    let (app, store) = (&permit.visit().app, permit.visit().store());
    let is_known = MailWording::LETTERS.contains(&letter) && store.offers(language);
    let text = is_known.then(|| app.locales.get(language)).flatten().ok_or(Error::NotFound)?;
    Ok(MailWording::PARTS.map(|part| {
        let ours = text.with(&format!("mail-{letter}-{part}"), [("store", store.name.as_str())]);
        (ours, store.mail.wording.get(&own_wording_key(language, letter, part)).cloned())
    }))
}

/// A part that is empty, or is our own text, is not stored. It then follows later changes of the store's name.
pub async fn set_wording(
    permit: &Permit<may::Stores>,
    letter: &str,
    language: &str,
    MailWording(parts): MailWording,
) -> Result<()> {
    let present = wording(permit, letter, language)?;
    let edit = |stored: &mut Stored| {
        let mut changed = Vec::new();
        for ((part, new), (ours, _)) in MailWording::PARTS.into_iter().zip(parts).zip(present) {
            let (key, new) = (own_wording_key(language, letter, part), new.filter(|new| *new != ours));
            changed.extend((stored.wording.remove(&key) != new).then(|| key.clone()));
            stored.wording.extend(new.map(|new| (key, new)));
        }
        Ok(changed)
    };
    stores::save(permit, &permit.visit().store().code, None, edit).await.map(drop)
}
