//! Changing panels without a page load. The server still draws each one, so it is the same with and without a script.

use super::{
    location::{self, go, prefix},
    webauthn,
};
use crate::domain::Panel;
use gloo_net::http::Request;
use js_sys::{Function, Reflect};
use leptos::{ev, prelude::*, task::spawn_local};
use std::cell::{Cell, RefCell};
use wasm_bindgen::prelude::*;
use web_sys::{DomParser, Element, HtmlElement, HtmlInputElement, RequestRedirect, SupportedType};

#[wasm_bindgen]
extern "C" {
    /// Leptos's start-up script leaves this behind.
    #[wasm_bindgen(js_namespace = window, js_name = __hydrateIsland)]
    fn hydrate_island(island: &Element, name: &str);
}

const TYPED_FIELDS: &str = "main .control input";

thread_local! {
    static SHOWN: Cell<Option<Panel>> = const { Cell::new(None) };
    /// Counts the moves, so that a slow reply cannot replace a later one.
    static MOVES: Cell<u32> = const { Cell::new(0) };
    /// The register form as it was sent, kept while its address may still be corrected.
    static REGISTRATION: RefCell<Vec<(String, String)>> = const { RefCell::new(Vec::new()) };
}

fn panel_at(url: &str) -> Option<Panel> {
    Panel::at(url.strip_prefix(&prefix())?.split(['?', '#']).next()?.trim_end_matches('/'))
}

/// Whether this page is a panel, and the URL another.
pub fn leads_to_one(url: &str) -> bool {
    SHOWN.get().is_some() && panel_at(url).is_some()
}

/// Does nothing after its first call.
pub fn take_over(here: &str) {
    if SHOWN.get().is_some() {
        return;
    }
    SHOWN.set(panel_at(here));
    window_event_listener(ev::popstate, |_| follow_history());
    window_event_listener(ev::click, |event| {
        let is_plain = !(event.ctrl_key() || event.meta_key() || event.shift_key() || event.alt_key());
        let link = event.target().and_then(|target| target.dyn_into::<Element>().ok()?.closest("a").ok()?);
        if let Some(url) =
            link.and_then(|link| link.get_attribute("href")).filter(|url| is_plain && leads_to_one(url))
        {
            event.prevent_default();
            spawn_local(show(url));
        }
    });
    if panel_at(&location::here()) == SHOWN.get() {
        // A way back that came by `Referer` must still be there after Back.
        record(here, false);
    } else {
        // Back was pressed before the WASM had arrived.
        follow_history();
    }
}

fn follow_history() {
    spawn_local(show(location::here()));
}

fn record(url: &str, is_new: bool) {
    let Ok(history) = window().history() else { return };
    drop(match is_new {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(url)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(url)),
    });
}

/// Leaves a redirect or a failure to an ordinary page load.
pub async fn show(url: String) {
    let own = MOVES.get() + 1;
    MOVES.set(own);
    let html = match Request::get(&url).redirect(RequestRedirect::Manual).send().await {
        Ok(response) if response.ok() => response.text().await.ok(),
        _ => None,
    };
    if MOVES.get() == own && html.and_then(|html| replace_page(&url, &html)).is_none() {
        go(&url);
    }
}

fn replace_page(url: &str, html: &str) -> Option<()> {
    // Without the rest of the head, whose style has another nonce.
    let parts = [html.get(..html.find("</title>")?)?, "</title>", html.get(html.find("<body")?..)?];
    let page = DomParser::new().ok()?.parse_from_string(&parts.concat(), SupportedType::TextHtml).ok()?;
    let (body, left) = (page.body()?, typed());
    webauthn::give_up();
    record(url, url != location::here());
    document().set_title(&page.title());
    document().set_body(Some(&body));
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let has_address = carry(left, SHOWN.replace(panel_at(url))?, panel_at(url)?);
    hydrate();
    focus(has_address);
    Some(())
}

fn all<T: JsCast>(selector: &str) -> Vec<T> {
    let Ok(found) = document().query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.get(index)).map(JsCast::unchecked_into).collect()
}

fn typed() -> Vec<(String, String)> {
    all::<HtmlInputElement>(TYPED_FIELDS).iter().map(|input| (input.name(), input.value())).collect()
}

/// Fills in what the visitor has typed before. Says whether that gave the login panel its address.
fn carry(left: Vec<(String, String)>, from: Panel, to: Panel) -> bool {
    let address = left
        .iter()
        .find(|(name, value)| matches!(name.as_str(), "email" | "username") && value.contains('@'));
    let address_field = if to == Panel::Login { "username" } else { "email" };
    let mut carried = Vec::from_iter(address.map(|(_, address)| (address_field.to_owned(), address.clone())));
    let registration = REGISTRATION.take();
    match (from, to) {
        (Panel::Register, Panel::Activation) => REGISTRATION.set(left),
        (_, Panel::Activation) => REGISTRATION.set(registration),
        (_, Panel::Register) => carried.extend(registration),
        _ => {}
    }
    let mut has_address = false;
    for input in all::<HtmlInputElement>(TYPED_FIELDS) {
        if let Some((_, value)) = carried.iter().find(|(name, _)| *name == input.name()) {
            input.set_value(value);
            has_address = to == Panel::Login;
        }
    }
    has_address
}

/// In the order of the page, and each inside its form's context, as Leptos does at the start.
fn hydrate() {
    for island in all::<Element>("leptos-island") {
        if let Some(parent) = island.closest("leptos-children").ok().flatten()
            && let Ok(enter_context) = Reflect::get(&parent, &"$$on_hydrate".into())
        {
            drop(enter_context.unchecked_into::<Function>().call0(&JsValue::NULL));
        }
        hydrate_island(&island, &island.get_attribute("data-component").unwrap_or_default());
    }
}

fn focus(wants_password: bool) {
    let field = all::<HtmlElement>(if wants_password { "main [name=password]" } else { "main [autofocus]" });
    let heading = || all::<HtmlElement>("h1").pop().inspect(|heading| heading.set_tab_index(-1));
    drop(field.into_iter().next().or_else(heading).map(|target| target.focus()));
}
