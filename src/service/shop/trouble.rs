//! A client's last error, which the connections page shows to the owner.

use crate::{
    config::Rate,
    db,
    domain::{
        Seconds,
        client::{Client, ClientError, Trouble},
    },
    service::{Error, Result, Visit},
};

const MAX_DETAIL_LENGTH: usize = 300;
/// A client's id is public, so anyone can cause an error. They must not keep the database busy with it.
const NOTES_PER_CLIENT: Rate = Rate { count: 30, period: Seconds::minutes(1) };

pub async fn note(visit: &Visit, client: &Client, trouble: Trouble, detail: &str) -> Result<()> {
    if visit.app.client_errors.count(&client.id, NOTES_PER_CLIENT, visit.now()).is_err() {
        return Ok(());
    }
    let error =
        ClientError { trouble, detail: detail.chars().take(MAX_DETAIL_LENGTH).collect(), at: visit.now() };
    let mut tx = visit.app.db.write().await?;
    db::oidc_clients::record_error(&mut tx, visit.store().id, &client.id, &error).await?;
    visit.app.commit(tx).await
}

/// Passes an outcome on, and notes it if it is a refusal of the client's request.
pub async fn noting<T>(visit: &Visit, client: &Client, trouble: Trouble, outcome: Result<T>) -> Result<T> {
    if let Err(Error::Oidc(_, cause)) = &outcome {
        note(visit, client, trouble, cause).await?;
    }
    outcome
}
