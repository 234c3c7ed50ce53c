//! A customer's side of their conversations with the shop.

use crate::{
    db::{self, Tx},
    domain::{Customer, Email, Message, Prose, Thread, ThreadId, forms::NewThread},
    service::{
        Error, Result, Visit,
        access::{own_account, sessions::SignedIn},
        base::{
            events::{self, Action, Entry},
            limits::{Counter, Limit},
            mail::{self, Letter},
        },
    },
};

pub async fn list(visit: &Visit, signed_in: &SignedIn) -> Result<Vec<Thread>> {
    Ok(db::messages::threads(&mut *visit.app.db.read().await?, visit.store().id, signed_in.customer().id)
        .await?)
}

pub async fn read(visit: &Visit, signed_in: &SignedIn, id: ThreadId) -> Result<(Thread, Vec<Message>)> {
    let (store, mut conn) = (visit.store().id, visit.app.db.read().await?);
    let thread =
        db::messages::thread(&mut conn, store, signed_in.customer().id, id).await?.ok_or(Error::NotFound)?;
    let messages = db::messages::of_thread(&mut conn, store, id).await?;
    Ok((thread, messages))
}

pub async fn start(visit: &Visit, signed_in: &SignedIn, form: NewThread) -> Result<ThreadId> {
    let (mut tx, customer) = begin(visit, signed_in).await?;
    let id =
        db::messages::create_thread(&mut tx, visit.store().id, customer.id, form.subject.as_str()).await?;
    send(visit, tx, &customer, id, &form.body).await.map(|()| id)
}

pub async fn reply(visit: &Visit, signed_in: &SignedIn, id: ThreadId, body: Prose) -> Result<()> {
    let (mut tx, customer) = begin(visit, signed_in).await?;
    db::messages::thread(&mut tx, visit.store().id, customer.id, id).await?.ok_or(Error::NotFound)?;
    send(visit, tx, &customer, id, &body).await
}

async fn begin(visit: &Visit, signed_in: &SignedIn) -> Result<(Tx, Customer)> {
    own_account::edit_within(
        visit,
        signed_in,
        &Counter::by_account(visit, Limit::Message, signed_in.customer()),
    )
    .await
}

async fn send(visit: &Visit, mut tx: Tx, customer: &Customer, thread: ThreadId, body: &Prose) -> Result<()> {
    let message = Message { from_shop: false, body: body.as_str().to_owned(), sent_at: visit.now() };
    db::messages::insert(&mut tx, visit.store().id, thread, &message).await?;
    events::record(visit, &mut tx, Some(customer.id), Entry::on(thread.0, Action::MessageSent)).await?;
    if let Some(desk) = visit.store().mail.message_email.clone().map(Email::from_stored) {
        mail::queue_in(visit, &mut tx, &desk, Letter::NewMessage(thread), visit.store_text()).await?;
    }
    visit.app.commit(tx).await
}
