//! Refresh tokens for API clients. Each is replaced when it is used.

use super::{
    Error, Result, Visit, account,
    events::{self, Action},
    limits::{Counter, Limit},
    sessions::{self, SignedIn},
};
use crate::{
    crypto::{Digest, random},
    db::{self, Tx},
    domain::{Seconds, forms::RefreshToken},
};
use secrecy::{ExposeSecret, SecretString};

pub struct Tokens {
    pub access: SecretString,
    pub refresh: SecretString,
    pub lifetime: Seconds,
}

fn digest(visit: &Visit, token: &SecretString) -> Digest {
    visit.digest("refresh", token.expose_secret())
}

/// The first pair of a session.
pub async fn issue(visit: &Visit, signed_in: &SignedIn) -> Result<Tokens> {
    let (tx, _) = account::edit(visit, signed_in).await?;
    finish(visit, tx, signed_in).await
}

async fn finish(visit: &Visit, mut tx: Tx, signed_in: &SignedIn) -> Result<Tokens> {
    let (lifetimes, refresh) = (&visit.app.settings.lifetimes, random::token());
    let expires_at = visit.now() + lifetimes.unused_cookie;
    db::refresh_tokens::insert(
        &mut tx,
        visit.store().id,
        signed_in.session_id(),
        None,
        &digest(visit, &refresh),
        expires_at,
    )
    .await?;
    visit.app.commit(tx).await?;
    let lifetime = lifetimes.access_token.min(visit.now().until(signed_in.expires_at()));
    Ok(Tokens { access: sessions::access_token(visit, signed_in, lifetime)?, refresh, lifetime })
}

/// Reuse soon after the first use is a race between tabs, and each gets a pair. Later it is theft, and ends the session.
pub async fn refresh(visit: &Visit, RefreshToken(token): RefreshToken) -> Result<Tokens> {
    match rotate(visit, &digest(visit, &token)).await {
        Err(Error::NotSignedIn) => {
            // Only failures count by address, so a shop's back end can refresh for all its customers.
            Counter::by_address(visit, Limit::Refresh).spend().await?;
            Err(Error::RefreshTokenInvalid)
        }
        outcome => outcome,
    }
}

async fn rotate(visit: &Visit, digest: &Digest) -> Result<Tokens> {
    let (store, now) = (visit.store().id, visit.now());
    let session =
        db::refresh_tokens::session_of(&mut *visit.app.db.read().await?, store, digest, now).await?;
    let signed_in = sessions::by_id(visit, &session.ok_or(Error::NotSignedIn)?).await?;
    let (customer, mut tx) = (signed_in.customer(), visit.app.db.write().await?);
    account::lock(visit, &mut tx, &customer.email).await?;
    let first_used_at =
        db::refresh_tokens::spend(&mut tx, store, digest, now).await?.ok_or(Error::NotSignedIn)?;
    if now <= first_used_at + visit.app.settings.lifetimes.refresh_race {
        // Only here, or a thief who kept the session at its limit could never be found out.
        let limit = Counter::new(visit, Limit::Refresh, signed_in.session_id());
        limit.hold(&mut tx).await?;
        limit.count(&mut tx, "").await?;
        return finish(visit, tx, &signed_in).await;
    }
    db::sessions::delete(&mut tx, store, customer.id, signed_in.session_id()).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::SessionsEnded).await?;
    visit.app.commit(tx).await?;
    Err(Error::NotSignedIn)
}
