//! The REST API. `docs/rest-api.md` introduces it, and `/rest/openapi.json` is its reference.

mod admin;
mod auth;
mod factors;
mod me;
mod openapi;
mod operation;

use crate::{
    domain::{Invalid, Problem, Refusal},
    service::{App, Error},
    web::{Caller, Failure, paths},
};
use axum::{
    Json, Router,
    http::Method,
    response::{IntoResponse, Response},
    routing::get,
};
use heck::ToLowerCamelCase;
use operation::{Operation, operation as op};
use schemars::JsonSchema;
use serde::Serialize;
use std::{collections::BTreeMap, sync::Arc};

pub const DOCUMENT_PATH: &str = paths::API_DOCUMENT;
pub const AVATAR_PATH: &str = "/rest/customer/me/avatar";

/// The router and the OpenAPI document are both made from this list.
fn operations() -> Vec<Operation> {
    customer_operations().into_iter().chain(admin::operations()).collect()
}

#[rustfmt::skip]
fn customer_operations() -> Vec<Operation> {
    use Method as M;
    vec![
        op(M::POST, "/rest/auth/customer/login", "Sign in", auth::login),
        op(M::POST, "/rest/auth/customer/code", "Mail a sign-in code", auth::request_code),
        op(M::POST, "/rest/auth/customer/code/verify", "Sign in with the mailed code, and make the account if there is none", auth::verify_code),
        op(M::POST, "/rest/auth/customer/second-step", "Finish a sign-in with a code of the authenticator app, or a recovery code", auth::second_step),
        op(M::POST, "/rest/auth/customer/refresh", "Trade a refresh token for a new pair", auth::refresh),
        op(M::POST, "/rest/auth/customer/register", "Register", auth::register),
        op(M::POST, "/rest/auth/customer/activate", "Activate with the mailed code", auth::activate),
        op(M::POST, "/rest/auth/customer/resend-activation", "Ask for a new activation code", auth::resend),
        op(M::POST, "/rest/auth/customer/logout", "End this session", auth::logout),
        op(M::POST, "/rest/auth/customer/forgot-password", "Ask for a reset mail", auth::forgot),
        op(M::POST, "/rest/auth/customer/verify-reset-code", "Trade a reset code for a token", auth::verify_reset_code),
        op(M::POST, "/rest/auth/customer/reset-password", "Set a password with a reset token", auth::reset),
        op(M::POST, "/rest/auth/customer/guest", "Make a guest record", auth::guest),
        op(M::GET, "/rest/customer/me", "Read the profile, also a guest's", me::show),
        op(M::POST, "/rest/customer/me", "Change the fields that are sent; an empty one is cleared", me::update),
        op(M::POST, "/rest/customer/me/password", "Change the password", me::change_password),
        op(M::POST, "/rest/customer/me/email", "Ask to change the address", me::request_email),
        op(M::DELETE, "/rest/customer/me/email", "Cancel a change of address", me::cancel_email),
        op(M::POST, "/rest/customer/me/email/confirm", "Confirm the new address", me::confirm_email),
        op(M::POST, "/rest/customer/me/email/verify", "Mail a code to an unproven address", me::request_proof),
        op(M::POST, "/rest/customer/me/email/verify/confirm", "Prove the address with that code", me::confirm_proof),
        op(M::POST, AVATAR_PATH, "Upload an avatar", me::upload_avatar),
        op(M::DELETE, AVATAR_PATH, "Remove the avatar", me::remove_avatar),
        op(M::GET, "/rest/customer/me/addresses", "List the addresses, also a guest's", me::addresses),
        op(M::POST, "/rest/customer/me/addresses", "Add an address", me::add_address),
        op(M::GET, "/rest/customer/me/addresses/{id}", "Read an address", me::address),
        op(M::PUT, "/rest/customer/me/addresses/{id}", "Replace an address", me::replace_address),
        op(M::DELETE, "/rest/customer/me/addresses/{id}", "Delete an address", me::delete_address),
        op(M::GET, "/rest/customer/me/messages", "List the threads", me::threads),
        op(M::POST, "/rest/customer/me/messages", "Write to the shop", me::start_thread),
        op(M::GET, "/rest/customer/me/messages/{id}", "Read a thread", me::thread),
        op(M::POST, "/rest/customer/me/messages/{id}", "Add to a thread", me::reply),
        op(M::GET, "/rest/customer/me/sessions", "List the sessions", me::sessions),
        op(M::DELETE, "/rest/customer/me/sessions", "End all other sessions", me::end_other_sessions),
        op(M::DELETE, "/rest/customer/me/sessions/{id}", "End a session", me::end_session),
        op(M::GET, "/rest/customer/me/providers", "List the linked providers", me::providers),
        op(M::DELETE, "/rest/customer/me/providers/{id}", "Unlink a provider", me::unlink_provider),
        op(M::GET, "/rest/customer/me/factors", "List the passkeys, and whether two-step sign-in is on", factors::list),
        op(M::POST, "/rest/customer/me/authenticator", "Begin to set up an authenticator app", factors::begin),
        op(M::POST, "/rest/customer/me/authenticator/confirm", "Turn it on with its first code", factors::confirm),
        op(M::DELETE, "/rest/customer/me/authenticator", "Turn two-step sign-in off", factors::turn_off),
        op(M::POST, "/rest/customer/me/recovery-codes", "Replace the recovery codes", factors::renew_codes),
        op(M::POST, "/rest/customer/me/passkeys/{id}", "Rename a passkey", factors::rename_passkey),
        op(M::DELETE, "/rest/customer/me/passkeys/{id}", "Remove a passkey", factors::remove_passkey),
        op(M::GET, "/rest/customer/me/events", "List recent security events", me::events),
        op(M::GET, "/rest/customer/me/export", "Export everything", me::export),
        op(M::POST, "/rest/customer/me/delete", "Delete the account", me::delete),
        op(M::POST, "/api/v1/shop/auth/forgot-password", "Ask for a reset mail", auth::forgot),
        op(M::POST, "/api/v1/shop/auth/reset-password", "Set a password with a reset token", auth::shop_reset),
    ]
}

