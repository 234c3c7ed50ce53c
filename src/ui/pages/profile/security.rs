//! The section that holds an account's passkeys and its authenticator app.

use super::{Section, authenticator, passkeys};
use crate::{
    service::access::{factors, sessions},
    ui::{
        page::{Page, t},
        pages::section::proof_card,
    },
    web::Failure,
};
use axum::response::Response;
use leptos::prelude::*;

pub async fn show(page: Page) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let (factors, codes) =
        (factors::list(&visit, own).await?, page.caller.take_secret(own, Section::Security.path()));
    let owes_factor = !own.is_whole();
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
