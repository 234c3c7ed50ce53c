//! What is kept of a page's form for an hour: the reply to one that was sent, or the text of one that was not.

use super::{
    error::{Error, Result},
    limits::{Counter, Limit},
    visit::Visit,
};
use crate::{
    crypto::{Digest, random},
    db,
    domain::Seconds,
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Serialize, de::DeserializeOwned};
use std::time::Duration;

pub const KEPT_FOR: Seconds = Seconds::hours(1);
/// A double click makes the browser drop the first reply, and its cookies with it.
const COOKIES_KEPT_FOR: Seconds = Seconds(30);
/// After that, the instance that took a form's turn counts as dead.
const TURN_LASTS: Seconds = Seconds::minutes(1);
/// Short, or in an outage each form would wait for the database twice.
const PATIENCE: Duration = Duration::from_secs(1);
const LOOK_EVERY: Duration = Duration::from_millis(50);
const LOOKS: u32 = 200;
const PURPOSE: &str = "kept_form";

/// The right to handle a form. The same form, sent again, waits until [`Turn::end`].
pub struct Turn(Digest);

pub enum Sending<T> {
    First(Turn),
    /// With the reply that it had.
    Again(T),
    /// Nothing can be kept now, so the form is handled as it comes.
    Unwatched,
}

/// For a form to carry, so that a second sending of it is known as one.
pub fn new_id() -> String {
    random::id()
}

/// `form` is everything that was sent, its id included.
pub async fn begin<T: DeserializeOwned>(visit: &Visit, form: &str) -> Result<Sending<T>> {
    if tokio::time::timeout(PATIENCE, visit.app.db.read()).await.is_err() {
        return Ok(Sending::Unwatched);
    }
    let (digest, limit) = (visit.digest("sent_form", form), Counter::by_address(visit, Limit::SentForms));
    for _ in 0..LOOKS {
        if let Some(reply) = read(visit, &digest).await? {
            return Ok(Sending::Again(reply));
        }
        if limit.wait(&mut *visit.app.db.read().await?).await?.is_some() {
            return Ok(Sending::Unwatched);
        }
        let mut tx = visit.app.db.write().await?;
        if db::kept_forms::claim(&mut tx, &digest, visit.now(), visit.now() + TURN_LASTS).await? {
            limit.count(&mut tx, "").await?;
            return visit.app.commit(tx).await.map(|()| Sending::First(Turn(digest)));
        }
        drop(tx);
        tokio::time::sleep(LOOK_EVERY).await;
    }
    Err(Error::Busy)
}

impl Turn {
    /// Without a reply, the form was refused and may be sent again.
    pub async fn end(self, visit: &Visit, reply: Option<impl Serialize + Sync>) -> Result<()> {
        match reply {
            Some(reply) => save(visit, &self.0, &reply, KEPT_FOR).await,
            None => delete(visit, &self.0).await,
        }
    }
}

/// `sending` is a form together with the cookies that it came with.
pub async fn keep_cookies(visit: &Visit, sending: &str, cookies: &[String]) -> Result<()> {
    save(visit, &visit.digest("form_cookies", sending), &cookies, COOKIES_KEPT_FOR).await
}

pub async fn cookies(visit: &Visit, sending: &str) -> Result<Vec<String>> {
    Ok(read(visit, &visit.digest("form_cookies", sending)).await?.unwrap_or_default())
}

/// Returns the key that opens it.
pub async fn keep_draft(visit: &Visit, draft: &(impl Serialize + Sync)) -> Result<SecretString> {
    Counter::by_address(visit, Limit::Drafts).spend().await?;
    let key = random::token();
    save(visit, &visit.digest("draft", key.expose_secret()), draft, KEPT_FOR).await.map(|()| key)
}

/// Takes the draft out, if it is the one that is `wanted`.
pub async fn take_draft<T: DeserializeOwned>(
    visit: &Visit,
    key: &str,
    wanted: impl Fn(&T) -> bool,
) -> Result<Option<T>> {
    let digest = visit.digest("draft", key);
    let Some(draft) = read(visit, &digest).await?.filter(wanted) else { return Ok(None) };
    delete(visit, &digest).await.map(|()| Some(draft))
}

async fn read<T: DeserializeOwned>(visit: &Visit, digest: &Digest) -> Result<Option<T>> {
    let sealed = db::kept_forms::read(&mut *visit.app.db.read().await?, digest, visit.now()).await?;
    Ok(sealed.and_then(|sealed| visit.app.keys.open(PURPOSE, &sealed)))
}

async fn save(
    visit: &Visit,
    digest: &Digest,
    value: &(impl Serialize + Sync),
    lifetime: Seconds,
) -> Result<()> {
    let (sealed, mut tx) = (visit.app.keys.seal(PURPOSE, value)?, visit.app.db.write().await?);
    db::kept_forms::save(&mut tx, digest, &sealed, visit.now() + lifetime).await?;
    visit.app.commit(tx).await
}

async fn delete(visit: &Visit, digest: &Digest) -> Result<()> {
    let mut tx = visit.app.db.write().await?;
    db::kept_forms::delete(&mut tx, digest).await?;
    visit.app.commit(tx).await
}