pub fn routes() -> Router<Arc<App>> {
    let router = Router::new().route(DOCUMENT_PATH, get(async |caller: Caller| Json(document(&caller))));
    operations().into_iter().fold(router, |router, operation| router.route(operation.path, operation.route))
}

pub fn document(caller: &Caller) -> serde_json::Value {
    openapi::document(caller, &operations())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Rest,
    /// The same, and `error_code` too.
    Shop,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Error")]
struct ErrorBody {
    /// Stable across releases and languages.
    code: String,
    message: String,
    /// A message for each refused field, by its name in camelCase.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    errors: BTreeMap<String, String>,
    /// With the code `not_activated`.
    #[serde(skip_serializing_if = "Option::is_none")]
    requires_activation: Option<bool>,
    /// With the code `second_step_needed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    requires_second_step: Option<bool>,
    /// Send it to `second-step` with the code, within ten minutes.
    #[serde(skip_serializing_if = "Option::is_none")]
    second_step_token: Option<String>,
    /// Under `/api/v1/shop`, such as `INVALID_RESET_TOKEN` or `PASSWORD_TOO_SHORT`.
    #[serde(skip_serializing_if = "Option::is_none")]
    error_code: Option<String>,
}

impl Dialect {
    pub fn of(path: &str) -> Option<Self> {
        [("/rest/", Self::Rest), ("/api/v1/", Self::Shop)]
            .into_iter()
            .find(|(prefix, _)| path.starts_with(prefix))
            .map(|(_, dialect)| dialect)
    }

    pub fn refuse(self, failure: &Failure, refusal: &Refusal) -> Response {
        let camel_case =
            |name: &str| name.split('.').map(|part| part.to_lower_camel_case()).collect::<Vec<_>>().join(".");
        let cause = match failure {
            Failure::Service(Error::Invalid(Invalid(problems))) => {
                problems.first().map(|(field, problem)| match (field.as_str(), problem) {
                    ("reset_token", _) => Problem::ResetTokenInvalid.code(),
                    ("new_password", Problem::Required) => Problem::PasswordTooShort { min: 1 }.code(),
                    _ => problem.code(),
                })
            }
            _ => None,
        };
        Json(ErrorBody {
            code: refusal.code.clone(),
            message: refusal.message.clone(),
            errors: refusal
                .fields
                .iter()
                .map(|(name, message)| (camel_case(name), message.clone()))
                .collect(),
            requires_activation: matches!(failure, Failure::NotActivated(_)).then_some(true),
            requires_second_step: failure.second_step_token().map(|_| true),
            second_step_token: failure.second_step_token().map(str::to_owned),
            error_code: (self == Self::Shop).then(|| cause.unwrap_or(&refusal.code).to_uppercase()),
        })
        .into_response()
    }
}
