use crate::{
    domain::{
        Permission,
        forms::{Credentials, PasswordChange, RefreshToken, SecondStep},
    },
    http::rest::{
        auth::Tokens,
        operation::{Anyone, Body, Call, Done, Result, StaffSession, done},
    },
    service::{
        access::{
            factors::second_step,
            refresh, sessions,
            staff::{
                outage,
                sign_in::{StaffSignIn, sign_in},
            },
        },
        base::views,
        profile::change_password,
    },
};
use axum::Json;
use schemars::JsonSchema;
use secrecy::ExposeSecret;
use serde::Serialize;

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub enum StaffTokens {
    Full(Tokens),
    /// For a fixed account while the database is down. It opens `/rest/admin/status` alone.
    StatusOnly {
        access_token: String,
        token_type: &'static str,
        expires_in: u32,
        status_only: bool,
    },
}

pub async fn login(call: Call, _: Anyone, Body(form): Body<Credentials>) -> Result<Json<StaffTokens>> {
    Ok(Json(match sign_in(&call, form).await? {
        StaffSignIn::Done(opened) => {
            StaffTokens::Full(refresh::issue(&call.among_staff(), &opened.signed_in).await?.into())
        }
        StaffSignIn::StatusOnly(token) => StaffTokens::StatusOnly {
            access_token: token.expose_secret().to_owned(),
            token_type: "Bearer",
            expires_in: outage::TOKEN_LIFETIME.0,
            status_only: true,
        },
    }))
}

pub async fn second_step(call: Call, _: Anyone, Body(form): Body<SecondStep>) -> Result<Json<Tokens>> {
    let visit = call.among_staff();
    let opened = second_step::finish(&visit, &form.ticket, &form.code).await?;
    Ok(Json(refresh::issue(&visit, &opened.signed_in).await?.into()))
}

pub async fn refresh(call: Call, _: Anyone, Body(token): Body<RefreshToken>) -> Result<Json<Tokens>> {
    Ok(Json(refresh::refresh(&call.among_staff(), token).await?.into()))
}

pub async fn logout(call: Call, StaffSession(own, _): StaffSession, (): ()) -> Result<Json<Done>> {
    sessions::sign_out(&call.of_account(&own), &own).await?;
    done(&call, "notice-signed-out")
}

#[derive(Serialize, JsonSchema)]
pub struct OwnAccount {
    #[serde(flatten)]
    account: views::Staff,
    permissions: Vec<Permission>,
}

pub async fn me(_: Call, StaffSession(_, staff): StaffSession, (): ()) -> Result<Json<OwnAccount>> {
    let permissions = Permission::ALL.iter().copied().filter(|each| staff.roles.allow(*each)).collect();
    Ok(Json(OwnAccount { account: staff.into(), permissions }))
}

pub async fn change_password(
    call: Call,
    StaffSession(own, _): StaffSession,
    Body(form): Body<PasswordChange>,
) -> Result<Json<Done>> {
    change_password::change_password(&call.of_account(&own), &own, form).await?;
    done(&call, "notice-password-changed")
}
