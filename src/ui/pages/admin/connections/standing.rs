//! How a client is doing, and what to enter on its side.

use crate::{
    domain::client::{Client, ClientError},
    service::shop::instructions::{CONNECTION_CODE, SECRET},
    ui::{
        kit::Ago,
        page::{link, t, t_with},
        pages::admin::parts::{badge, facts},
    },
    web::wordpress_plugin,
};
use leptos::prelude::*;

pub fn mark(client: &Client) -> AnyView {
    match (&client.last_error, client.last_sign_in_at) {
        (Some(error), last) if last.is_none_or(|last| last <= error.at) => badge("connection-failing", "bad"),
        (_, Some(_)) => badge("connection-working", "good"),
        (_, None) => badge("connection-unused", ""),
    }
}

fn platform(client: &Client) -> String {
    t(&format!("connection-platform-{}", client.platform.map_or("plain", |platform| platform.name())))
}

fn last_sign_in(client: &Client) -> AnyView {
    client.last_sign_in_at.map_or_else(|| t("never").into_any(), |at| view! { <Ago at /> }.into_any())
}

fn explained(ClientError { trouble, detail, at }: &ClientError) -> AnyView {
    let (words, at) = (t_with(&format!("trouble-{}", trouble.name()), "detail", detail), *at);
    view! { <span class="wraps">{t("connection-last-error")}", "<Ago at />": "{words}</span> }.into_any()
}

pub fn summary(client: &Client) -> AnyView {
    let error = client.last_error.as_ref().map(|error| view! { <br />{explained(error)} });
    let words = format!("{} · {}: ", platform(client), t("connection-last-sign-in"));
    view! { {words}{last_sign_in(client)}{error} }.into_any()
}

pub fn card(client: &Client, may_get_unproven_addresses: bool) -> AnyView {
    let pairs = vec![
        ("connection-state", mark(client)),
        ("connection-platform", platform(client).into_any()),
        ("connection-last-sign-in", last_sign_in(client)),
    ];
    view! {
        <section class="card">
            <h2>{t("field-status")}</h2>
            {facts(pairs)}
            {client.last_error.as_ref().map(|error| view! { <p class="notice">{explained(error)}</p> })}
            {may_get_unproven_addresses.then(|| view! { <p class="notice">{t("connection-unproven")}</p> })}
        </section>
    }
    .into_any()
}

pub fn instructions(client: &Client, values: &[(&'static str, String)]) -> AnyView {
    let value = |wanted| values.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value.clone());
    let Some(shop) = client.wordpress_url() else {
        let row = |(name, value): &(&str, String)| {
            view! { <div><dt>{t(&format!("connection-value-{name}"))}</dt><dd><code>{value.clone()}</code></dd></div> }
        };
        let lead = if value(SECRET).is_some() { "connection-values-once" } else { "connection-values-lead" };
        return view! {
            <section class="card">
                <h2>{t("connection-values")}</h2>
                <p class="lead">{t(lead)}</p>
                <dl class="facts values">{values.iter().map(row).collect_view()}</dl>
            </section>
        }
        .into_any();
    };
    let code = match value(CONNECTION_CODE) {
        Some(code) => view! { <p>{t("connection-step-paste")}</p><code>{code}</code> }.into_any(),
        None => view! { <p>{t("connection-step-pasted")}</p> }.into_any(),
    };
    let upload = format!("{shop}/wp-admin/plugin-install.php?tab=upload");
    view! {
        <section class="card secret">
            <h2>{t("connection-steps")}</h2>
            <ol class="steps">
                <li><a href=link(wordpress_plugin::PATH) download>{t("connection-step-download")}</a></li>
                <li><a href=upload target="_blank" rel="noopener">{t("connection-step-upload")}</a></li>
                <li>{code}</li>
            </ol>
        </section>
    }
    .into_any()
}
