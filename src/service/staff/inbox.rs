//! The shop's side of its conversations with customers.

use crate::{
    db,
    domain::{InboxRow, Message, Paged, Prose, ThreadId, forms::InboxFilter},
    service::{
        Error, Result,
        access::authority::{Permit, may},
        base::{
            events::{self, Action, Entry},
            mail::{self, Letter},
        },
    },
};

pub async fn list(permit: &Permit<may::Messages>, filter: &InboxFilter) -> Result<Paged<InboxRow>> {
    let rows = db::inbox::threads(&mut *permit.visit().app.db.read().await?, filter).await?;
    Ok(filter.paging.cut(rows, |row| row.last_message_id))
}

/// Of every store.
pub(crate) async fn count_waiting(permit: &Permit<may::Messages>) -> Result<i64> {
    Ok(db::inbox::count_all_waiting(&mut *permit.visit().app.db.read().await?).await?)
}

async fn thread(permit: &Permit<may::Messages>, id: i64) -> Result<InboxRow> {
    db::inbox::thread(&mut *permit.visit().app.db.read().await?, id).await?.ok_or(Error::NotFound)
}

pub async fn read(permit: &Permit<may::Messages>, id: i64) -> Result<(InboxRow, Vec<Message>)> {
    let thread = thread(permit, id).await?;
    let store = permit.at_store(Some(&thread.store))?.visit().store().id;
    Ok((
        thread,
        db::messages::of_thread(&mut *permit.visit().app.db.read().await?, store, ThreadId(id)).await?,
    ))
}

pub async fn reply(permit: &Permit<may::Messages>, id: i64, body: Prose) -> Result<()> {
    let case = permit.case(thread(permit, id).await?.customer_id).await?;
    let (thread, (mut tx, customer)) = (ThreadId(id), case.edit().await?);
    let message = Message { from_shop: true, body: body.as_str().to_owned(), sent_at: case.visit().now() };
    db::messages::insert(&mut tx, case.visit().store().id, thread, &message).await?;
    events::record(case.visit(), &mut tx, Some(customer.id), Entry::on(thread.0, Action::MessageAnswered))
        .await?;
    mail::queue(case.visit(), &mut tx, &customer, Letter::Reply { thread, body: message.body }).await?;
    case.visit().app.commit(tx).await
}
