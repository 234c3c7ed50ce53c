//! The local mailbox, which stands in for an SMTP server until one is set.

pub use crate::outside::Mail;

use super::QueuedMail;
use crate::{
    crypto, db,
    domain::Timestamp,
    service::base::{app::App, error::Result, queue::Task},
};

const SHOWN: u32 = 50;

/// The secret part of the mailbox's address. `None` when mail goes to an SMTP server.
pub fn key(app: &App) -> Option<String> {
    (!super::has_server(app, &app.stores().first()))
        .then(|| app.keys.digest("mailbox", &[]).0.split_at(32).0.to_owned())
}

/// Newest first. `None` for a wrong key.
pub async fn read(app: &App, presented: &str) -> Result<Option<Vec<(Mail, Timestamp)>>> {
    if !key(app).is_some_and(|key| crypto::same(&key, presented)) {
        return Ok(None);
    }
    let rows = db::mailbox::newest(&mut *app.db.read().await?, SHOWN).await?;
    Ok(Some(
        rows.into_iter()
            .filter_map(|(sealed, at)| {
                Some((app.keys.open::<QueuedMail>(QueuedMail::KIND, &sealed)?.mail, at))
            })
            .collect(),
    ))
}
