//! What a client calls by itself.

use super::{invalid, parameters};
use crate::{
    domain::{
        Refusal,
        oidc::{Fault, Parameters},
    },
    service::{
        Error,
        shop::{
            self,
            clients::{self, Authenticated},
            inspect,
            token::Tokens,
        },
    },
    web::{Caller, Failure},
};
use axum::{
    Json,
    body::Bytes,
    http::header::WWW_AUTHENTICATE,
    response::{AppendHeaders, IntoResponse, Response},
};
use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Value, json};

type Reply<T> = Result<Json<T>, Failure>;

pub fn refuse(failure: &Failure, refusal: &Refusal) -> Response {
    let (code, cause) = match (failure, refusal.status) {
        (Failure::Service(Error::Oidc(fault, cause)), _) => (fault.name(), Some(cause)),
        (_, 429 | 503) => ("temporarily_unavailable", None),
        (_, 500..) => ("server_error", None),
        _ => (Fault::InvalidRequest.name(), None),
    };
    let challenge = match Fault::named(code) {
        Some(Fault::InvalidClient) => Some(r#"Basic realm="latchkey""#),
        Some(Fault::InvalidToken) => Some(r#"Bearer error="invalid_token""#),
        _ => None,
    };
    // The standard allows only ASCII here, so our translated words stay out.
    let body = json!({ "error": code, "error_description": cause.unwrap_or(&refusal.code) });
    (AppendHeaders(challenge.map(|challenge| (WWW_AUTHENTICATE, challenge))), Json(body)).into_response()
}

/// Our ids and secrets are hex, so the form-encoding that the standard asks for changes nothing in them.
fn basic_credentials(caller: &Caller) -> Option<(String, String)> {
    let (_, encoded) = caller
        .header("authorization")?
        .split_once(' ')
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("basic"))?;
    let pair = String::from_utf8(BASE64_STANDARD.decode(encoded.trim()).ok()?).ok()?;
    pair.split_once(':').map(|(id, secret)| (id.to_owned(), secret.to_owned()))
}

async fn from_client(caller: &Caller, body: &[u8]) -> Result<(Authenticated, Parameters), Failure> {
    if !caller
        .header("content-type")
        .is_some_and(|kind| kind.to_ascii_lowercase().starts_with("application/x-www-form-urlencoded"))
    {
        return Err(invalid("the body must be application/x-www-form-urlencoded"));
    }
    let (parameters, basic) = (parameters(body)?, basic_credentials(caller));
    let (id, secret) = match &basic {
        Some((id, _)) if parameters.get("client_id").is_some_and(|named| named != id) => {
            return Err(invalid("client_id is not that of the Authorization header"));
        }
        Some((id, secret)) => (id.as_str(), Some(secret.as_str()).filter(|secret| !secret.is_empty())),
        None => (parameters.get("client_id").unwrap_or_default(), parameters.get("client_secret")),
    };
    Ok((clients::authenticate(caller, id, secret).await?, parameters))
}

pub async fn keys(caller: Caller) -> Reply<Value> {
    Ok(Json(json!({ "keys": shop::keys::public_set(&caller).await? })))
}

pub async fn token(caller: Caller, body: Bytes) -> Reply<Tokens> {
    let (client, parameters) = from_client(&caller, &body).await?;
    Ok(Json(shop::token::exchange(&caller, &client, &parameters).await?))
}

pub async fn userinfo(caller: Caller, body: Bytes) -> Reply<Value> {
    let parameters = parameters(&body)?;
    Ok(Json(
        inspect::userinfo(&caller, caller.bearer().or(parameters.get("access_token")).unwrap_or_default())
            .await?,
    ))
}

pub async fn introspect(caller: Caller, body: Bytes) -> Reply<Value> {
    let (client, parameters) = from_client(&caller, &body).await?;
    Ok(Json(inspect::introspect(&caller, &client, &parameters).await?))
}

pub async fn revoke(caller: Caller, body: Bytes) -> Result<(), Failure> {
    let (client, parameters) = from_client(&caller, &body).await?;
    Ok(inspect::revoke(&caller, &client, &parameters).await?)
}
