mod picture;
mod structure;

pub use crate::service::base::avatars::path;
pub use picture::Picture;

use crate::{
    crypto::random,
    db,
    domain::{Problem, StoreId},
    service::{
        Error, Result, Visit,
        access::{own_account, sessions::SignedIn},
        base::{
            avatars::Turns,
            events::{self, Entry},
            limits::{Counter, Limit},
        },
    },
};
use std::{sync::Arc, time::Duration};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

pub const FIELD: &str = "avatar";

const WAIT_FOR_A_TURN: Duration = Duration::from_secs(10);

async fn turn(semaphore: &Arc<Semaphore>) -> Result<OwnedSemaphorePermit> {
    tokio::time::timeout(WAIT_FOR_A_TURN, semaphore.clone().acquire_owned())
        .await
        .ok()
        .and_then(Result::ok)
        .ok_or(Error::Busy)
}

/// Leave to send a file. A door asks for it before it keeps any of the bytes.
pub struct Upload {
    signed_in: SignedIn,
    turns: [OwnedSemaphorePermit; 2],
}

pub async fn begin(visit: &Visit, signed_in: SignedIn) -> Result<Upload> {
    Counter::by_account(visit, Limit::Avatar, signed_in.customer())
        .check(&mut *visit.app.db.read().await?)
        .await?;
    let Turns { accounts, receiving, .. } = &visit.app.avatar_turns;
    let account = &accounts[signed_in.customer().id.0.unsigned_abs() as usize % accounts.len()];
    Ok(Upload { signed_in, turns: [turn(account).await?, turn(receiving).await?] })
}

pub fn too_large(visit: &Visit) -> Error {
    Error::field(FIELD, Problem::FileTooLarge { max: visit.app.settings.avatars.max_bytes >> 20 })
}

/// Returns the new picture's path. After a refusal the old picture stays.
pub async fn finish(
    visit: &Visit,
    upload: Upload,
    file: impl AsRef<[u8]> + Send + 'static,
) -> Result<String> {
    let (Upload { signed_in, turns: receiving }, settings) = (upload, visit.app.settings.avatars);
    let refuse = |problem| Error::field(FIELD, problem);
    if file.as_ref().len() > settings.max_bytes {
        return Err(too_large(visit));
    }
    // Choosing the wrong file is a typo. Only what costs a decoding counts.
    picture::format(file.as_ref()).map_err(refuse)?;
    Counter::by_account(visit, Limit::Avatar, signed_in.customer()).spend().await?;

    // The turns go along, because the work goes on if the request is dropped.
    let turns = (receiving, turn(&visit.app.avatar_turns.decoding).await?);
    let shrunk =
        tokio::task::spawn_blocking(move || (picture::shrink(file.as_ref(), settings), turns).0).await;
    let picture = shrunk.unwrap_or(Err(Problem::ImageDamaged)).map_err(refuse)?;

    let id = random::id();
    let (mut tx, customer) = own_account::edit(visit, &signed_in).await?;
    db::avatars::save(&mut tx, visit.store().id, customer.id, &id, &picture.media_type, &picture.bytes)
        .await?;
    events::record(visit, &mut tx, Some(customer.id), Entry::updated(&[FIELD])).await?;
    visit.app.commit(tx).await?;
    Ok(path(&id))
}

pub async fn remove(visit: &Visit, signed_in: &SignedIn) -> Result<()> {
    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    if db::avatars::delete(&mut tx, visit.store().id, customer.id).await? {
        events::record(visit, &mut tx, Some(customer.id), Entry::updated(&[FIELD])).await?;
    }
    visit.app.commit(tx).await
}

/// Needs no session, so that a shop's `<img>` can show it. The id cannot be guessed and dies with the picture.
pub async fn get(visit: &Visit, id: &str) -> Result<Picture> {
    if !random::is_id(id) {
        return Err(Error::NotFound);
    }
    let mut conn = visit.app.db.read().await?;
    let mut row = db::avatars::by_id(&mut conn, visit.store().id, id).await?;
    if row.is_none() {
        row = db::avatars::by_id(&mut conn, StoreId::STAFF, id).await?;
    }
    row.map(|(media_type, bytes)| Picture { media_type, bytes }).ok_or(Error::NotFound)
}
