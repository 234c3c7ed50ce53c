//! Telling the shop what has happened, through the durable queue.

use super::{
    Result, Visit,
    events::Event,
    queue::{self, Failure, Task},
    views,
};
use crate::{
    crypto::random,
    db::{self, Conn, Tx, jobs::Job},
    domain::{CustomerId, Origin, SigningSecret},
    outside::Signed,
};
use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Serialize, Deserialize)]
pub struct Endpoint {
    pub url: String,
    pub secret: String,
}

pub async fn add(visit: &Visit, url: &str) -> anyhow::Result<(i64, Endpoint)> {
    let url = url::Url::parse(url)
        .ok()
        .filter(|url| Origin::of(url).is_some())
        .context("<URL>: expected an http or https address")?;
    let endpoint = Endpoint { url: url.into(), secret: SigningSecret::write(&random::bytes()) };
    let mut tx = visit.app.db.write().await?;
    let id =
        db::webhooks::insert(&mut tx, visit.store().id, &visit.app.keys.seal("webhook", &endpoint)?).await?;
    tx.commit().await?;
    Ok((id, endpoint))
}

pub async fn list(visit: &Visit) -> Result<Vec<(i64, Endpoint)>> {
    endpoints(visit, &mut *visit.app.db.read().await?).await
}

/// What was still queued for it is dropped.
pub async fn remove(visit: &Visit, id: i64) -> anyhow::Result<()> {
    let mut tx = visit.app.db.write().await?;
    ensure!(
        db::webhooks::delete(&mut tx, visit.store().id, id).await?,
        "this store has no webhook {id}; `latchkey webhook list` shows them"
    );
    Ok(tx.commit().await?)
}

async fn endpoints(visit: &Visit, conn: &mut Conn) -> Result<Vec<(i64, Endpoint)>> {
    let open = |(id, sealed): (i64, Vec<u8>)| {
        Ok((id, visit.app.keys.open("webhook", &sealed).context("a webhook cannot be decrypted")?))
    };
    db::webhooks::of_store(conn, visit.store().id).await?.into_iter().map(open).collect()
}

#[derive(Serialize, Deserialize)]
pub(super) struct Delivery {
    webhook: i64,
    id: String,
    body: String,
}

/// Queues an event for each of the store's webhooks, with its records as they stand in this transaction.
pub(super) async fn publish(
    visit: &Visit,
    tx: &mut Tx,
    sequence: i64,
    customer: CustomerId,
    event: &Event<'_>,
) -> Result<()> {
    let webhooks = db::webhooks::of_store(tx, visit.store().id).await?;
    if webhooks.is_empty() {
        return Ok(());
    }
    let mut data = describe(visit, tx, customer, event).await?;
    data["sequence"] = sequence.into();
    let body = json!({ "type": event.kind(), "timestamp": visit.now().rfc3339(), "data": data }).to_string();
    let id = format!("msg_{}", random::id());
    for (webhook, _) in webhooks {
        // Not tied to the customer: the shop must hear of them even after their deletion.
        queue::push(visit, tx, None, &Delivery { webhook, id: id.clone(), body: body.clone() }, None).await?;
    }
    Ok(())
}

async fn describe(visit: &Visit, tx: &mut Tx, id: CustomerId, event: &Event<'_>) -> Result<Value> {
    let store = visit.store();
    let found = db::customers::by_id(tx, store.id, id, visit.now())
        .await?
        .zip(db::details::of_customer(tx, store.id, id).await?);
    let customer = found.map_or(json!({ "id": id.0 }), |(customer, profile)| {
        json!(views::Customer::new(visit, customer, profile))
    });
    let mut data = json!({ "store": store.code, "customer": customer });
    match event {
        Event::SignedIn { guest } => data["guest_id"] = guest.map(|guest| guest.0).into(),
        Event::Merged { guest } => data["guest_id"] = guest.0.into(),
        Event::Updated { fields } => data["changed_fields"] = json!(fields),
        Event::AddressSaved(address) | Event::AddressDeleted(address) => {
            let found = db::addresses::of_customer(tx, store.id, id)
                .await?
                .into_iter()
                .find(|each| each.id == *address);
            data["address"] =
                found.map_or(json!({ "id": address.0 }), |found| json!(views::Address::from(found)));
        }
        _ => {}
    }
    Ok(data)
}

impl Task for Delivery {
    const KIND: &'static str = "webhook";
    /// Receivers share these, and a silent one keeps each of its own for a whole time-out.
    const PARALLEL: usize = 64;

    async fn run(&self, visit: &Visit, _: &Job) -> Result<(), Failure> {
        let Some((_, endpoint)) = list(visit).await?.into_iter().find(|(id, _)| *id == self.webhook) else {
            return Ok(());
        };
        let secret = SigningSecret::parse(&endpoint.secret)
            .ok_or_else(|| Failure::GiveUp("its secret is unreadable".to_owned()))?;
        let timeout = visit.app.settings.server.webhook_timeout;
        let request = Signed {
            url: &endpoint.url,
            secret: &secret,
            id: &self.id,
            body: &self.body,
            now: visit.now(),
            timeout,
        };
        let told = visit.app.webhooks.tell(request).await;
        told.map(drop).map_err(|error| Failure::Retry(format!("webhook {}: {error:#}", self.webhook)))
    }
}
