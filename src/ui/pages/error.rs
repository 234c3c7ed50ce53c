use crate::{
    domain::{Panel, ProviderFailure, Refusal},
    ui::{
        actions,
        page::{Page, Visitor, link, t},
    },
    web::{Caller, Section, Side, paths},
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
    let is_admin = caller.side == Side::Staff;
    if refusal.is_not_signed_in() || refusal.code == Refusal::NOT_STAFF {
        let (login, wanted) = match uri.path_and_query().filter(|_| is_admin) {
            Some(whole) => (paths::STAFF_LOGIN, whole.as_str()),
            None => (Panel::Login.path(), uri.path()),
        };
        let wanted = caller.store().redirect_target(&caller.path(wanted));
        return Redirect::to(&caller.path(&paths::url(login, None, wanted.as_ref()))).into_response();
    }
    if refusal.code == ProviderFailure::RefreshFailed.name() {
        return Redirect::to(&caller.path(&format!("{}?failure={}", paths::STAFF_LOGIN, refusal.code)))
            .into_response();
    }
    if refusal.code == Refusal::FACTOR_REQUIRED {
        return Redirect::to(&caller.path(Section::Security.path())).into_response();
    }
    // During an outage, asking who is signed in would only double the wait.
    let signed_in = if refusal.status < 500 { caller.account().await.ok() } else { None };
    let visitor = signed_in.map_or(Visitor::Unknown, |signed_in| Visitor::Member(signed_in.into()));
    let title = if refusal.status == 404 { "not-found-title" } else { "error-title" };
    // A filter in the address has no field to stand beside.
    let message = refusal
        .fields
        .first()
        .map_or_else(|| refusal.message.clone(), |(name, problem)| format!("{name}: {problem}"));
    // It leads staff to their tools, and during an outage a fixed account to the status page.
    let (onward, label) = if is_admin { (paths::STAFF_LOGIN, "go-staff") } else { ("/", "go-home") };
    let content = move || {
        view! {
            <section class="card centred">
                <h1>{t(title)}</h1>
                <p class="lead">{message.clone()}</p>
                <a class="button primary" href=link(onward)>{t(label)}</a>
            </section>
        }
    };
    Page::new(caller.clone(), uri.clone(), None, visitor).render(title, content).await
}
