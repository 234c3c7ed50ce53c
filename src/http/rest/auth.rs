//! `/rest/auth/customer` and `/api/v1/shop/auth`.

use super::operation::{Anyone, Body, Call, Created, Done, Output, Result, done};
use crate::{
    domain::{
        Email, Invalid, Problem,
        forms::{
            ApiLogin, ApiRegistration, ApiReset, ApiSignInCode, MailedCode, NewGuest, PasswordReset,
            RefreshToken, SecondStep,
        },
    },
    service::{
        Error,
        access::{
            activate::{self, Activation},
            factors::second_step,
            forgot_password, guests, refresh,
            register::{self, Registered},
            sessions::{self, Shopper},
            sign_in::{SignIn, sign_in},
            sign_in_by_code,
        },
    },
    web::Failure,
};
use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;

#[derive(Serialize, JsonSchema)]
pub struct Tokens {
    access_token: String,
    /// Works once. Keep the one that comes back with each refresh.
    refresh_token: String,
    token_type: &'static str,
    /// Seconds that the access token lasts.
    expires_in: u32,
}

fn plain(secret: &SecretString) -> String {
    secret.expose_secret().to_owned()
}

impl From<refresh::Tokens> for Tokens {
    fn from(tokens: refresh::Tokens) -> Self {
        Self {
            access_token: plain(&tokens.access),
            refresh_token: plain(&tokens.refresh),
            token_type: "Bearer",
            expires_in: tokens.lifetime.0,
        }
    }
}

pub async fn login(call: Call, _: Anyone, Body(form): Body<ApiLogin>) -> Result<Json<Tokens>> {
    match sign_in(&call.with_guest_token(form.guest_token), form.credentials).await? {
        SignIn::Done(opened) => Ok(Json(refresh::issue(&call, &opened.signed_in).await?.into())),
        SignIn::NotActivated { email, .. } => Err(Failure::NotActivated(email)),
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct CodeRequested {
    /// Send it back together with the mailed code.
    code_token: String,
    message: String,
}

pub(super) async fn request_code(
    call: Call,
    _: Anyone,
    Body(email): Body<Email>,
) -> Result<Json<CodeRequested>> {
    let code_token = plain(&sign_in_by_code::request(&call, &email).await?);
    Ok(Json(CodeRequested { code_token, message: call.text().get("api-code-requested") }))
}

pub(super) async fn verify_code(
    call: Call,
    _: Anyone,
    Body(form): Body<ApiSignInCode>,
) -> Result<Json<Tokens>> {
    let opened = sign_in_by_code::verify(
        &call.with_guest_token(form.guest_token),
        &form.token,
        &form.code,
        form.agreed,
    )
    .await?;
    Ok(Json(refresh::issue(&call, &opened.signed_in).await?.into()))
}

pub async fn second_step(call: Call, _: Anyone, Body(form): Body<SecondStep>) -> Result<Json<Tokens>> {
    let opened =
        second_step::finish(&call.with_guest_token(form.guest_token), &form.ticket, &form.code).await?;
    Ok(Json(refresh::issue(&call, &opened.signed_in).await?.into()))
}

pub async fn refresh(call: Call, _: Anyone, Body(token): Body<RefreshToken>) -> Result<Json<Tokens>> {
    Ok(Json(refresh::refresh(&call, token).await?.into()))
}

#[derive(Serialize, JsonSchema)]
pub struct AwaitingActivation {
    requires_activation: bool,
    message: String,
}

pub enum Registration {
    SignedIn(Tokens),
    Pending(AwaitingActivation),
}

impl Output for Registration {
    fn describe(schemas: &mut SchemaGenerator) -> Vec<(StatusCode, Schema)> {
        vec![
            (StatusCode::OK, schemas.subschema_for::<Tokens>()),
            (StatusCode::ACCEPTED, schemas.subschema_for::<AwaitingActivation>()),
        ]
    }

    fn respond(self) -> Response {
        match self {
            Self::SignedIn(tokens) => Json(tokens).into_response(),
            Self::Pending(body) => (StatusCode::ACCEPTED, Json(body)).into_response(),
        }
    }
}

pub(super) async fn register(
    call: Call,
    _: Anyone,
    Body(ApiRegistration(form, details, agreed)): Body<ApiRegistration>,
) -> Result<Registration> {
    Ok(match register::register_with(&call, form, details, agreed, None).await? {
        Registered::SignedIn(opened) => {
            Registration::SignedIn(refresh::issue(&call, &opened.signed_in).await?.into())
        }
        Registered::AwaitingCode(_) => Registration::Pending(AwaitingActivation {
            requires_activation: true,
            message: call.text().get("api-registered"),
        }),
    })
}

#[derive(Serialize, JsonSchema)]
pub struct CodeAccepted {
    message: String,
    /// When it is set, a password must be chosen with it.
    reset_token: Option<String>,
}

fn accepted(call: &Call, message_key: &str, token: Option<SecretString>) -> Result<Json<CodeAccepted>> {
    Ok(Json(CodeAccepted { message: call.text().get(message_key), reset_token: token.as_ref().map(plain) }))
}

pub async fn activate(call: Call, _: Anyone, Body(form): Body<MailedCode>) -> Result<Json<CodeAccepted>> {
    match activate::activate(&call, form, None).await? {
        Activation::Done => accepted(&call, "notice-activated", None),
        Activation::ChoosePassword(token) => accepted(&call, "notice-choose-password", Some(token)),
    }
}

pub async fn resend(call: Call, _: Anyone, Body(email): Body<Email>) -> Result<Json<Done>> {
    activate::resend(&call, &email, None).await?;
    done(&call, "notice-code-sent")
}

pub async fn logout(call: Call, shopper: Shopper, (): ()) -> Result<Json<Done>> {
    sessions::sign_out(&call, &shopper).await?;
    done(&call, "notice-signed-out")
}

pub async fn forgot(call: Call, _: Anyone, Body(email): Body<Email>) -> Result<Json<Done>> {
    forgot_password::request(&call, &email).await?;
    done(&call, "api-reset-requested")
}

pub async fn verify_reset_code(
    call: Call,
    _: Anyone,
    Body(form): Body<MailedCode>,
) -> Result<Json<CodeAccepted>> {
    accepted(&call, "api-code-accepted", Some(forgot_password::verify_code(&call, form).await?))
}

pub async fn reset(call: Call, _: Anyone, Body(ApiReset(form)): Body<ApiReset>) -> Result<Json<Done>> {
    reset_by(&call, "token", form).await
}

pub async fn shop_reset(call: Call, _: Anyone, Body(form): Body<PasswordReset>) -> Result<Json<Done>> {
    reset_by(&call, "reset_token", form).await
}

/// Here a dead token is an invalid field.
async fn reset_by(call: &Call, token_field: &str, form: PasswordReset) -> Result<Json<Done>> {
    match call.reset_password(form, None).await {
        Ok((_, notice)) => done(call, &notice.key()),
        Err(Error::ResetTokenInvalid) => Err(Invalid::field(token_field, Problem::ResetTokenInvalid).into()),
        Err(error) => Err(error.into()),
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Guest {
    id: i64,
    uid: String,
    /// Reads this record and nothing else. Send it along with a later sign-in to have the guest named in its event.
    access_token: String,
}

pub async fn guest(call: Call, _: Anyone, Body(form): Body<NewGuest>) -> Result<Created<Guest>> {
    let (id, token) = guests::create(&call, form).await?;
    let uid = sessions::guest_by_token(&call, &plain(&token)).await?.customer().uid.clone();
    Ok(Created(Guest { id: id.0, uid, access_token: plain(&token) }))
}
