//! The endpoints of the OpenID Connect provider.

mod back_channel;
mod front_channel;

pub use back_channel::refuse;

use crate::{
    domain::oidc::{
        Fault, Parameters, Scope,
        paths::{AUTHORIZE, DISCOVERY, INTROSPECT, KEYS, LOGOUT, REVOKE, TOKEN, USERINFO},
    },
    service::{App, Error, shop::errand},
    web::{Caller, Failure},
};
use axum::{
    Json, Router,
    routing::{get, post},
};
use serde_json::{Value, json};
use std::sync::Arc;

pub fn routes() -> Router<Arc<App>> {
    Router::new()
        .route(DISCOVERY, get(discovery))
        .route(AUTHORIZE, get(front_channel::authorize).post(front_channel::again_by_get))
        .route(LOGOUT, get(front_channel::logout).post(front_channel::again_by_get))
        .route(errand::PATH, get(front_channel::resume))
        .route(KEYS, get(back_channel::keys))
        .route(TOKEN, post(back_channel::token))
        .route(USERINFO, get(back_channel::userinfo).post(back_channel::userinfo))
        .route(REVOKE, post(back_channel::revoke))
        .route(INTROSPECT, post(back_channel::introspect))
}

/// These answer in JSON and read no cookie, so any site's script may call them.
pub fn is_back_channel(path: &str) -> bool {
    [DISCOVERY, KEYS, TOKEN, USERINFO, REVOKE, INTROSPECT].contains(&path)
}

/// No POST to these acts by a cookie.
pub fn takes_foreign_posts(path: &str) -> bool {
    is_back_channel(path) || [AUTHORIZE, LOGOUT].contains(&path)
}

fn invalid(cause: &str) -> Failure {
    Error::Oidc(Fault::InvalidRequest, cause.to_owned()).into()
}

fn parameters(input: &[u8]) -> Result<Parameters, Failure> {
    Parameters::parse(input).map_err(invalid)
}

async fn discovery(caller: Caller) -> Json<Value> {
    let store = caller.store();
    let secret_methods = ["client_secret_basic", "client_secret_post"];
    let all_methods = [secret_methods[0], secret_methods[1], "none"];
    let claims = "sub iss aud iat exp auth_time sid nonce name given_name family_name preferred_username picture gender \
                  birthdate locale group old_id email email_verified phone_number phone_number_verified address \
                  billing_address shipping_address as_imported";
    Json(json!({
        "issuer": store.url.as_str(),
        "authorization_endpoint": store.link(AUTHORIZE),
        "token_endpoint": store.link(TOKEN),
        "userinfo_endpoint": store.link(USERINFO),
        "jwks_uri": store.link(KEYS),
        "revocation_endpoint": store.link(REVOKE),
        "introspection_endpoint": store.link(INTROSPECT),
        "end_session_endpoint": store.link(LOGOUT),
        "scopes_supported": Scope::ALL,
        "claims_supported": claims.split(' ').collect::<Vec<_>>(),
        "response_types_supported": ["code"],
        "response_modes_supported": ["query"],
        "grant_types_supported": ["authorization_code", "refresh_token"],
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "code_challenge_methods_supported": ["S256"],
        "token_endpoint_auth_methods_supported": all_methods,
        "revocation_endpoint_auth_methods_supported": all_methods,
        "introspection_endpoint_auth_methods_supported": secret_methods,
        "prompt_values_supported": ["none", "login", "select_account", "create"],
        "ui_locales_supported": caller.store().languages,
        "authorization_response_iss_parameter_supported": true,
        "request_uri_parameter_supported": false,
        "backchannel_logout_supported": true,
        "backchannel_logout_session_supported": true,
    }))
}
