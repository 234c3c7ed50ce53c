//! Everything that is stored about a customer, for them to take away. Secrets and their hashes stay behind.

use super::devices;
use crate::{
    db::{self, Tx},
    domain::{Agreement, Customer, Factors, LinkedProvider, Note},
    service::{
        Error, Result, Visit,
        access::{factors, own_account, sessions::SignedIn},
        base::{
            agreements::History,
            events::{self, Action},
            limits::{Counter, Limit},
            views::{self, each},
        },
    },
};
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
    /// Accepted terms, and each change of marketing consent.
    agreements: Vec<Agreement>,
    /// What staff have noted. Only their own download has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::service) notes: Option<Vec<Note>>,
    linked_providers: Vec<LinkedProvider>,
    factors: Factors,
    addresses: Vec<views::Address>,
    threads: Vec<views::Conversation>,
    sessions: Vec<views::Device>,
    events: Vec<views::Event>,
}

pub async fn export(visit: &Visit, signed_in: &SignedIn) -> Result<Export> {
    let limit = Counter::by_account(visit, Limit::Export, signed_in.customer());
    let (tx, customer) = own_account::edit_within(visit, signed_in, &limit).await?;
    gather(visit, tx, customer).await
}

pub(in crate::service) async fn gather(visit: &Visit, mut tx: Tx, customer: Customer) -> Result<Export> {
    let (store, id) = (visit.store().id, customer.id);
    events::record(visit, &mut tx, Some(id), Action::Exported).await?;
    visit.app.commit(tx).await?;

    let conn = &mut *visit.app.db.read().await?;
    let profile = db::details::of_customer(conn, store, id).await?.ok_or(Error::NotFound)?;
    let picture = db::avatars::by_id(conn, store, profile.avatar_id.as_deref().unwrap_or_default()).await?;
    let mut threads = Vec::new();
    for thread in db::messages::threads(conn, store, id).await? {
        let messages = db::messages::of_thread(conn, store, thread.id).await?;
        threads.push((thread, messages).into());
    }
    Ok(Export {
        store: visit.store().name.clone(),
        exported_at: visit.now().rfc3339(),
        pending_email: db::proofs::new_email(conn, store, id, visit.now())
            .await?
            .map(|email| email.as_str().to_owned()),
        avatar: picture
            .map(|(media_type, bytes)| format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(bytes))),
        addresses: each(db::addresses::of_customer(conn, store, id).await?),
        agreements: History::of(visit, conn, id).await?.into_all(),
        notes: None,
        linked_providers: db::identities::of_customer(conn, store, id).await?,
        factors: factors::of_account(visit, conn, id).await?,
        threads,
        sessions: each(devices::of_customer(visit, conn, &customer).await?),
        events: each(db::events::of_customer(conn, store, id).await?),
        customer: views::Customer::new(visit, customer, profile),
    })
}
