//! What the staff's pages have in common.

use crate::{
    domain::{Standing, Timestamp},
    service::staff::stores,
    ui::{
        islands::choice::Options,
        kit::{Ago, Confirm, Form, Hidden},
        page::{Page, link, t},
    },
};
use leptos::prelude::*;

/// `tone` is `good`, `bad` or empty.
pub fn badge(key: &str, tone: &str) -> AnyView {
    view! { <span class=format!("badge {tone}")>{t(key)}</span> }.into_any()
}

pub fn standing_badge(standing: Standing) -> AnyView {
    let tone = match standing {
        Standing::Active => "good",
        Standing::Blocked => "bad",
        Standing::Pending | Standing::Guest => "",
    };
    badge(&format!("standing-{}", standing.name()), tone)
}

/// Narrows a list through the query string, so that the result has an address.
#[component]
pub fn Filters(children: Children) -> impl IntoView {
    view! {
        <form class="filters" method="get" role="search" action=link(Page::current().uri.path())>
            {children()}
            <button class="button">{t("filter-submit")}</button>
        </form>
    }
}

fn asked(name: &str) -> String {
    Page::current().query.text(name).unwrap_or_default().to_owned()
}

#[component]
pub fn FilterInput(name: &'static str, label: &'static str, kind: &'static str) -> impl IntoView {
    let id = format!("filter-{name}");
    view! {
        <div class="field" class:grow=kind == "search">
            <label for=id.clone()>{t(label)}</label>
            <div class="control"><input id=id type=kind name=name value=asked(name) autocomplete="off" /></div>
        </div>
    }
}

/// `chosen` stands in when the query names nothing.
#[component]
pub fn FilterChoice(
    name: &'static str,
    label: &'static str,
    options: Options,
    #[prop(optional)] chosen: Option<String>,
) -> impl IntoView {
    let (id, chosen) = (format!("filter-{name}"), chosen.unwrap_or_else(|| asked(name)));
    let option = |(value, label): (String, String)| view! { <option selected=value == chosen value=value.clone()>{label}</option> };
    view! {
        <div class="field">
            <label for=id.clone()>{t(label)}</label>
            <div class="control"><select id=id name=name>{options.into_iter().map(option).collect_view()}</select></div>
        </div>
    }
}

/// With "any" in front.
pub fn any_of(options: impl IntoIterator<Item = (String, String)>) -> Options {
    [(String::new(), t("filter-any"))].into_iter().chain(options).collect()
}

/// Nothing while there is one store.
pub fn store_choice(chosen: &str) -> Option<AnyView> {
    let options = stores::names(&Page::current().authority().ok()?);
    (options.len() > 1).then(|| {
        view! { <FilterChoice name="store" label="field-store" options chosen=chosen.to_owned() /> }
            .into_any()
    })
}

pub fn store_filter(chosen: &str) -> Option<AnyView> {
    store_choice(chosen).map(|choice| view! { <Filters>{choice}</Filters> }.into_any())
}

/// A button that sends an id to a server function. `about` tells it from its like in other rows.
#[component]
pub fn Act(
    action: &'static str,
    id: i64,
    label: &'static str,
    #[prop(default = "button quiet")] class: &'static str,
    #[prop(optional)] about: Option<String>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <Form action>
            <Hidden name="id" value=id.to_string() />
            {children.map(|children| children())}
            <button class=class>{t(label)}{about.map(|about| view! { <span class="unseen">{format!(" {about}")}</span> })}</button>
        </Form>
    }
}

/// The same behind a question. It has the messages `<words>`, `<words>-question` and `<words>-submit`.
#[component]
pub fn Danger(
    action: &'static str,
    id: impl ToString + Send + 'static,
    words: &'static str,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <Confirm summary=words question=format!("{words}-question") action>
            <Form action>
                <Hidden name="id" value=id.to_string() />
                {children.map(|children| children())}
                <button class="button danger">{t(&format!("{words}-submit"))}</button>
            </Form>
        </Confirm>
    }
}

/// Labels, by their message keys, with their values.
pub fn facts(pairs: Vec<(&'static str, AnyView)>) -> AnyView {
    labelled(pairs.into_iter().map(|(key, value)| (t(key), value)).collect())
}

pub fn labelled(pairs: Vec<(String, AnyView)>) -> AnyView {
    let fact = |(label, value): (String, AnyView)| view! { <div><dt>{label}</dt><dd>{value}</dd></div> };
    view! { <dl class="facts">{pairs.into_iter().map(fact).collect_view()}</dl> }.into_any()
}

pub fn ago_or_never(at: Option<Timestamp>) -> AnyView {
    at.map_or_else(|| t("never").into_any(), |at| view! { <Ago at /> }.into_any())
}

/// A secret that was just made, and is shown this once.
pub fn new_secret(secret: Option<String>) -> Option<AnyView> {
    let secret = secret?;
    Some(view! { <div class="card secret"><h2>{t("secret-heading")}</h2><p class="lead">{t("secret-lead")}</p><code>{secret}</code></div> }.into_any())
}
