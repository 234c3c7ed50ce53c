//! Everything that is stored about a customer, for them to take away. Secrets and their hashes stay behind.

use super::{
    Result, Visit, account, addresses, avatars, change_email, devices,
    events::{self, Event},
    limits::{Counter, Limit},
    messages, profile,
    sessions::SignedIn,
    views::{self, each},
};
use crate::db;
use base64::{Engine, prelude::BASE64_STANDARD};
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Serialize, JsonSchema)]
pub struct Export {
    store: String,
    exported_at: String,
    customer: views::Customer,
    /// The address that a change is waiting to confirm.
    pending_email: Option<String>,
    /// As a `data:` URL.
    avatar: Option<String>,
    addresses: Vec<views::Address>,
    threads: Vec<views::Conversation>,
    sessions: Vec<views::Device>,
    events: Vec<views::Event>,
}

pub async fn export(visit: &Visit, signed_in: &SignedIn) -> Result<Export> {
    let limit = Counter::by_account(visit, Limit::Export, signed_in.customer());
    let (mut tx, customer) = account::edit_within(visit, signed_in, &limit).await?;
    events::record(visit, &mut tx, Some(customer.id), Event::Exported).await?;
    visit.app.commit(tx).await?;

    let profile = profile::get(visit, signed_in).await?;
    let mut avatar = None;
    if let Some(id) = &profile.avatar_id {
        let picture = avatars::get(visit, id).await?;
        avatar =
            Some(format!("data:{};base64,{}", picture.media_type, BASE64_STANDARD.encode(picture.bytes)));
    }
    let mut threads = Vec::new();
    for thread in messages::list(visit, signed_in).await? {
        threads.push(messages::read(visit, signed_in, thread.id).await?.into());
    }
    let history =
        db::events::of_customer(&mut *visit.app.db.read().await?, visit.store().id, customer.id).await?;
    Ok(Export {
        store: visit.store().name.clone(),
        exported_at: visit.now().rfc3339(),
        customer: views::Customer::new(visit, customer, profile),
        pending_email: change_email::pending(visit, signed_in).await?.map(|email| email.as_str().to_owned()),
        avatar,
        addresses: each(addresses::list(visit, signed_in).await?),
        threads,
        sessions: each(devices::list(visit, signed_in).await?),
        events: each(history),
    })
}
