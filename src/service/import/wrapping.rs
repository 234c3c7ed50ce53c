//! Wraps imported MD5 and SHA hashes in Argon2id, so that a stolen database holds none that is quick to guess at.

use crate::{
    crypto::random,
    db,
    service::{App, Result},
};

const BATCH: u32 = 16;

/// Whether there was any. It hashes one at a time, which leaves the other workers to sign-ins.
pub async fn wrap_some(app: &App) -> Result<bool> {
    // From a random place, so that instances do not all do the same rows.
    let start = u32::from_le_bytes(random::bytes());
    let fast = db::old_hashes::fast_hashes(&mut *app.db.read().await?, start, BATCH).await?;
    let mut wrapped = Vec::new();
    for (id, hash) in fast {
        wrapped.extend(app.hasher.wrap(&hash).await?.map(|outer| (id, hash, outer)));
    }
    if wrapped.is_empty() {
        return Ok(false);
    }
    let mut tx = app.db.write().await?;
    for (id, hash, outer) in &wrapped {
        db::old_hashes::swap_hash(&mut tx, *id, Some(hash), outer).await?;
    }
    app.commit(tx).await.map(|()| true)
}

/// Whether an import is still adding to them, and needs the processor more. `newest` is what the last look found.
pub async fn are_arriving(app: &App, newest: &mut Option<i64>) -> Result<bool> {
    let found = db::old_hashes::newest_with_fast_hash(&mut *app.db.read().await?).await?;
    Ok(found > std::mem::replace(newest, found))
}
