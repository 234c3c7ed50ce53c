//! `/rest/customer/me`: all that the profile pages do.

use super::operation::{Body, Call, Created, Done, Result, Upload, done};
use crate::{
    domain::{
        AddressId, Code, Device, LinkedProvider, Prose, ThreadId,
        forms::{AddressForm, NewEmail, NewThread, OwnProof, PasswordChange, ProfilePatch},
    },
    service::{
        access::{
            sessions::{Holder, Shopper, SignedIn},
            social::links,
        },
        base::views::{self, each},
        profile::{
            addresses as book, avatars, change_email, change_password, confirm_address, delete_account,
            details, devices,
            export::{self, Export},
            messages,
        },
    },
    web::upload,
};
use axum::Json;
use schemars::JsonSchema;
use serde::Serialize;

pub async fn show(call: Call, shopper: Shopper, (): ()) -> Result<Json<views::Customer>> {
    Ok(Json(views::Customer::new(&call, shopper.customer().clone(), shopper.profile().clone())))
}

pub async fn update(
    call: Call,
    member: SignedIn,
    Body(patch): Body<ProfilePatch>,
) -> Result<Json<views::Customer>> {
    let customer = details::update(&call, &member, patch).await?;
    Ok(Json(views::Customer::new(&call, customer, details::get(&call, &member).await?)))
}

pub async fn change_password(
    call: Call,
    member: SignedIn,
    Body(form): Body<PasswordChange>,
) -> Result<Json<Done>> {
    change_password::change_password(&call, &member, form).await?;
    done(&call, "notice-password-changed")
}

pub(super) async fn request_email(
    call: Call,
    member: SignedIn,
    Body(form): Body<NewEmail>,
) -> Result<Json<Done>> {
    change_email::request_with(&call, &member, form).await?;
    done(&call, "api-email-requested")
}

pub async fn request_proof(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    confirm_address::request(&call, &member).await?;
    done(&call, "api-address-code-sent")
}

pub async fn confirm_proof(call: Call, member: SignedIn, Body(code): Body<Code>) -> Result<Json<Done>> {
    confirm_address::confirm(&call, &member, code).await?;
    done(&call, "notice-address-confirmed")
}

pub async fn cancel_email(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    change_email::cancel(&call, &member).await?;
    done(&call, "api-email-cancelled")
}

pub async fn confirm_email(call: Call, member: SignedIn, Body(code): Body<Code>) -> Result<Json<Done>> {
    change_email::confirm(&call, &member, code).await?;
    done(&call, "notice-email-changed")
}

#[derive(Serialize, JsonSchema)]
pub struct Avatar {
    avatar_url: String,
}

pub async fn upload_avatar(
    call: Call,
    member: Result<SignedIn>,
    Upload(request): Upload,
) -> Result<Json<Avatar>> {
    Ok(Json(Avatar { avatar_url: call.store().link(&upload::receive_avatar(&call, member, request).await?) }))
}

pub async fn remove_avatar(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    avatars::remove(&call, &member).await?;
    done(&call, "notice-avatar-removed")
}

pub async fn addresses(call: Call, shopper: Shopper, (): ()) -> Result<Json<Vec<views::Address>>> {
    Ok(Json(each(book::list(&call, &shopper).await?)))
}

pub async fn address(call: Call, shopper: Shopper, (): ()) -> Result<Json<views::Address>> {
    Ok(Json(book::get(&call, &shopper, AddressId(call.number()?)).await?.into()))
}

pub async fn add_address(
    call: Call,
    member: SignedIn,
    Body(form): Body<AddressForm>,
) -> Result<Created<views::Address>> {
    let id = book::save(&call, &member, None, form).await?;
    Ok(Created(book::get(&call, &member, id).await?.into()))
}

pub async fn replace_address(
    call: Call,
    member: SignedIn,
    Body(form): Body<AddressForm>,
) -> Result<Json<views::Address>> {
    let id = book::save(&call, &member, Some(AddressId(call.number()?)), form).await?;
    Ok(Json(book::get(&call, &member, id).await?.into()))
}

pub async fn delete_address(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    book::delete(&call, &member, AddressId(call.number()?)).await?;
    done(&call, "notice-address-deleted")
}

pub async fn threads(call: Call, member: SignedIn, (): ()) -> Result<Json<Vec<views::Thread>>> {
    Ok(Json(each(messages::list(&call, &member).await?)))
}

pub async fn thread(call: Call, member: SignedIn, (): ()) -> Result<Json<views::Conversation>> {
    Ok(Json(messages::read(&call, &member, ThreadId(call.number()?)).await?.into()))
}

pub async fn start_thread(
    call: Call,
    member: SignedIn,
    Body(form): Body<NewThread>,
) -> Result<Created<views::Conversation>> {
    let id = messages::start(&call, &member, form).await?;
    Ok(Created(messages::read(&call, &member, id).await?.into()))
}

pub async fn reply(
    call: Call,
    member: SignedIn,
    Body(body): Body<Prose>,
) -> Result<Json<views::Conversation>> {
    messages::reply(&call, &member, ThreadId(call.number()?), body).await?;
    thread(call, member, ()).await
}

#[derive(Serialize, JsonSchema)]
pub struct Session {
    id: String,
    /// Whether this request belongs to it.
    current: bool,
    #[serde(flatten)]
    device: views::Device,
}

pub async fn sessions(call: Call, member: SignedIn, (): ()) -> Result<Json<Vec<Session>>> {
    let session = |device: Device| Session {
        id: device.session_id.clone(),
        current: device.session_id == member.session_id(),
        device: device.into(),
    };
    Ok(Json(devices::list(&call, &member).await?.into_iter().map(session).collect()))
}

pub async fn end_session(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    devices::end(&call, &member, &call.id).await?;
    done(&call, "notice-device-signed-out")
}

pub async fn end_other_sessions(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    devices::end_others(&call, &member).await?;
    done(&call, "notice-others-signed-out")
}

pub async fn providers(call: Call, member: SignedIn, (): ()) -> Result<Json<Vec<LinkedProvider>>> {
    Ok(Json(links::list(&call, &member).await?))
}

pub async fn unlink_provider(call: Call, member: SignedIn, (): ()) -> Result<Json<Done>> {
    links::unlink(&call, &member, call.number()?).await?;
    done(&call, "notice-provider-unlinked")
}

pub async fn events(call: Call, member: SignedIn, (): ()) -> Result<Json<Vec<views::Event>>> {
    Ok(Json(each(devices::recent_security_events(&call, &member).await?)))
}

pub async fn export(call: Call, member: SignedIn, (): ()) -> Result<Json<Export>> {
    Ok(Json(export::export(&call, &member).await?))
}

pub(super) async fn delete(call: Call, member: SignedIn, Body(proof): Body<OwnProof>) -> Result<Json<Done>> {
    delete_account::delete_with(&call, &member, proof).await?;
    done(&call, "notice-account-deleted")
}
