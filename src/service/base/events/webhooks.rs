//! Telling the shop what has happened, through the durable queue.

use super::entry::{Action, Entry};
use crate::{
    crypto::random,
    db::{self, Tx, jobs::Job},
    domain::{CustomerId, SigningSecret},
    outside::Signed,
    service::base::{
        error::Result,
        queue::{self, Failure, Task},
        views,
        visit::Visit,
    },
};
use anyhow::Context;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Serialize, Deserialize)]
pub struct Endpoint {
    pub url: String,
    pub secret: String,
}

impl Endpoint {
    pub fn seal(&self, visit: &Visit) -> Result<Vec<u8>> {
        Ok(visit.app.keys.seal("webhook", self)?)
    }

    pub fn open(visit: &Visit, sealed: &[u8]) -> Result<Self> {
        Ok(visit.app.keys.open("webhook", sealed).context("a webhook cannot be decrypted")?)
    }
}

#[derive(Serialize, Deserialize)]
pub(in crate::service) struct Delivery {
    webhook: i64,
    id: String,
    body: String,
}

/// Queues an event for each of the store's webhooks, with its records as they stand in this transaction.
/// Staff and their tasks belong to no one store, so every webhook hears of them.
pub(in crate::service) async fn publish(
    visit: &Visit,
    tx: &mut Tx,
    sequence: i64,
    entry: &Entry<'_>,
) -> Result<()> {
    let webhooks = db::webhooks::ids(tx, (!visit.is_among_staff()).then(|| visit.store().id)).await?;
    if webhooks.is_empty() {
        return Ok(());
    }
    let mut data = match (entry.account, entry.subject) {
        (Some(id), _) if visit.is_among_staff() => {
            json!({ "staff": db::staff::by_id(tx, id).await?.map(views::Staff::from) })
        }
        (Some(id), _) => describe(visit, tx, id, entry).await?,
        (None, task) => {
            let found = db::tasks::by_id(tx, task.unwrap_or_default()).await?;
            json!({ "task": found.map_or(json!({ "id": task }), |found| json!(found)) })
        }
    };
    if matches!(entry.action, Action::Updated | Action::StaffUpdated | Action::TaskUpdated) {
        data["changed_fields"] = json!(entry.fields);
    }
    data["sequence"] = sequence.into();
    let body =
        json!({ "type": entry.action.name(), "timestamp": visit.now().rfc3339(), "data": data }).to_string();
    let id = format!("msg_{}", random::id());
    for webhook in webhooks {
        // Not tied to the customer: the shop must hear of them even after their deletion.
        queue::push(visit, tx, None, &Delivery { webhook, id: id.clone(), body: body.clone() }, None).await?;
    }
    Ok(())
}

async fn describe(visit: &Visit, tx: &mut Tx, id: CustomerId, entry: &Entry<'_>) -> Result<Value> {
    let store = visit.store();
    let found = db::customers::by_id(tx, store.id, id, visit.now())
        .await?
        .zip(db::details::of_customer(tx, store.id, id).await?);
    let customer = found.map_or(json!({ "id": id.0, "uid": entry.gone_uid }), |(customer, profile)| {
        json!(views::Customer::new(visit, customer, profile))
    });
    let mut data = json!({ "store": store.code, "customer": customer });
    match entry.action {
        Action::SignedIn => data["guest_id"] = entry.subject.into(),
        Action::Merged => {
            (data["guest_id"], data["guest_uid"]) = (entry.subject.into(), json!(entry.gone_uid))
        }
        Action::AddressSaved | Action::AddressDeleted => {
            let book = db::addresses::of_customer(tx, store.id, id).await?;
            let found = book.into_iter().find(|each| Some(each.id.0) == entry.subject);
            data["address"] =
                found.map_or(json!({ "id": entry.subject }), |found| json!(views::Address::from(found)));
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
        let Some(sealed) = db::webhooks::by_id(&mut *visit.app.db.read().await?, self.webhook).await? else {
            return Ok(());
        };
        let endpoint = Endpoint::open(visit, &sealed)?;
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
