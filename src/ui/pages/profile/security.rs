//! The section that holds an account's passkeys and its authenticator app.

use super::{Section, authenticator, passkeys};
use crate::{
    http::Failure,
    service::{factors, sessions},
    ui::{
        page::{Page, t},
        pages::session::prove_again,
    },
};
use axum::response::Response;
use leptos::prelude::*;

pub const PATH: &str = Section::Security.path();

pub async fn show(page: Page) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let (factors, codes) =
        (factors::list(&visit, own).await?, page.caller.take_secret(own, Section::Security.path()));
    let owes_factor = own.owes_factor();
    let is_fresh = sessions::require_fresh(&visit, own).is_ok();
    let content = move |_| {
        view! {
            {owes_factor.then(|| view! { <p class="notice">{t("error-factor_required")}</p> })}
            {codes.as_deref().map(authenticator::recovery_codes)}
            {(!is_fresh).then(proof_card)}
            {passkeys::card(&factors.passkeys, is_fresh)}
            {authenticator::card(&factors, is_fresh)}
        }
    };
    Section::Security.render(page, content).await
}

/// Stands in for the forms that need a recent sign-in.
pub fn proof_card() -> Option<AnyView> {
    let page = Page::current();
    let login = prove_again(&page.caller, page.account().ok()?, page.uri.path());
    Some(view! { <section class="card"><p class="lead">{t("notice-prove-again")}</p><a class="button primary" href=login>{t("prove-again")}</a></section> }.into_any())
}
