//! The panel API: JSON over POST, answering `{success, message, data}`. `docs/panel-api.md` is its reference.

use crate::{
    crypto,
    domain::{
        Email, Refusal,
        forms::{
            Credentials, Form, MailedCode, NewAccount, PasswordChange, PasswordReset, ProfileUpdate,
            SecondStep,
        },
    },
    service::{
        App,
        access::{
            activate::{self, Activation},
            factors::second_step,
            forgot_password,
            register::{self, Registered},
            sessions::{self, Opened, SignedIn},
            sign_in::{SignIn, sign_in},
        },
        profile::{change_password::change_password, details},
    },
    web::{Caller, Failure, Side, upload},
};
use axum::{
    Json, RequestExt, Router,
    extract::{FromRequest, FromRequestParts, Request},
    http::request::Parts,
    response::{IntoResponse, Response},
    routing::post,
};
use secrecy::ExposeSecret;
use serde_json::{Map, Value, json};
use std::sync::Arc;

pub const PREFIX: &str = "/wp-json/ct-auth/v1";

pub fn routes() -> Router<Arc<App>> {
    Router::new()
        .route("/login", post(login))
        .route("/verify-second-step", post(verify_second_step))
        .route("/register", post(register))
        .route("/verify-activation", post(verify_activation))
        .route("/resend-activation", post(resend_activation))
        .route("/forgot-password", post(forgot))
        .route("/verify-reset-code", post(verify_reset_code))
        .route("/reset-password", post(reset))
        .route("/logout", post(logout))
        .route("/profile/update", post(update_profile))
        .route("/profile/change-password", post(change))
        .route("/profile/upload-avatar", post(upload_avatar))
}

type Reply = Result<Json<Value>, Failure>;

fn success(caller: &Caller, message_key: &str, data: Value) -> Reply {
    Ok(Json(json!({ "success": true, "message": caller.text().get(message_key), "data": data })))
}

pub fn refuse(failure: &Failure, refusal: &Refusal) -> Response {
    let mut data = Map::new();
    let mut message = refusal.message.clone();
    if let Some((field, problem)) = refusal.fields.first() {
        message = format!("{field}: {problem}");
        data.insert("errors".into(), refusal.fields.iter().cloned().collect());
    }
    if let Failure::NotActivated(email) = failure {
        data.extend([("requires_activation".into(), true.into()), ("email".into(), email.as_str().into())]);
    }
    if let Some(ticket) = failure.second_step_token() {
        data.extend([
            ("requires_second_step".into(), true.into()),
            ("second_step_token".into(), ticket.into()),
        ]);
    }
    data.extend(refusal.retry_after.map(|seconds| ("retry_after".into(), seconds.into())));
    Json(json!({ "success": false, "code": refusal.code, "message": message, "data": data })).into_response()
}

async fn login(caller: Caller, Body(credentials): Body<Credentials>) -> Reply {
    match sign_in(&caller, credentials).await? {
        SignIn::Done(opened) => welcome(&caller, &opened).await,
        SignIn::NotActivated { email, registration } => {
            caller.remember_registration(&email, registration)?;
            Err(Failure::NotActivated(email))
        }
    }
}

async fn verify_second_step(caller: Caller, Body(form): Body<SecondStep>) -> Reply {
    welcome(
        &caller,
        &second_step::finish(&caller.with_guest_token(form.guest_token), &form.ticket, &form.code).await?,
    )
    .await
}

/// The new session replaces any that this browser had.
async fn welcome(caller: &Caller, opened: &Opened) -> Reply {
    let token = sessions::access_token(caller, &opened.signed_in, caller.app.settings.lifetimes.panel_token)?;
    caller.end_session(Side::Customer).await?;
    caller.keep_session(opened);
    let data = json!({
        "token": token.expose_secret(),
        "nonce": sessions::nonce(caller, &opened.signed_in),
        "display_name": opened.signed_in.customer().display_name(),
    });
    success(caller, "api-signed-in", data)
}

