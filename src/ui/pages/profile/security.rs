//! The section that holds an account's passkeys and its authenticator app.

use super::{Section, authenticator, passkeys, prove::ProofCard};
use crate::{
    service::access::factors,
    ui::page::{Page, t},
    web::Failure,
};
use axum::response::Response;
use leptos::prelude::*;

pub async fn show(page: Page) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let (factors, codes) =
        (factors::list(&visit, own).await?, page.caller.take_secret(own, Section::Security.path()));
    let (owes_second_step, is_whole) = (own.owes_second_step(), own.is_whole());
    let content = move |_| {
        let owed = if owes_second_step { "proof-passkey-owed" } else { "error-factor_required" };
        view! {
            {(!is_whole).then(|| view! { <p class="notice">{t(owed)}</p> })}
            {owes_second_step.then(|| view! { <ProofCard /> })}
            {codes.as_deref().map(authenticator::recovery_codes)}
            {passkeys::card(&factors.passkeys)}
            {authenticator::card(&factors)}
        }
    };
    Section::Security.render(page, content).await
}
