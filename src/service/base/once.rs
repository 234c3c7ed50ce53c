//! Replay protection for what a browser keeps sealed and may present only once, such as a passkey's challenge.

use super::{error::Result, visit::Visit};
use crate::{
    db::{self, Tx, attempts::Bucket},
    domain::Seconds,
};

/// Longer than anything that is spent here lasts.
const REMEMBERED_FOR: Seconds = Seconds::hours(1);

/// Not spent yet. Parallel requests with the same id wait until the transaction ends.
pub struct Unspent(Bucket);

/// `None` when the id has been spent.
pub async fn hold(visit: &Visit, tx: &mut Tx, id: &str) -> Result<Option<Unspent>> {
    let bucket = Bucket { store: visit.store().id, action: "once", subject: visit.digest("limit", id) };
    tx.lock(&visit.digest(bucket.action, &bucket.subject.0)).await?;
    let is_spent = db::attempts::full_until(tx, &bucket, 1, visit.now()).await?.is_some();
    Ok((!is_spent).then_some(Unspent(bucket)))
}

impl Unspent {
    pub async fn spend(self, visit: &Visit, tx: &mut Tx) -> Result<()> {
        Ok(db::attempts::insert(tx, &self.0, &self.0.subject, visit.now() + REMEMBERED_FOR).await?)
    }
}
