//! What a page that makes an account shows. The same sentences are recorded with the account.

use super::fields::tick_box;
use crate::{
    domain::Agreed,
    service::base::agreements::{marketing_wording, terms_wording},
    ui::page::{Page, t},
};
use leptos::prelude::*;

/// Nothing where the store has no terms. Its links open beside the form, which keeps what has been typed.
#[component]
pub fn Terms() -> impl IntoView {
    let page = Page::current();
    let legal = &page.caller.store().legal;
    let sentence = terms_wording(page.caller.store(), page.caller.text())?;
    let links =
        [("legal-terms", &legal.terms_url), ("legal-privacy", &legal.privacy_url)].map(|(label, url)| {
            url.as_ref()
                .map(|url| view! { " "<a href=url.to_string() target="_blank" rel="noopener">{t(label)}</a> })
        });
    Some(view! { <p class="terms">{sentence}{links}</p> })
}

/// Never ticked beforehand. Nothing where the store does not ask.
#[component]
pub fn MarketingBox() -> impl IntoView {
    let page = Page::current();
    let store = page.caller.store();
    store.legal.asks_marketing.then(|| {
        let tick =
            tick_box(Agreed::MARKETING.to_owned(), marketing_wording(store, page.caller.text()), false, None);
        view! { <div class="checks">{tick}</div> }
    })
}
