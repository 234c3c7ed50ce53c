//! A store's signing keys: the one that signs, the next, and replaced ones for as long as their tokens can last.
//!
//! The next key is published ahead, so that a client's cached copy already holds it after a rotation.

use crate::{
    crypto::signing::{self, SigningKey},
    db::{self, Tx, signing_keys::StoredKey},
    service::{
        Result, Visit,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};
use anyhow::Context;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::sync::Mutex;

const PURPOSE: &str = "signing_key";

/// A crowd that finds the keys due must not each make new ones.
static MAKING: Mutex<()> = Mutex::const_new(());

async fn stored(visit: &Visit) -> Result<Vec<StoredKey>> {
    Ok(db::signing_keys::published(&mut *visit.app.db.read().await?, visit.store().id, visit.now()).await?)
}

/// How many new keys it takes until a young enough one signs.
fn due(visit: &Visit, keys: &[StoredKey]) -> usize {
    match keys.iter().find_map(|key| key.signs_since) {
        None => 2,
        Some(since) => usize::from(since + visit.app.settings.lifetimes.signing_key <= visit.now()),
    }
}

async fn generate(visit: &Visit, count: usize) -> Result<Vec<StoredKey>> {
    let app = visit.app.clone();
    let one = move |_| -> anyhow::Result<_> {
        let key = SigningKey::generate()?;
        Ok(StoredKey {
            public_jwk: key.public_jwk()?,
            sealed_key: app.keys.seal_bytes(PURPOSE, key.der)?,
            id: key.id,
            signs_since: None,
        })
    };
    let making = tokio::task::spawn_blocking(move || (0..count).map(one).collect::<anyhow::Result<_>>());
    Ok(making.await.context("making a key was cut short")??)
}

async fn begin(visit: &Visit) -> Result<Tx> {
    let mut tx = visit.app.db.write().await?;
    tx.lock(&visit.digest(PURPOSE, "")).await?;
    Ok(tx)
}

async fn advance(visit: &Visit, tx: &mut Tx, fresh: &[StoredKey]) -> Result<()> {
    // No token outlives its session, and an ID token serves as a hint at logout until then.
    let published_until = visit.now() + visit.app.settings.lifetimes.session;
    for key in fresh {
        db::signing_keys::advance(tx, visit.store().id, key, visit.now(), published_until).await?;
    }
    Ok(())
}

/// Makes the first keys, and rotates them when they are old.
pub(super) async fn published(visit: &Visit) -> Result<Vec<StoredKey>> {
    let keys = stored(visit).await?;
    if due(visit, &keys) == 0 {
        return Ok(keys);
    }
    let _turn = MAKING.lock().await;
    let fresh = generate(visit, due(visit, &stored(visit).await?)).await?;
    let mut tx = begin(visit).await?;
    // Another instance may have been quicker.
    if due(visit, &db::signing_keys::published(&mut tx, visit.store().id, visit.now()).await?) == fresh.len()
    {
        advance(visit, &mut tx, &fresh).await?;
    }
    visit.app.commit(tx).await?;
    stored(visit).await
}

/// With `revoke`, every earlier key is withdrawn at once, and its tokens with it.
pub async fn rotate(permit: &Permit<may::Keys>, revoke: bool) -> Result<()> {
    published(permit.visit()).await?;
    let fresh = generate(permit.visit(), if revoke { 2 } else { 1 }).await?;
    let (mut tx, mut entry) = (begin(permit.visit()).await?, Entry::new(Action::SigningKeyRotated));
    if revoke {
        db::signing_keys::delete_all(&mut tx, permit.visit().store().id).await?;
        entry = entry.detail("revoked");
    }
    advance(permit.visit(), &mut tx, &fresh).await?;
    events::audit(permit.visit(), &mut tx, entry).await?;
    permit.visit().app.commit(tx).await
}

pub async fn public_set(visit: &Visit) -> Result<Vec<Value>> {
    let keys: Result<_, _> =
        published(visit).await?.iter().map(|key| serde_json::from_str(&key.public_jwk)).collect();
    Ok(keys.context("a stored public key cannot be read")?)
}

pub(super) async fn current(visit: &Visit) -> Result<SigningKey> {
    let key =
        published(visit).await?.into_iter().find(|key| key.signs_since.is_some()).context("no key signs")?;
    let der =
        visit.app.keys.open_bytes(PURPOSE, key.sealed_key).context("a signing key cannot be decrypted")?;
    Ok(SigningKey { id: key.id, der })
}

/// The claims of a token of this kind that this store signed, however long ago.
pub(super) async fn verify<T: DeserializeOwned>(visit: &Visit, kind: &str, token: &str) -> Result<Option<T>> {
    let keys = stored(visit).await?;
    let public_jwk = |id: &str| keys.iter().find(|key| key.id == id).map(|key| key.public_jwk.as_str());
    Ok(signing::verify(token, kind, super::issuer(visit), public_jwk))
}
