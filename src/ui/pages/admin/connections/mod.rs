//! The clients that sign customers in here: WordPress shops, other platforms and apps.

mod fields;
mod standing;

use super::{
    Id, Section, at_store, done,
    lists::{Listing, Row},
    parts::{Danger, store_filter},
    permit,
};
use crate::{
    domain::{
        Fields, Notice, Refusal,
        client::{Client, Platform},
    },
    service::{
        self, Error,
        access::authority::{Permit, may},
        shop::{clients, instructions},
    },
    ui::{
        actions::caller,
        kit::{Form, Hidden, Proof, Submit},
        next::Next,
        page::{Page, link, t},
    },
    web::{Failure, wordpress_plugin},
};
use axum::{
    http::header::{CONTENT_DISPOSITION, CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use fields::ClientFields;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::{ExposeSecret, SecretString};

pub const NEW_PATH: &str = "/admin/connections/new";

fn path_of(id: &str) -> String {
    format!("{}/{id}", Section::Connections.path())
}

fn store_of(permit: &Permit<may::Keys>) -> String {
    permit.visit().store().code.clone()
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit()?;
    let (all, store) = (clients::list(&permit).await?, store_of(&permit));
    let content = move |_| {
        let row = |client: &Client| {
            let (path, mark) = (Some(at_store(&path_of(&client.id), &store)), standing::mark(client));
            view! { <Row title=client.name.clone() path note=standing::summary(client)>{mark}</Row> }
                .into_any()
        };
        let (rows, other) = (all.iter().map(row).collect(), link(&at_store(NEW_PATH, &store)));
        view! {
            {store_filter(&store)}
            <Listing rows empty="connections-empty" />
            {add_card(&store, Platform::WordPress)}
            <p><a href=other>{t("connection-add-other")}</a></p>
        }
    };
    Section::Connections.render(page, content).await
}

pub async fn show_new(page: Page) -> Result<Response, Failure> {
    let store = store_of(&page.permit()?);
    Section::Connections
        .headed(&page, "connection-add-submit")
        .render(page, move |_| add_card(&store, Platform::Other))
        .await
}

fn add_card(store: &str, platform: Platform) -> AnyView {
    let (value, heading) = (store.to_owned(), format!("connection-add-{}", platform.name()));
    view! {
        <section class="card">
            <h2>{t(&heading)}</h2>
            <p class="lead">{t(&format!("{heading}-lead"))}</p>
            <Form action=AddConnection::PATH>
                <Hidden name="store" value />
                <ClientFields platform=Some(platform) saved=None />
                <Proof />
                <Submit label="connection-add-submit" />
            </Form>
        </section>
    }
    .into_any()
}

pub async fn show_one(page: Page, Id(id): Id<String>) -> Result<Response, Failure> {
    let permit = page.permit()?;
    let (client, store) = (clients::get(&permit, &id).await?, store_of(&permit));
    let secret = page.caller.take_secret(page.account()?, &path_of(&id));
    let values = instructions::values(permit.visit(), &client, secret.as_deref());
    let is_risky = instructions::may_get_unproven_addresses(permit.visit(), &client).await?;
    let frame = Section::Connections.titled(client.name.clone());
    let content = move |_| {
        let in_store = || view! { <Hidden name="store" value=store.clone() /> }.into_any();
        let (saved, own_id) = (client.clone(), id.clone());
        let (to_change, to_renew, to_remove) = (in_store(), in_store(), in_store());
        let words = if client.wordpress_url().is_some() { "connection-code" } else { "connection-secret" };
        let renewal = (!client.is_public()).then(|| {
            view! { <Danger action=ReplaceConnectionSecret::PATH id=id.clone() words>{to_renew}<Proof /></Danger> }
        });
        view! {
            {standing::card(&client, is_risky)}
            {standing::instructions(&client, &values)}
            <section class="card">
                <h2>{t("connection-change")}</h2>
                <Form action=UpdateConnection::PATH>
                    <Hidden name="id" value=own_id />
                    {to_change}
                    <ClientFields platform=saved.platform saved=Some(saved) />
                    <Proof />
                    <Submit label="save" />
                </Form>
            </section>
            {renewal}
            <Danger action=RemoveConnection::PATH id=id.clone() words="connection-remove">{to_remove}</Danger>
        }
    };
    frame.render(page, content).await
}

pub async fn download_plugin(page: Page) -> Result<Response, Failure> {
    page.permit::<may::Keys>()?;
    let headers =
        [(CONTENT_TYPE, "application/zip"), (CONTENT_DISPOSITION, "attachment; filename=\"latchkey.zip\"")];
    Ok((headers, wordpress_plugin::zip().map_err(Error::from)?).into_response())
}

fn client_id(fields: &Fields) -> service::Result<&str> {
    fields.text("id").ok_or(Error::NotFound)
}

/// To the client's page, which shows a new secret once.
async fn show_secret(
    permit: &Permit<may::Keys>,
    id: &str,
    secret: Option<SecretString>,
) -> Result<Next, Refusal> {
    let caller = caller();
    if let Some(secret) = secret {
        caller.hand_over_secret(&caller.account().await?, &path_of(id), secret.expose_secret())?;
    }
    Ok(Next::to(&caller, &at_store(&path_of(id), &store_of(permit))))
}

#[server(endpoint = "admin-add-connection")]
async fn add_connection(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    let (id, secret) = clients::connect(&permit, permit.visit().parse(&fields)?).await?;
    show_secret(&permit, &id, secret).await
}

#[server(endpoint = "admin-update-connection")]
async fn update_connection(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, id) = (permit(&fields).await?, client_id(&fields)?);
    clients::change(&permit, id, permit.visit().parse(&fields)?).await?;
    done(&at_store(&path_of(id), &store_of(&permit)), Notice::Saved)
}

#[server(endpoint = "admin-replace-connection-secret")]
async fn replace_connection_secret(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, id) = (permit(&fields).await?, client_id(&fields)?);
    let secret = clients::replace_secret(&permit, id).await?;
    show_secret(&permit, id, Some(secret)).await
}

#[server(endpoint = "admin-remove-connection")]
async fn remove_connection(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    clients::remove(&permit, client_id(&fields)?).await?;
    done(&at_store(Section::Connections.path(), &store_of(&permit)), Notice::Deleted)
}
