//! Which SMTP server a store's mail goes to.

use super::letter::{Envelope, Letter};
use crate::{
    domain::Email,
    outside::Smtp,
    service::base::{app::App, stores::Tenant, visit::Visit},
};
use anyhow::Context;
use std::sync::Arc;

/// The store that has chosen this one's server: itself, or else the first. The staff's store has none of its own.
fn chooser(app: &App, tenant: &Arc<Tenant>) -> Option<Arc<Tenant>> {
    [tenant.clone(), app.stores().first()].into_iter().find(|each| each.store.mail.smtp_url.is_some())
}

pub(in crate::service) fn has_server(app: &App, tenant: &Arc<Tenant>) -> bool {
    app.smtp.is_some() || chooser(app, tenant).is_some()
}

/// The settings' server wins over any that was chosen on the pages. `None` means the local mailbox.
pub(in crate::service) fn server(app: &App, tenant: &Arc<Tenant>) -> anyhow::Result<Option<Arc<Smtp>>> {
    let Some(chooser) = chooser(app, tenant).filter(|_| app.smtp.is_none()) else {
        return Ok(app.smtp.clone());
    };
    if let (None, Some(url)) = (chooser.smtp.get(), &chooser.store.mail.smtp_url) {
        drop(chooser.smtp.set(Smtp::new(url, app.settings.mail.smtp_timeout.into())?.into()));
    }
    Ok(chooser.smtp.get().cloned())
}

pub(crate) fn uses_mailbox(visit: &Visit) -> bool {
    !has_server(&visit.app, &visit.tenant)
}

/// Sends now, past the queue, so that the error can be shown.
pub async fn send_test(visit: &Visit, to: &Email) -> anyhow::Result<()> {
    let smtp = server(&visit.app, &visit.tenant)?;
    let smtp = smtp.context("LATCHKEY_SMTP_URL is not set, so mail goes to the local mailbox only")?;
    let mail = visit.app.templates.render(&Letter::Test, visit.store(), visit.text(), &Envelope::bare(to))?;
    Ok(smtp.send(&mail).await?)
}
