use super::{Id, Section, id_of};
use crate::{
    domain::{Ceremony, Fields, Notice, Passkey, Refusal},
    service::access::factors::{self, passkeys},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Ago, Confirm, Field, Form, Hidden, PasskeyButton, Proof, Submit},
        next::Next,
        page::{Page, link, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub fn card(all: &[Passkey]) -> AnyView {
    let row = |passkey: &Passkey| {
        let (label, at) =
            passkey.last_used_at.map_or(("passkey-added", passkey.created_at), |at| ("passkey-used", at));
        view! {
            <li>
                <a href=link(&format!("/profile/passkeys/{}", passkey.id)) dir="auto">{passkey.name.clone()}</a>
                <span class="muted">{t(label)}" · "<Ago at /></span>
            </li>
        }
    };
    let form = || {
        view! {
            <div class="add-passkey">
                <Form action=AddPasskey::PATH>
                    <Field name="name" label="field-passkey-name" rule=Rule::Name autocomplete="off" optional=true />
                    <Proof />
                    <PasskeyButton begin=BeginAddingPasskey::PATH label="passkey-add" creates=true />
                </Form>
                <p class="notice">{t("passkeys-unavailable")}</p>
            </div>
        }
    };
    let is_possible = passkeys::are_possible(&Page::current().caller);
    view! {
        <section class="card">
            <h2>{t("passkeys-heading")}</h2>
            <p class="lead">{t(if is_possible { "passkeys-lead" } else { "passkeys-need-https" })}</p>
            {(!all.is_empty()).then(|| view! { <ul class="rows">{all.iter().map(row).collect_view()}</ul> })}
            {is_possible.then(form)}
        </section>
    }
    .into_any()
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let passkey = factors::list(&visit, own)
        .await?
        .passkeys
        .into_iter()
        .find(|passkey| passkey.id == id)
        .ok_or(Failure::NotFound)?;
    let removal = move || {
        view! {
            <Confirm summary="passkey-remove" question="passkey-remove-question" action=RemovePasskey::PATH>
                <Form action=RemovePasskey::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Proof />
                    <button class="button danger">{t("passkey-remove-submit")}</button>
                </Form>
            </Confirm>
        }
    };
    let content = move |_| {
        let value = passkey.name.clone();
        view! {
            <section class="card">
                <h2>{t("passkey")}</h2>
                <Form action=RenamePasskey::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Field name="name" label="field-passkey-name" rule=Rule::Name autocomplete="off" value />
                    <div class="actions"><Submit label="details-submit" /><a href=link(Section::Security.path())>{t("cancel")}</a></div>
                </Form>
            </section>
            {removal()}
        }
    };
    Section::Security.render(page, content).await
}

#[server(endpoint = "begin-adding-passkey")]
async fn begin_adding_passkey() -> Result<Ceremony, Refusal> {
    let (visit, own) = caller().own().await?;
    Ok(passkeys::begin_adding(&visit, &own).await?)
}

#[server(endpoint = "add-passkey")]
async fn add_passkey(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    passkeys::add(&visit, &own, visit.parse(&fields)?).await?;
    Ok(Section::Security.done(&caller(), Notice::PasskeyAdded))
}

#[server(endpoint = "rename-passkey")]
async fn rename_passkey(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    passkeys::rename(&visit, &own, id_of(&fields)?, visit.parse(&fields)?).await?;
    Ok(Section::Security.done(&caller(), Notice::Saved))
}

#[server(endpoint = "remove-passkey")]
async fn remove_passkey(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    passkeys::remove(&visit, &own, id_of(&fields)?).await?;
    Ok(Section::Security.done(&caller(), Notice::PasskeyRemoved))
}