async fn register(caller: Caller, Body(form): Body<NewAccount>) -> Reply {
    let email = form.email.clone();
    match register::register(&caller, form, caller.own_registration(&email)).await? {
        Registered::AwaitingCode(registration) => {
            caller.remember_registration(&email, registration)?;
            success(&caller, "api-registered", json!({}))
        }
        Registered::SignedIn(opened) => welcome(&caller, &opened).await,
    }
}

async fn verify_activation(caller: Caller, Body(form): Body<MailedCode>) -> Reply {
    let own = caller.own_registration(&form.email);
    let activation = activate::activate(&caller, form, own).await?;
    caller.clear_flow();
    match activation {
        Activation::Done => success(&caller, "notice-activated", json!({})),
        Activation::ChoosePassword(token) => {
            success(&caller, "notice-choose-password", json!({ "reset_token": token.expose_secret() }))
        }
    }
}

async fn resend_activation(caller: Caller, Body(email): Body<Email>) -> Reply {
    activate::resend(&caller, &email, caller.own_registration(&email)).await?;
    success(&caller, "notice-code-sent", json!({}))
}

async fn forgot(caller: Caller, Body(email): Body<Email>) -> Reply {
    forgot_password::request(&caller, &email).await?;
    success(&caller, "api-reset-requested", json!({}))
}

async fn verify_reset_code(caller: Caller, Body(form): Body<MailedCode>) -> Reply {
    let token = forgot_password::verify_code(&caller, form).await?;
    success(&caller, "api-code-accepted", json!({ "reset_token": token.expose_secret() }))
}

async fn reset(caller: Caller, Body(form): Body<PasswordReset>) -> Reply {
    let (reset, notice) = caller.reset_password(form, caller.flow().registration).await?;
    caller.keep_browser(&reset.browser);
    success(&caller, &notice.key(), json!({}))
}

async fn logout(caller: Caller, Member(signed_in): Member) -> Reply {
    sessions::sign_out(&caller, &signed_in).await?;
    caller.end_session(Side::Customer).await?;
    success(&caller, "notice-signed-out", json!({}))
}

async fn update_profile(
    caller: Caller,
    Member(signed_in): Member,
    Body(ProfileUpdate(form)): Body<ProfileUpdate>,
) -> Reply {
    details::update(&caller, &signed_in, form).await?;
    success(&caller, "notice-details-saved", json!({}))
}

async fn change(caller: Caller, Member(signed_in): Member, Body(form): Body<PasswordChange>) -> Reply {
    change_password(&caller, &signed_in, form).await?;
    success(&caller, "notice-password-changed", json!({}))
}

async fn upload_avatar(caller: Caller, member: Result<Member, Failure>, request: Request) -> Reply {
    let path = upload::receive_avatar(&caller, member.map(|Member(signed_in)| signed_in), request).await?;
    success(&caller, "notice-avatar-saved", json!({ "avatar_url": caller.store().link(&path) }))
}

/// A JSON object, read as a form.
struct Body<F>(F);

impl<S: Send + Sync, F: Form> FromRequest<S> for Body<F> {
    type Rejection = Failure;

    async fn from_request(mut request: Request, _: &S) -> Result<Self, Failure> {
        let caller: Caller = request.extract_parts().await?;
        Ok(Self(caller.parse(&super::body::json(request).await?)?))
    }
}

/// Signed in by the Bearer token, or by the cookie together with `X-WP-Nonce`.
struct Member(SignedIn);

impl<S: Sync> FromRequestParts<S> for Member {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        let caller = Caller::from_request_parts(parts, state).await?;
        let signed_in = caller.signed_in().await?;
        let has_nonce = || {
            caller
                .header("x-wp-nonce")
                .is_some_and(|nonce| crypto::same(nonce, &sessions::nonce(&caller, &signed_in)))
        };
        if caller.bearer().is_some() || has_nonce() { Ok(Self(signed_in)) } else { Err(Failure::WrongNonce) }
    }
}
