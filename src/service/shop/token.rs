//! The token endpoint: a code or a refresh token for new tokens.

use super::{
    claims::{self, ACCESS_TOKEN, Access, ID_TOKEN},
    clients::Authenticated,
    fault, issuer, keys, required, session_of, trouble,
};
use crate::{
    crypto::{self, Digest, random, signing},
    db::{self, Tx, client_sessions::ClientSession, oidc_grants::Grant, refresh_tokens::NewToken},
    domain::{
        client::{Client, Trouble},
        oidc::{Fault, Parameters, Scopes},
    },
    service::{
        Error, Result, Visit,
        access::{
            refresh::{self, Use},
            sessions::SignedIn,
        },
        base::{
            account,
            limits::{Counter, Limit},
        },
    },
};
use secrecy::ExposeSecret;
use serde::Serialize;
use serde_json::json;

#[derive(Serialize)]
pub struct Tokens {
    access_token: String,
    token_type: &'static str,
    expires_in: u32,
    refresh_token: String,
    id_token: String,
    scope: String,
}

pub(super) fn refresh_digest(visit: &Visit, token: &str) -> Digest {
    visit.digest("oidc_refresh", token)
}

pub async fn exchange(
    visit: &Visit,
    Authenticated(client): &Authenticated,
    parameters: &Parameters,
) -> Result<Tokens> {
    match required(parameters, "grant_type")? {
        "authorization_code" => {
            trouble::noting(visit, client, Trouble::CodeRefused, by_code(visit, client, parameters).await)
                .await
        }
        "refresh_token" => by_refresh_token(visit, client, parameters).await,
        _ => {
            Err(fault(Fault::UnsupportedGrantType, "grant_type must be authorization_code or refresh_token"))
        }
    }
}

fn dead() -> Error {
    fault(
        Fault::InvalidGrant,
        "the code or token is unknown, spent, expired or another client's, or its session has ended",
    )
}

/// Begins to use a grant of this client, with its account locked.
async fn take_up(visit: &Visit, client: &Client, grant: Option<Grant>) -> Result<(Tx, Grant, SignedIn)> {
    let grant = grant.filter(|grant| grant.client_id == client.id).ok_or_else(dead)?;
    let own = session_of(visit, &grant).await?.ok_or_else(dead)?;
    let mut tx = visit.app.db.write().await?;
    account::lock(visit, &mut tx, &own.customer().email).await?;
    Ok((tx, grant, own))
}

/// What is presented wrongly or again may be stolen, so everything that came of the grant ends.
async fn withdraw(visit: &Visit, mut tx: Tx, grant: &Grant, error: Error) -> Result<Tokens> {
    db::oidc_grants::delete(&mut tx, visit.store().id, &grant.id).await?;
    visit.app.commit(tx).await.and(Err(error))
}

async fn by_code(visit: &Visit, client: &Client, parameters: &Parameters) -> Result<Tokens> {
    let (store, code) = (visit.store().id, visit.digest("oidc_code", required(parameters, "code")?));
    let redirect_uri = required(parameters, "redirect_uri")?;
    let grant = db::oidc_grants::by_code(&mut *visit.app.db.read().await?, store, &code).await?;
    let (mut tx, grant, own) = take_up(visit, client, grant).await?;
    let is_verified = match (&grant.code_challenge, parameters.get("code_verifier")) {
        (Some(challenge), Some(verifier)) => crypto::same(challenge, &signing::challenge_of(verifier)),
        // A verifier without a challenge means that someone has stripped the challenge from the request.
        (challenge, verifier) => challenge.is_none() && verifier.is_none(),
    };
    let error = if !db::oidc_grants::spend_code(&mut tx, store, &grant.id, visit.now()).await? {
        dead()
    } else if grant.redirect_uri != redirect_uri {
        fault(Fault::InvalidGrant, "redirect_uri is not that of the authorization request")
    } else if !is_verified {
        fault(Fault::InvalidGrant, "code_verifier does not match code_challenge")
    } else {
        record_sign_in(visit, &mut tx, client, &own).await?;
        return issue(visit, tx, client, &own, &grant, None).await;
    };
    withdraw(visit, tx, &grant, error).await
}

