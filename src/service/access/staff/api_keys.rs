//! Recognising an API key.

use super::{providers, sso_grant};
use crate::{
    crypto::{Digest, Flaw, random},
    db,
    domain::{ApiKey, CustomerId, Provider, Seconds, Staff},
    service::{Result, Visit, access::sessions},
};

pub(in crate::service) const PREFIX: &str = "lk_";

/// Also how often single sign-on is asked about the maker, at most.
const TOUCH_INTERVAL: Seconds = Seconds::minutes(1);

pub fn is_key(text: &str) -> bool {
    text.starts_with(PREFIX)
}

pub(in crate::service) fn digest(visit: &Visit, secret: &str) -> Digest {
    visit.app.keys.digest("api_key", &[secret])
}

/// The key and its maker, as they are now.
pub(in crate::service) async fn find(visit: &Visit, secret: &str) -> Result<(ApiKey, Staff)> {
    let (key, maker) = read(visit, secret).await?;
    if key.last_used_at.is_some_and(|at| visit.now() < at + TOUCH_INTERVAL) {
        return Ok((key, maker));
    }
    let mut tx = visit.app.db.write().await?;
    db::api_keys::touch(&mut tx, key.id, visit.now()).await?;
    visit.app.commit(tx).await?;
    if maker.provider != Provider::Sso {
        return Ok((key, maker));
    }
    sso_grant::ask_about(&visit.among_staff(), maker.id()).await?;
    read(visit, secret).await
}

async fn read(visit: &Visit, secret: &str) -> Result<(ApiKey, Staff)> {
    let (mut conn, refused) = (visit.app.db.read().await?, |flaw| sessions::refused("key", flaw));
    let is_well_formed = secret.strip_prefix(PREFIX).is_some_and(random::is_token);
    let key = db::api_keys::by_digest(&mut conn, &digest(visit, secret)).await?;
    let key = key.ok_or_else(|| refused(if is_well_formed { Flaw::Ended } else { Flaw::Forged }))?;
    if key.has_expired(visit.now()) {
        return Err(refused(Flaw::Expired));
    }
    let maker = db::staff::by_id(&mut conn, CustomerId(key.made_by.id)).await?;
    Ok((key, maker.filter(|maker| providers::vouch_for(visit, maker)).ok_or_else(|| refused(Flaw::Ended))?))
}
