//! Refresh tokens for API clients. Each is replaced when it is used.

use super::{
    own_account,
    sessions::{self, SignedIn},
};
use crate::{
    crypto::{Digest, random},
    db::{self, Tx, refresh_tokens::NewToken},
    domain::{Seconds, forms::RefreshToken},
    service::{
        Error, Result, Visit,
        base::{
            account,
            events::{self, Action},
            limits::{Counter, Limit},
        },
    },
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
    let (tx, _) = own_account::edit(visit, signed_in).await?;
    finish(visit, tx, signed_in, None).await
}

async fn finish(
    visit: &Visit,
    mut tx: Tx,
    signed_in: &SignedIn,
    predecessor: Option<&Digest>,
) -> Result<Tokens> {
    let (lifetimes, refresh) = (&visit.app.settings.lifetimes, random::token());
    let expires_at = visit.now() + lifetimes.unused_cookie;
    let token = NewToken {
        digest: &digest(visit, &refresh),
        session: signed_in.session_id(),
        grant: None,
        predecessor,
        expires_at,
    };
    db::refresh_tokens::insert(&mut tx, visit.store().id, &token).await?;
    visit.app.commit(tx).await?;
    let lifetime = lifetimes.access_token.min(visit.now().until(signed_in.expires_at()));
    Ok(Tokens { access: sessions::access_token(visit, signed_in, lifetime)?, refresh, lifetime })
}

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
    if spend(visit, &mut tx, digest).await?.ok_or(Error::NotSignedIn)? == Use::Honest {
        // Only here, or a thief who kept the session at its limit could never be found out.
        let limit = Counter::new(visit, Limit::Refresh, signed_in.session_id());
        limit.hold(&mut tx).await?;
        limit.count(&mut tx, "").await?;
        return finish(visit, tx, &signed_in, Some(digest)).await;
    }
    db::sessions::delete(&mut tx, store, customer.id, signed_in.session_id()).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::SessionsEnded).await?;
    visit.app.commit(tx).await?;
    Err(Error::NotSignedIn)
}

#[derive(PartialEq, Eq)]
pub(in crate::service) enum Use {
    Honest,
    /// Two parties hold the token, so everything that came of it must end.
    Stolen,
}

/// The rule of reuse, also for OpenID clients. `None` for an unknown token.
///
/// Reuse soon after the first use is a race between tabs. Later it is theft, unless the one token that came of it was
/// never used: then its reply was lost, and whoever presents that token after all is a second party.
pub(in crate::service) async fn spend(visit: &Visit, tx: &mut Tx, digest: &Digest) -> Result<Option<Use>> {
    let (now, race) = (visit.now(), visit.app.settings.lifetimes.refresh_race);
    let Some(spent) = db::refresh_tokens::spend(tx, visit.store().id, digest, now).await? else {
        return Ok(None);
    };
    if spent.is_replaced {
        return Ok(Some(Use::Stolen));
    }
    if spent.used_before_at.is_some_and(|first| first + race < now) {
        let successors = db::refresh_tokens::successors(tx, digest).await?;
        let [(lost, None)] = &successors[..] else { return Ok(Some(Use::Stolen)) };
        db::refresh_tokens::mark_replaced(tx, lost).await?;
    }
    Ok(Some(Use::Honest))
}