async fn record_sign_in(visit: &Visit, tx: &mut Tx, client: &Client, own: &SignedIn) -> Result<()> {
    if client.backchannel_logout_uri.is_some() {
        let (sid, subject) = (own.session_id().to_owned(), claims::subject(client, own));
        let to_tell = ClientSession { sid, subject, client_id: client.id.clone() };
        db::client_sessions::insert(tx, visit.store().id, &to_tell).await?;
    }
    Ok(db::oidc_clients::record_sign_in(tx, visit.store().id, &client.id, visit.now()).await?)
}

async fn by_refresh_token(visit: &Visit, client: &Client, parameters: &Parameters) -> Result<Tokens> {
    let (store, now, token) =
        (visit.store().id, visit.now(), refresh_digest(visit, required(parameters, "refresh_token")?));
    let grant =
        db::oidc_grants::by_refresh_token(&mut *visit.app.db.read().await?, store, &token, now).await?;
    let (mut tx, grant, own) = take_up(visit, client, grant).await?;
    if refresh::spend(visit, &mut tx, &token).await?.ok_or_else(dead)? == Use::Stolen {
        return withdraw(visit, tx, &grant, dead()).await;
    }
    let scopes = parameters
        .get("scope")
        .filter(|scope| *scope != "offline_access")
        .map_or_else(|| grant.scopes.clone(), Scopes::parse);
    if scopes.0.is_empty() || !scopes.0.iter().all(|scope| grant.scopes.has(*scope)) {
        return Err(fault(Fault::InvalidScope, "scope asks for more than the authorization request did"));
    }
    let limit = Counter::new(visit, Limit::Refresh, &grant.id);
    limit.hold(&mut tx).await?;
    limit.count(&mut tx, "").await?;
    issue(visit, tx, client, &own, &Grant { scopes, nonce: None, ..grant }, Some(&token)).await
}

async fn issue(
    visit: &Visit,
    mut tx: Tx,
    client: &Client,
    own: &SignedIn,
    grant: &Grant,
    predecessor: Option<&Digest>,
) -> Result<Tokens> {
    let (now, lifetimes, refresh) = (visit.now(), &visit.app.settings.lifetimes, random::token());
    let digest = refresh_digest(visit, refresh.expose_secret());
    let token = NewToken {
        digest: &digest,
        session: own.session_id(),
        grant: Some(&grant.id),
        predecessor,
        expires_at: now + lifetimes.unused_cookie,
    };
    db::refresh_tokens::insert(&mut tx, visit.store().id, &token).await?;
    visit.app.commit(tx).await?;

    let (key, expires_at) = (keys::current(visit).await?, own.expires_at().min(now + lifetimes.access_token));
    let access = Access {
        iss: issuer(visit).to_owned(),
        sub: claims::subject(client, own),
        aud: grant.client_id.clone(),
        client_id: grant.client_id.clone(),
        scope: grant.scopes.text(),
        iat: now.0,
        exp: expires_at.0,
        jti: random::id(),
        grant: grant.id.clone(),
    };
    let access_token = key.sign(ACCESS_TOKEN, &access)?;
    let mut identity = claims::about(visit, client, own, &grant.scopes).await?;
    identity.extend(claims::object([
        ("iss", json!(access.iss)),
        ("aud", json!(access.aud)),
        ("iat", json!(access.iat)),
        ("exp", json!(access.exp)),
        ("auth_time", json!(own.since().0)),
        ("sid", json!(own.session_id())),
        ("nonce", json!(grant.nonce)),
        ("at_hash", json!(signing::half_hash(&access_token))),
    ]));
    Ok(Tokens {
        id_token: key.sign(ID_TOKEN, &identity)?,
        access_token,
        token_type: "Bearer",
        expires_in: now.until(expires_at).0,
        refresh_token: refresh.expose_secret().to_owned(),
        scope: access.scope,
    })
}
