//! Back-channel logout: a client is told, through the queue, when a session that it has used ends.

use super::{clients, issuer, keys, trouble};
use crate::{
    crypto::random,
    db::{self, client_sessions::ClientSession, jobs::Job},
    domain::{Seconds, client::Trouble},
    service::{
        App, Result, Visit,
        base::queue::{self, Failure, Task},
    },
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::sync::Arc;

const TOKEN_TYPE: &str = "logout+jwt";
const TOKEN_LIFETIME: Seconds = Seconds::minutes(2);
const EVENT: &str = "http://schemas.openid.net/event/backchannel-logout";

#[derive(Serialize, Deserialize)]
pub struct TellLogout(ClientSession);

/// Makes a job of each ended session that a client must hear of.
pub async fn queue_ended(app: &Arc<App>) -> Result<()> {
    loop {
        let store = db::client_sessions::store_with_ended(&mut *app.db.read().await?).await?;
        let Some(visit) = store.and_then(|store| Visit::for_job(app, store)) else { return Ok(()) };
        let mut tx = app.db.write().await?;
        for ended in db::client_sessions::take_ended(&mut tx, visit.store().id).await? {
            queue::push(&visit, &mut tx, None, &TellLogout(ended), None).await?;
        }
        app.commit(tx).await?;
    }
}

impl Task for TellLogout {
    const KIND: &'static str = "logout";

    async fn run(&self, visit: &Visit, _: &Job) -> Result<(), Failure> {
        let Self(ClientSession { sid, client_id, subject }) = self;
        let Some(client) = clients::find(visit, client_id).await? else { return Ok(()) };
        let Some(uri) = &client.backchannel_logout_uri else { return Ok(()) };
        // Signed anew for each attempt, so that a late one has not expired.
        let claims = json!({
            "iss": issuer(visit), "aud": client_id, "sub": subject, "sid": sid, "jti": random::id(),
            "iat": visit.now().0, "exp": (visit.now() + TOKEN_LIFETIME).0, "events": { EVENT: {} },
        });
        let token =
            keys::current(visit).await?.sign(TOKEN_TYPE, &claims).map_err(crate::service::Error::from)?;
        let timeout = visit.app.settings.server.webhook_timeout;
        let Err(error) = visit.app.webhooks.tell_logout(uri, &token, timeout).await else { return Ok(()) };
        trouble::note(visit, &client, Trouble::LogoutUndelivered, &format!("{error:#}")).await?;
        Err(Failure::Retry(format!("client {}: {error:#}", client.name)))
    }
}
