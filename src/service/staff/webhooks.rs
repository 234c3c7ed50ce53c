//! Choosing where a store's events go.

use crate::{
    crypto::random,
    db,
    domain::{SigningSecret, forms::WebhookUrl},
    service::{
        Error, Result,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry, webhooks::Endpoint},
    },
};
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Clone, Serialize, JsonSchema)]
pub struct Webhook {
    pub id: i64,
    pub url: String,
}

pub async fn list(permit: &Permit<may::Webhooks>) -> Result<Vec<Webhook>> {
    let rows =
        db::webhooks::of_store(&mut *permit.visit().app.db.read().await?, permit.visit().store().id).await?;
    rows.into_iter()
        .map(|(id, sealed)| Ok(Webhook { id, url: Endpoint::open(permit.visit(), &sealed)?.url }))
        .collect()
}

/// With its secret, which cannot be read again.
pub async fn add(permit: &Permit<may::Webhooks>, WebhookUrl(url): WebhookUrl) -> Result<(Webhook, String)> {
    // The rest of the address may hold a credential.
    let host = url.host_str().unwrap_or_default().to_owned();
    let endpoint = Endpoint { url: url.into(), secret: SigningSecret::write(&random::bytes()) };
    let mut tx = permit.visit().app.db.write().await?;
    let id =
        db::webhooks::insert(&mut tx, permit.visit().store().id, &endpoint.seal(permit.visit())?).await?;
    events::audit(permit.visit(), &mut tx, Entry::on(id, Action::WebhookCreated).detail(host)).await?;
    permit.visit().app.commit(tx).await?;
    Ok((Webhook { id, url: endpoint.url }, endpoint.secret))
}

/// What was still queued for it is dropped. Returns its store's code.
pub async fn remove(permit: &Permit<may::Webhooks>, id: i64) -> Result<String> {
    let mut tx = permit.visit().app.db.write().await?;
    let permit = permit.at(db::webhooks::delete(&mut tx, id).await?.ok_or(Error::NotFound)?)?;
    events::audit(permit.visit(), &mut tx, Entry::on(id, Action::WebhookDeleted)).await?;
    permit.visit().app.commit(tx).await.map(|()| permit.visit().store().code.clone())
}
