use crate::{
    domain::{Panel, Refusal},
    http::Caller,
    ui::{
        actions,
        page::{self, Page, Visitor, link, t},
    },
};
use axum::{
    Json,
    http::Uri,
    response::{IntoResponse, Redirect, Response},
};
use leptos::prelude::*;

/// A refusal as a server function's JSON, as the way to sign in, or as a page.
pub async fn refuse(caller: &Caller, uri: &Uri, refusal: &Refusal) -> Response {
    if uri.path().starts_with(actions::PREFIX) {
        return Json(refusal).into_response();
    }
    if refusal.is_not_signed_in() {
        let wanted = caller.store().redirect_target(&caller.path(uri.path()));
        return Redirect::to(&caller.path(&page::url(Panel::Login.path(), None, wanted.as_ref())))
            .into_response();
    }
    // During an outage, asking who is signed in would only double the wait.
    let signed_in = if refusal.status < 500 { caller.signed_in().await.ok() } else { None };
    let visitor = signed_in.map_or(Visitor::Unknown, |signed_in| Visitor::Member(signed_in.into()));
    let title = if refusal.status == 404 { "not-found-title" } else { "error-title" };
    let message = refusal.message.clone();
    let content = move || {
        view! {
            <section class="card centred">
                <h1>{t(title)}</h1>
                <p class="lead">{message.clone()}</p>
                <a class="button primary" href=link("/")>{t("go-home")}</a>
            </section>
        }
    };
    Page::new(caller.clone(), uri.clone(), None, visitor).render(title, content).await
}
