//! The fields that add a client or change one.

use crate::{
    domain::client::{Client, Platform},
    ui::{
        islands::rule::Rule,
        kit::{Checkbox, Field, Hidden},
        page::t,
    },
};
use leptos::prelude::*;

#[component]
pub fn ClientFields(platform: Option<Platform>, saved: Option<Client>) -> impl IntoView {
    let saved = saved.as_ref();
    let is_wordpress = platform == Some(Platform::WordPress);
    let suggested = if is_wordpress { "WooCommerce" } else { "" };
    let name = saved.map_or(suggested, |client| &client.name).to_owned();
    let addresses = if is_wordpress {
        let value = saved.and_then(Client::wordpress_url).unwrap_or_default().to_owned();
        view! { <Field name="url" label="connection-url" rule=Rule::LongLine autocomplete="off" value /> }
            .into_any()
    } else {
        own_addresses(saved)
    };
    view! {
        <Hidden name="platform" value=platform.map(Platform::name).unwrap_or_default() />
        <Field name="name" label="field-name" rule=Rule::Name autocomplete="off" value=name />
        {addresses}
    }
}

fn own_addresses(saved: Option<&Client>) -> AnyView {
    let text = |read: fn(&Client) -> String| saved.map(read).unwrap_or_default();
    let redirects = text(|client| client.redirect_uris.join("\n"));
    let logouts = text(|client| client.logout_uris.join("\n"));
    let backchannel = text(|client| client.backchannel_logout_uri.clone().unwrap_or_default());
    let public = match saved {
        Some(client) => view! { <Hidden name="public" value=client.is_public().to_string() /> }.into_any(),
        None => view! { <Checkbox name="public" label="connection-public" checked=false note=t("connection-public-note") /> }.into_any(),
    };
    let checked = saved.is_some_and(|client| !client.needs_pkce);
    let no_pkce = saved.is_none_or(|client| !client.is_public()).then(|| {
        view! { <Checkbox name="allow_no_pkce" label="connection-no-pkce" checked note=t("connection-no-pkce-note") /> }
    });
    view! {
        <Field name="redirect_uris" label="connection-redirects" rule=Rule::Prose autocomplete="off" value=redirects />
        <Field name="logout_uris" label="connection-logouts" rule=Rule::Prose autocomplete="off" value=logouts optional=true />
        <Field name="backchannel_logout_uri" label="connection-backchannel" rule=Rule::LongLine autocomplete="off" value=backchannel optional=true />
        <div class="checks">{public}{no_pkce}</div>
    }
    .into_any()
}
