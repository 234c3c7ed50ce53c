//! A language that a signed-in customer picks at the foot of a page becomes theirs.

use crate::{
    domain::Fields,
    service::profile::details,
    ui::page::Page,
    web::{Failure, paths},
};
use axum::response::Redirect;

pub async fn pick(page: Page) -> Result<Redirect, Failure> {
    let caller = &page.caller;
    if let Some(own) = page.signed_in().ok().filter(|_| caller.has_followed_own_link()) {
        let patch = caller.parse(&Fields::from_iter([("language", caller.text().language())]))?;
        details::update(caller, own, patch).await?;
    }
    let back = page.redirect_to().filter(|target| target.as_str().starts_with('/'));
    Ok(Redirect::to(&caller.path(back.as_ref().map_or(paths::PROFILE, |back| back.as_str()))))
}
