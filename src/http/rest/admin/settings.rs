//! The installation: its figures, stores, keys, webhooks and queue.

use crate::{
    domain::{
        ApiKey, JobRow, Paged, Paging,
        forms::{AtStore, DatedKey, NewStore, StorePatch, WebhookUrl},
    },
    http::rest::operation::{Body, Call, Created, Done, Query, Result, done},
    service::{
        access::{
            authority::{Permit, may},
            staff::outage::{self, Onlooker, Status},
        },
        staff::{
            dashboard::{self, Dashboard},
            jobs, keys,
            stores::{self, StoreView},
            webhooks::{self, Webhook},
        },
    },
};
use axum::Json;
use schemars::JsonSchema;
use secrecy::ExposeSecret;
use serde::Serialize;

pub async fn status(_: Call, onlooker: Onlooker, (): ()) -> Result<Json<Status>> {
    Ok(Json(outage::status(&onlooker).await))
}

pub async fn dashboard(
    _: Call,
    permit: Permit<may::Dashboard>,
    Query(AtStore(store, ())): Query<AtStore<()>>,
) -> Result<Json<Dashboard>> {
    Ok(Json(dashboard::read(&permit.at_store(store.as_deref())?).await?))
}

pub async fn stores(
    _: Call,
    permit: Permit<may::Stores>,
    Query(paging): Query<Paging>,
) -> Result<Json<Paged<StoreView>>> {
    Ok(Json(paging.of_all(stores::list(&permit), |store| store.id)))
}

pub async fn store(call: Call, permit: Permit<may::Stores>, (): ()) -> Result<Json<StoreView>> {
    Ok(Json(stores::get(&permit, call.number()?)?))
}

pub async fn add_store(
    _: Call,
    permit: Permit<may::Stores>,
    Body(form): Body<NewStore>,
) -> Result<Created<StoreView>> {
    Ok(Created(stores::add(&permit, &form.code, form.values).await?))
}

pub async fn update_store(
    call: Call,
    permit: Permit<may::Stores>,
    Body(StorePatch(values)): Body<StorePatch>,
) -> Result<Json<StoreView>> {
    Ok(Json(stores::change(&permit, &stores::get(&permit, call.number()?)?.code, values).await?))
}

/// The secret is shown this once.
#[derive(Serialize, JsonSchema)]
pub struct NewSecret {
    id: i64,
    secret: String,
}

pub async fn keys(
    _: Call,
    permit: Permit<may::Keys>,
    Query(paging): Query<Paging>,
) -> Result<Json<Paged<ApiKey>>> {
    Ok(Json(keys::list(&permit, paging).await?))
}

pub async fn create_key(
    _: Call,
    permit: Permit<may::Keys>,
    Body(form): Body<DatedKey>,
) -> Result<Created<NewSecret>> {
    let (id, secret) = keys::create_dated(&permit, form).await?;
    Ok(Created(NewSecret { id, secret: secret.expose_secret().to_owned() }))
}

pub async fn revoke_key(call: Call, permit: Permit<may::Keys>, (): ()) -> Result<Json<Done>> {
    keys::revoke(&permit, call.number()?).await?;
    done(&call, "notice-deleted")
}

pub async fn webhooks(
    _: Call,
    permit: Permit<may::Webhooks>,
    Query(AtStore(store, paging)): Query<AtStore<Paging>>,
) -> Result<Json<Paged<Webhook>>> {
    Ok(Json(paging.of_all(webhooks::list(&permit.at_store(store.as_deref())?).await?, |webhook| webhook.id)))
}

pub async fn add_webhook(
    _: Call,
    permit: Permit<may::Webhooks>,
    Body(AtStore(store, url)): Body<AtStore<WebhookUrl>>,
) -> Result<Created<NewSecret>> {
    let (webhook, secret) = webhooks::add(&permit.at_store(store.as_deref())?, url).await?;
    Ok(Created(NewSecret { id: webhook.id, secret }))
}

pub async fn remove_webhook(call: Call, permit: Permit<may::Webhooks>, (): ()) -> Result<Json<Done>> {
    webhooks::remove(&permit, call.number()?).await?;
    done(&call, "notice-deleted")
}

pub async fn jobs(
    _: Call,
    permit: Permit<may::Queue>,
    Query(paging): Query<Paging>,
) -> Result<Json<Paged<JobRow>>> {
    Ok(Json(jobs::list(&permit, paging).await?))
}

pub async fn retry(call: Call, permit: Permit<may::Queue>, (): ()) -> Result<Json<Done>> {
    jobs::retry(&permit, call.number()?).await?;
    done(&call, "notice-retrying")
}
