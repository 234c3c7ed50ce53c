//! A customer's passkeys and authenticator app. Only the pages can add a passkey: the browser binds it to their origin.

use super::operation::{Body, Call, Done, Result, done};
use crate::{
    domain::{Code, Factors, RecoveryCode, forms::PasskeyName},
    service::access::{
        factors::{self, authenticator, passkeys},
        sessions::SignedIn,
    },
};
use axum::Json;
use schemars::JsonSchema;
use serde::Serialize;

pub async fn list(call: Call, member: SignedIn, (): ()) -> Result<Json<Factors>> {
    Ok(Json(factors::list(&call, &member).await?))
}

pub async fn begin(call: Call, member: SignedIn, (): ()) -> Result<Json<authenticator::Setup>> {
    Ok(Json(authenticator::begin(&call, &member).await?))
}

#[derive(Serialize, JsonSchema)]
pub struct RecoveryCodes {
    /// Shown this once.
    recovery_codes: Vec<String>,
}

fn readable(codes: Vec<RecoveryCode>) -> Json<RecoveryCodes> {
    Json(RecoveryCodes { recovery_codes: codes.iter().map(RecoveryCode::readable).collect() })
}

pub async fn confirm(call: Call, member: SignedIn, Body(code): Body<Code>) -> Result<Json<RecoveryCodes>> {
    Ok(readable(authenticator::confirm(&call, &member, &code).await?))
}

pub async fn renew_codes(call: Call, member: SignedIn, (): ()) -> Result<Json<RecoveryCodes>> {
    Ok(readable(authenticator::renew_recovery_codes(&call, &member).await?))
}

pub async fn turn_off(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    authenticator::turn_off(&call, &member).await?;
    done(&call, "notice-authenticator-off")
}

pub async fn rename_passkey(
    call: Call,
    member: SignedIn,
    Body(name): Body<PasskeyName>,
) -> Result<Json<Done>> {
    passkeys::rename(&call, &member, call.number()?, name).await?;
    done(&call, "notice-saved")
}

pub async fn remove_passkey(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    passkeys::remove(&call, &member, call.number()?).await?;
    done(&call, "notice-passkey-removed")
}
