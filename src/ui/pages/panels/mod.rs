//! The panels of `/login`. [`Panel::after`] owns the moves between them.

/// The panel that a move leads to. A move that the state machine lacks does not compile.
macro_rules! after {
    ($panel:ident, $step:ident) => {
        const { $crate::domain::Panel::$panel.after($crate::domain::Move::$step).unwrap() }
    };
}

pub mod activation;
mod code;
pub mod code_request;
pub mod forgot;
pub mod login;
mod own_address;
pub mod passkey;
pub mod passkey_offer;
pub mod prove_address;
pub mod register;
pub mod reset;
pub mod reset_code;
pub mod second_step;
mod sent_again;
pub mod sign_in_code;

use crate::{
    domain::{Fields, Move, Notice, Panel, SignInWays, SocialProvider},
    ui::{
        kit::{Form, Hidden, NoticeBanner},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::{Caller, Section, landing, paths},
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::prelude::*;

/// Renders a panel, unless the visitor is signed in and has not been asked to prove it again.
async fn show_to_guests<V: IntoView + 'static>(
    page: Page,
    title: &'static str,
    panel: impl Fn() -> V + Clone + Send + Sync + 'static,
) -> Response {
    // The browser sends everyone here when their session ends.
    let wanted = page
        .redirect_to()
        .filter(|target| paths::is_admin_path(target.as_str().trim_start_matches(&page.caller.path(""))));
    if wanted.is_some() && page.account().is_err() && page.submission.is_none() {
        return Redirect::to(&page.caller.path(&paths::url(
            paths::STAFF_LOGIN,
            page.notice(),
            wanted.as_ref(),
        )))
        .into_response();
    }
    if let Ok(own) = page.account()
        && !asks_anew(&page.query)
        && page.errand().is_none()
        && page.failure().is_none()
        && page.submission.is_none()
    {
        let profile = || page.caller.store().redirect_target(&page.caller.path(Section::Details.path()));
        return Redirect::to(&landing(&page.caller, own, page.redirect_to().or_else(profile)))
            .into_response();
    }
    page.render(title, panel).await
}

/// Whether a query or form asks for a sign-in, even from someone who has a session.
fn asks_anew(fields: &Fields) -> bool {
    fields.text("prompt") == Some("login")
}

fn with_prompt(url: String, from: &Fields) -> String {
    if asks_anew(from) { paths::with_parameter(&url, "prompt=login") } else { url }
}

/// On to another panel, with `redirect_to` and `prompt` carried along.
fn go(caller: &Caller, fields: &Fields, panel: Panel, notice: Option<Notice>) -> Next {
    let url = paths::url(panel.path(), notice, paths::redirect_target(caller, fields).as_ref());
    Next::to(caller, &with_prompt(url, fields))
}

/// For a panel that has nothing to show: to another, with `redirect_to` carried along.
fn turn_to(page: &Page, panel: Panel) -> Response {
    Redirect::to(&page.caller.path(&paths::url(panel.path(), None, page.redirect_to().as_ref())))
        .into_response()
}

/// One of our paths, with `redirect_to` carried along.
pub fn with_redirect(path: &str) -> String {
    link(&paths::url(path, None, Page::current().redirect_to().as_ref()))
}

fn href(panel: Panel) -> String {
    with_prompt(with_redirect(panel.path()), &Page::current().query)
}

/// The same for the login or register panel with its password, which a store may keep behind a link.
fn password_href(panel: Panel) -> String {
    match Page::current().caller.store().sign_in {
        SignInWays::Code => paths::with_parameter(&href(panel), "use=password"),
        _ => href(panel),
    }
}

/// Whether the login and register panels give their place to the mailed code.
fn is_code_first(page: &Page) -> bool {
    page.caller.store().sign_in == SignInWays::Code && page.query.text("use") != Some("password")
}

/// Nothing where the store has no provider.
#[component]
fn ProviderButtons() -> impl IntoView {
    let button = |provider: &SocialProvider| {
        view! { <a class="button" href=with_redirect(&provider.kind.path())>{t_with("provider-continue", "provider", &provider.label)}</a> }
    };
    let buttons: Vec<_> = Page::current().caller.store().social.iter().map(button).collect();
    (!buttons.is_empty()).then(|| view! { <p class="providers">{buttons}</p><p class="or">{t("or")}</p> })
}

/// The card around a panel: tabs or the way back, a heading, and any notice.
#[component]
fn Card(panel: Panel, heading: &'static str, lead: String, children: Children) -> impl IntoView {
    let tab = move |target: Panel, label| view! { <a href=password_href(target) aria-current=(target == panel).then_some("page")>{t(label)}</a> };
    let tabs = panel.after(Move::Tab).map(|_| {
        view! { <nav class="tabs" aria-label=t("nav-panels")>{tab(Panel::Login, "login-tab")}{tab(Panel::Register, "register-tab")}</nav> }
    });
    let back = panel
        .after(Move::Return)
        .filter(|_| panel != Panel::CodeRequest || !is_code_first(&Page::current()))
        .map(|login| view! { <a class="back" href=href(login)>{t("return-to-sign-in")}</a> });
    let described_by = if Page::current().notice().is_some() { "notice lead" } else { "lead" };
    view! {
        <section class="card" aria-labelledby="heading" aria-describedby=described_by>
            {tabs}
            <h1 id="heading">{t(heading)}</h1>
            <p id="lead" class="lead">{lead}</p>
            <NoticeBanner />
            {children()}
            {back}
        </section>
    }
}

/// A form that carries `redirect_to` and `prompt` along.
#[component]
pub fn PanelForm(action: &'static str, children: Children) -> impl IntoView {
    let target = Page::current().redirect_to().map(|target| target.as_str().to_owned());
    view! {
        <Form action>
            {target.map(|value| view! { <Hidden name="redirect_to" value /> })}
            {asks_anew(&Page::current().query).then(|| view! { <Hidden name="prompt" value="login" /> })}
            {children()}
        </Form>
    }
}
