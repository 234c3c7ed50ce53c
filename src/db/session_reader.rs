//! Nearly every request looks up its session, and a trip to the database costs far more than a row of it.
//!
//! So the lookups that wait at one moment share a query. Nothing is kept: each query starts after its requests
//! have arrived, and a session that has ended on any instance is never found.

use super::{
    Error, Result, is_unavailable,
    sessions::{self, Key, Session},
};
use crate::domain::{StoreId, Timestamp};
use sqlx::AnyPool;
use std::sync::Arc;
use tokio::sync::{mpsc, oneshot};

const MAX_BATCH: usize = 256;

type Lookup = (String, oneshot::Sender<Result<Option<Arc<Session>>>>);

pub struct SessionReader(mpsc::UnboundedSender<Lookup>);

impl SessionReader {
    pub(super) fn start(pool: AnyPool, key: Key) -> Self {
        let (sender, mut lookups) = mpsc::unbounded_channel();
        tokio::spawn(async move {
            let mut batch = Vec::new();
            while lookups.recv_many(&mut batch, MAX_BATCH).await > 0 {
                answer(&pool, key, std::mem::take(&mut batch)).await;
            }
        });
        Self(sender)
    }

    pub async fn find(&self, store: StoreId, value: &str, now: Timestamp) -> Result<Option<Arc<Session>>> {
        let (reply, found) = oneshot::channel();
        self.0.send((value.to_owned(), reply)).map_err(|_| Error::PoolClosed)?;
        let found = found.await.map_err(|_| Error::PoolClosed)??;
        Ok(found.filter(|session| session.is_live_at(store, now)))
    }
}

async fn answer(pool: &AnyPool, key: Key, batch: Vec<Lookup>) {
    let values: Vec<_> = batch.iter().map(|(value, _)| value.as_str()).collect();
    let found = async { sessions::by_any(&mut *pool.acquire().await?, key, &values).await }.await;
    for (value, reply) in batch {
        let own = match &found {
            Ok(found) => Ok(found.get(&value).cloned()),
            Err(error) if is_unavailable(error) => Err(Error::Io(std::io::Error::other(error.to_string()))),
            Err(error) => Err(Error::Protocol(error.to_string())),
        };
        drop(reply.send(own));
    }
}
