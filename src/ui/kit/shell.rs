use super::form::Form;
use crate::{
    domain::{Origin, Panel, Role},
    ui::{
        islands::{router::PanelRouter, session::SessionKeeper},
        page::{Page, Visitor, link, t, t_with},
    },
    web::{
        assets::{BUNDLE_DIR, is_watched},
        paths::{self, is_admin_path},
    },
};
use axum::http::{HeaderValue, header::CONTENT_SECURITY_POLICY};
use leptos::{nonce::use_nonce, prelude::*};
use leptos_axum::ResponseOptions;

/// The document around every page.
#[component]
pub fn Shell(title: String, children: Children) -> impl IntoView {
    let page = Page::current();
    let store = page.caller.store();
    let nonce = use_nonce().map(|nonce| nonce.to_string()).unwrap_or_default();
    if let Ok(policy) = HeaderValue::from_str(&content_security_policy(&page, &nonce)) {
        expect_context::<ResponseOptions>().insert_header(CONTENT_SECURITY_POLICY, policy);
    }
    let options = LeptosOptions::builder().output_name("latchkey").site_pkg_dir(BUNDLE_DIR.as_str()).build();
    let brand = format!(":root{{--brand:{};--on-brand:{}}}", store.color, store.color.ink());
    // As markup: the markers that Leptos puts around text would show in a title.
    let title = format!("{title} · {}", store.name).replace('&', "&amp;").replace('<', "&lt;");
    let icon = if store.logo.is_some() { "/logo" } else { "/favicon.svg" };
    let language = page.caller.text().language();
    let signed_in = (!matches!(page.visitor, Visitor::Unknown)).then(|| page.account().is_ok());

    view! {
        <!DOCTYPE html>
        <html lang=language data-prefix=link("")>
            <head>
                <meta charset="utf-8" />
                <meta name="viewport" content="width=device-width, initial-scale=1" />
                <meta name="color-scheme" content="light dark" />
                <title inner_html=title></title>
                <link rel="icon" href=icon />
                {stylesheets(&page).map(|name| view! { <link rel="stylesheet" href=format!("/{}/{name}.css", *BUNDLE_DIR) /> }).collect_view()}
                <style nonce=nonce>{brand}</style>
                {is_watched().then(|| view! { <AutoReload options=options.clone() /> })}
                <HydrationScripts options islands=true />
            </head>
            <body class:staff-page=page.is_for_staff()>
                <Header />
                <main>{children()}</main>
                <Footer />
                {signed_in.map(|signed_in| view! { <SessionKeeper signed_in /> })}
                {page.panel().map(|_| view! { <PanelRouter here=link(&page.here()) /> })}
            </body>
        </html>
    }
}

/// The sign-in panels load only what they use.
fn stylesheets(page: &Page) -> impl Iterator<Item = &'static str> {
    let path = page.uri.path();
    let sheets = [
        ("latchkey", true),
        ("styles/account", !path.starts_with(Panel::Login.path())),
        ("styles/staff", page.is_for_staff()),
    ];
    sheets.into_iter().filter_map(|(name, is_needed)| is_needed.then_some(name))
}

fn content_security_policy(page: &Page, nonce: &str) -> String {
    let staff = &page.caller.app.settings.staff;
    let keycloak = staff.sso.as_ref().filter(|_| page.is_for_staff()).map(|sso| sso.origin.clone());
    let homes = Role::ALL
        .iter()
        .filter(|_| is_admin_path(page.uri.path()))
        .filter_map(|role| Origin::of(&staff.home(*role)?.parse().ok()?));
    // Browsers apply `form-action` to the redirect after a sign-in or a sign-out too.
    let destinations: String = page
        .caller
        .store()
        .other_origins()
        .chain(homes)
        .chain(keycloak)
        .map(|origin| origin.as_str().to_owned())
        .chain(page.errand().and_then(|errand| errand.policy_source()))
        .map(|source| format!(" {source}"))
        .collect();
    let reload = if is_watched() { " ws:" } else { "" };
    format!(
        "default-src 'none'; script-src 'self' 'nonce-{nonce}' 'wasm-unsafe-eval'; style-src 'self' 'nonce-{nonce}'; \
         img-src 'self' data:; connect-src 'self'{reload}; form-action 'self'{destinations}; base-uri 'none'; frame-ancestors 'none'"
    )
}

#[component]
fn Header() -> impl IntoView {
    let page = Page::current();
    let store = page.caller.store();
    let name = store.name.clone();
    let brand = match store.logo {
        Some(_) => view! { <img src="/logo" alt=name /> }.into_any(),
        None => view! { <span class="mark"></span> <span>{name}</span> }.into_any(),
    };
    let on_panel = page.uri.path().starts_with(Panel::Login.path()) || is_admin_path(page.uri.path());
    let links = match page.visitor {
        Visitor::Member(_) => Some(
            view! {
                <a href=link("/profile")>{t("nav-profile")}</a>
                <Form action=paths::SIGN_OUT page=if page.is_for_staff() { "/admin/logout" } else { "/" }>
                    <button class="button quiet">{t("sign-out")}</button>
                </Form>
            }
            .into_any(),
        ),
        Visitor::Anonymous if !on_panel => {
            Some(view! { <a href=link(Panel::Login.path())>{t("login-tab")}</a> }.into_any())
        }
        _ => None,
    };
    let home = paths::home(&page.caller);
    view! {
        <header class="site">
            <a class="brand" href=home>{brand}</a>
            {links.map(|links| view! { <nav aria-label=t("nav-account")>{links}</nav> })}
        </header>
    }
}

#[component]
fn Footer() -> impl IntoView {
    let page = Page::current();
    let store = page.caller.store();
    let back = store
        .home_url
        .as_ref()
        .map(|url| view! { <a href=url.to_string()>{t_with("back-to-shop", "store", &store.name)}</a> });
    let current = page.caller.text().language();
    let here =
        match page.caller.path(&page.here()).strip_prefix(&link("")).map(str::to_owned).unwrap_or_default() {
            here if page.signed_in().is_ok() => {
                paths::url(paths::PICK_LANGUAGE, None, store.redirect_target(&here).as_ref())
            }
            here => here,
        };
    let choice = |(code, name): &(String, String)| {
        let is_current = (*code == current).then_some("true");
        view! { <a href=format!("/{code}{here}") lang=code.clone() hreflang=code.clone() aria-current=is_current>{name.clone()}</a> }
    };
    let languages = page.caller.app.locales.names().iter().map(choice).collect_view();
    view! { <footer>{back}<nav aria-label=t("nav-languages")>{languages}</nav></footer> }
}

#[component]
pub fn NoticeBanner() -> impl IntoView {
    let page = Page::current();
    let notice = page.notice().map(|notice| {
        let class = if notice.is_success() { "notice good" } else { "notice" };
        view! { <p id="notice" class=class role="status">{t(&notice.key())}</p> }
    });
    let failure = page
        .failure()
        .map(|failure| view! { <p class="alert" role="alert">{t(&format!("error-{}", failure.name()))}</p> });
    (notice, failure)
}
