use crate::{
    domain::Panel,
    ui::{
        kit::NoticeBanner,
        page::{Page, link, t, t_with},
    },
};
use axum::response::Response;
use leptos::prelude::*;

pub async fn show(page: Page) -> Response {
    page.render("home-title", Home).await
}

#[component]
fn Home() -> impl IntoView {
    let page = Page::current();
    let content = match page.account() {
        Ok(signed_in) => view! {
            <h1>{t_with("home-member-heading", "name", &signed_in.customer().display_name())}</h1>
            <p class="lead">{t("home-member-lead")}</p>
            <a class="button primary" href=link(super::profile::PATH)>{t("home-to-profile")}</a>
        }
        .into_any(),
        Err(_) => view! {
            <h1>{t_with("home-heading", "store", &page.caller.store().name)}</h1>
            <p class="lead">{t("home-lead")}</p>
            <a class="button primary" href=link(Panel::Login.path())>{t("login-tab")}</a>
            <a class="button" href=link(Panel::Register.path())>{t("register-tab")}</a>
        }
        .into_any(),
    };
    view! { <section class="card centred"><NoticeBanner />{content}</section> }
}
