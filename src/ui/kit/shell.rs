use super::form::{Form, Hidden};
use crate::{
    domain::{Origin, Panel, Permission, Role, StoreFile},
    ui::{
        islands::{router::PanelRouter, session::SessionKeeper},
        page::{Page, Visitor, link, t, t_with},
    },
    web::{
        Section,
        assets::{BUNDLE_DIR, is_watched},
        paths::{self, is_admin_path},
    },
};
use axum::http::{HeaderValue, header::CONTENT_SECURITY_POLICY};
use leptos::{nonce::use_nonce, prelude::*};
use leptos_axum::ResponseOptions;

/// The document around every page. One that `has_menu` has an element `#content` to skip to.
#[component]
pub fn Shell(title: String, has_menu: bool, children: Children) -> impl IntoView {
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
    let icon = store.look.path_of(StoreFile::LOGO).unwrap_or_else(|| "/favicon.svg".to_owned());
    let (schemes, class) =
        if store.look.has_dark_pages { ("light dark", None) } else { ("only light", Some("light")) };
    let language = page.caller.text().language();
    let signed_in = (!matches!(page.visitor, Visitor::Unknown)).then(|| page.account().is_ok());

    view! {
        <!DOCTYPE html>
        <html lang=language data-prefix=link("") class=class>
            <head>
                <meta charset="utf-8" />
                <meta name="viewport" content="width=device-width, initial-scale=1" />
                <meta name="color-scheme" content=schemes />
                <title inner_html=title></title>
                <link rel="icon" href=icon />
                {stylesheets(&page).map(|name| view! { <link rel="stylesheet" href=format!("/{}/{name}.css", *BUNDLE_DIR) /> }).collect_view()}
                <style nonce=nonce>{brand}</style>
                {own_stylesheet(&page).map(|path| view! { <link rel="stylesheet" href=path /> })}
                {is_watched().then(|| view! { <AutoReload options=options.clone() /> })}
                <HydrationScripts options islands=true />
            </head>
            <body class:staff-page=page.is_for_staff()>
                <Header has_menu />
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

/// Not on the staff's pages, where it would let an admin disguise what an owner is about to do.
fn own_stylesheet(page: &Page) -> Option<String> {
    page.caller.store().look.path_of(StoreFile::STYLESHEET).filter(|_| !page.is_for_staff())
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
    let fonts = if own_stylesheet(page).is_some() { " font-src data:;" } else { "" };
    format!(
        "default-src 'none'; script-src 'self' 'nonce-{nonce}' 'wasm-unsafe-eval'; style-src 'self' 'nonce-{nonce}'; \
         img-src 'self' data:;{fonts} connect-src 'self'{reload}; form-action 'self'{destinations}; base-uri 'none'; frame-ancestors 'none'"
    )
}

#[component]
fn Brand() -> impl IntoView {
    let page = Page::current();
    let (name, look) = (page.caller.store().name.clone(), &page.caller.store().look);
    let Some(logo) = look.path_of(StoreFile::LOGO) else {
        return view! { <span class="mark"></span> <span>{name}</span> }.into_any();
    };
    let dark = look.path_of(StoreFile::DARK_LOGO).filter(|_| look.has_dark_pages);
    let dark = dark.map(|path| view! { <source media="(prefers-color-scheme: dark)" srcset=path /> });
    view! { <picture>{dark}<img src="/logo" srcset=logo alt=name /></picture> }.into_any()
}

/// The list of customers has one of its own, with its filters.
#[component]
fn CustomerSearch() -> impl IntoView {
    let (page, list) = (Page::current(), Section::Customers.path());
    let store = page.query.text("store").map(|code| view! { <Hidden name="store" value=code /> });
    (page.may(Permission::ReadCustomers) && page.uri.path() != list).then(|| {
        view! {
            <form class="find" method="get" role="search" aria-label=t("customers-find") action=link(list)>
                {store}
                <input type="search" name="q" aria-label=t("customers-find") placeholder=t("customers-find") autocomplete="off" />
            </form>
        }
    })
}

#[component]
fn Header(has_menu: bool) -> impl IntoView {
    let page = Page::current();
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
            {has_menu.then(|| view! { <a class="skip" href="#content">{t("skip-to-content")}</a> })}
            <a class="brand" href=home><Brand /></a>
            <CustomerSearch />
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
    let languages: Vec<_> = page.caller.offered_languages().map(choice).collect();
    let pages = store.legal.pages().map(|(label, url)| (url.to_string(), t(label)));
    let contact = store.legal.contact_email.iter().map(|email| (format!("mailto:{email}"), email.clone()));
    let legal: Vec<_> = pages.chain(contact).map(|(url, words)| view! { <a href=url>{words}</a> }).collect();
    view! {
        <footer>
            {back}
            {(!legal.is_empty()).then(|| view! { <nav class="legal" aria-label=t("nav-legal")>{legal}</nav> })}
            {(languages.len() > 1).then(|| view! { <nav aria-label=t("nav-languages")>{languages}</nav> })}
        </footer>
    }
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
