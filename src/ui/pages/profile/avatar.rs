//! A server function takes its body whole, so the upload has handlers of its own.

use super::Section;
use crate::{
    domain::{Notice, Refusal},
    service::profile::avatars,
    ui::{
        actions::caller,
        kit::{FileField, Form, Submit},
        next::Next,
        page::{Page, t},
    },
    web::{Caller, Failure, upload},
};
use axum::{Json, extract::Request};
use leptos::{prelude::*, server_fn::ServerFn};

#[component]
pub fn AvatarCard(has_avatar: bool) -> impl IntoView {
    let page = Page::current();
    let max_bytes = page.caller.app.settings.avatars.max_bytes;
    let lead = page.caller.text().with("avatar-lead", [("max", max_bytes >> 20)]);
    let remove = || view! { <Form action=RemoveAvatar::PATH page=super::PATH><button class="button quiet">{t("avatar-remove")}</button></Form> };
    view! {
        <section class="card">
            <div class="heading"><h2>{t("avatar-heading")}</h2>{has_avatar.then(remove)}</div>
            <p class="lead">{lead}</p>
            <Form action=upload::FETCH_ROUTE page=upload::PLAIN_ROUTE files=true>
                <FileField name=avatars::FIELD label="field-avatar" accept="image/jpeg,image/png,image/gif,image/webp" max_bytes />
                <Submit label="avatar-submit" />
            </Form>
        </section>
    }
}

pub(super) async fn receive(caller: &Caller, request: Request) -> Result<Next, Failure> {
    upload::receive_avatar(caller, caller.account().await.map_err(Failure::from), request).await?;
    Ok(Section::Details.done(caller, Notice::AvatarSaved))
}

pub async fn by_fetch(caller: Caller, request: Request) -> Result<Json<Next>, Failure> {
    receive(&caller, request).await.map(Json)
}

#[server(endpoint = "remove-avatar")]
async fn remove_avatar() -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    avatars::remove(&visit, &own).await?;
    Ok(Section::Details.done(&caller, Notice::AvatarRemoved))
}
