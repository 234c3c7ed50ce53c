//! Recognising an API key.

use crate::{
    crypto::Digest,
    db,
    domain::{ApiKey, Seconds},
    service::{Error, Result, Visit},
};

pub(in crate::service) const PREFIX: &str = "lk_";

const TOUCH_INTERVAL: Seconds = Seconds::minutes(10);

pub fn is_key(text: &str) -> bool {
    text.starts_with(PREFIX)
}

pub(in crate::service) fn digest(visit: &Visit, secret: &str) -> Digest {
    visit.app.keys.digest("api_key", &[secret])
}

pub(in crate::service) async fn find(visit: &Visit, secret: &str) -> Result<ApiKey> {
    let key = db::api_keys::by_digest(&mut *visit.app.db.read().await?, &digest(visit, secret)).await?;
    let key = key.ok_or(Error::NotSignedIn)?;
    if key.last_used_at.is_none_or(|at| at + TOUCH_INTERVAL < visit.now()) {
        let mut tx = visit.app.db.write().await?;
        db::api_keys::touch(&mut tx, key.id, visit.now()).await?;
        visit.app.commit(tx).await?;
    }
    Ok(key)
}
