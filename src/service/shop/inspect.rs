//! What can be done with a token that has been issued: userinfo, introspection and revocation.

use super::{
    claims::{self, ACCESS_TOKEN, Access},
    clients::{self, Authenticated},
    fault, issuer, keys, required, session_of,
    token::refresh_digest,
};
use crate::{
    db::{self, oidc_grants::Grant},
    domain::oidc::{Fault, Parameters, Scope, Scopes},
    service::{Result, Visit, access::sessions::SignedIn, base::account},
};
use serde_json::{Value, json};

async fn live_access(visit: &Visit, token: &str) -> Result<Option<(Access, Grant, SignedIn)>> {
    let access = keys::verify::<Access>(visit, ACCESS_TOKEN, token).await?;
    let Some(access) = access.filter(|access| visit.now().0 < access.exp) else { return Ok(None) };
    let grant =
        db::oidc_grants::by_id(&mut *visit.app.db.read().await?, visit.store().id, &access.grant).await?;
    Ok(with_session(visit, grant).await?.map(|(grant, own)| (access, grant, own)))
}

/// Also of a token that is spent.
async fn grant_of_refresh(visit: &Visit, token: &str) -> Result<Option<(Grant, SignedIn)>> {
    let (store, digest) = (visit.store().id, refresh_digest(visit, token));
    let grant =
        db::oidc_grants::by_refresh_token(&mut *visit.app.db.read().await?, store, &digest, visit.now())
            .await?;
    with_session(visit, grant).await
}

async fn with_session(visit: &Visit, grant: Option<Grant>) -> Result<Option<(Grant, SignedIn)>> {
    let Some(grant) = grant else { return Ok(None) };
    Ok(session_of(visit, &grant).await?.map(|own| (grant, own)))
}

pub async fn userinfo(visit: &Visit, token: &str) -> Result<Value> {
    let dead = || fault(Fault::InvalidToken, "the access token is unknown, expired or revoked");
    let (access, grant, own) = live_access(visit, token).await?.ok_or_else(dead)?;
    let (client, scopes) =
        (clients::find(visit, &grant.client_id).await?.ok_or_else(dead)?, Scopes::parse(&access.scope));
    let mut claims = claims::about(visit, &client, &own, &scopes).await?;
    if client.platform.is_some() && scopes.has(Scope::Address) {
        claims.extend(claims::for_platform(visit, &own).await?);
    }
    Ok(claims.into())
}

/// Any of the store's confidential clients may ask about an access token, and only its own about a refresh token.
pub async fn introspect(
    visit: &Visit,
    Authenticated(client): &Authenticated,
    parameters: &Parameters,
) -> Result<Value> {
    client
        .secret_digest
        .as_ref()
        .ok_or_else(|| fault(Fault::InvalidClient, "introspection needs a client with a secret"))?;
    let token = required(parameters, "token")?;
    if let Some((access, ..)) = live_access(visit, token).await? {
        let mut answer = json!(access);
        (answer["active"], answer["token_type"]) = (true.into(), "Bearer".into());
        return Ok(answer);
    }
    let unspent_until = db::refresh_tokens::unspent_until(
        &mut *visit.app.db.read().await?,
        visit.store().id,
        &refresh_digest(visit, token),
    )
    .await?;
    Ok(match grant_of_refresh(visit, token).await?.zip(unspent_until) {
        Some(((grant, own), until)) if grant.client_id == client.id => json!({
            "active": true, "iss": issuer(visit), "sub": claims::subject(client, &own), "client_id": grant.client_id,
            "scope": grant.scopes.text(), "exp": until.min(own.expires_at()).0,
        }),
        _ => json!({ "active": false }),
    })
}

/// Either token ends the whole grant. One that is already dead is no error.
pub async fn revoke(
    visit: &Visit,
    Authenticated(client): &Authenticated,
    parameters: &Parameters,
) -> Result<()> {
    let token = required(parameters, "token")?;
    let found = match live_access(visit, token).await? {
        Some((_, grant, own)) => Some((grant, own)),
        None => grant_of_refresh(visit, token).await?,
    };
    let Some((grant, own)) = found else { return Ok(()) };
    if grant.client_id != client.id {
        return Err(fault(Fault::InvalidGrant, "the token is another client's"));
    }
    let mut tx = visit.app.db.write().await?;
    account::lock(visit, &mut tx, &own.customer().email).await?;
    db::oidc_grants::delete(&mut tx, visit.store().id, &grant.id).await?;
    visit.app.commit(tx).await
}
