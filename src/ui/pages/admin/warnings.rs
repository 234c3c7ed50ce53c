//! What `latchkey doctor` would warn of, in the reader's language.

use crate::{
    service::upkeep::warnings::Warning,
    ui::page::{Page, t, t_with},
};
use leptos::prelude::*;

pub fn card(all: &[Warning]) -> Option<AnyView> {
    let page = Page::current();
    let text = page.caller.text();
    let row = |warning: &Warning| {
        let words = match warning {
            Warning::Setting(english) => english.clone(),
            Warning::NoMailServer => t("warning-no-mail-server"),
            Warning::MailIsFailing => t("warning-mail-failing"),
            Warning::NoOwner => t("warning-no-owner"),
            Warning::GivenUp { kind, count } => text.with(
                "warning-given-up",
                [("kind", t(&format!("job-{kind}"))), ("count", count.to_string())],
            ),
            Warning::NotHttps { url, .. } => t_with("warning-not-https", "url", url),
            Warning::NoTrustedProxy { .. } => t("warning-no-proxy"),
            Warning::UnprovenAddresses { client, .. } => t_with("warning-unproven", "client", client),
        };
        view! { <li lang=matches!(warning, Warning::Setting(_)).then_some("en")>{words}</li> }
    };
    let rows = all.iter().map(row).collect_view();
    (!all.is_empty()).then(|| view! { <section class="card"><h2>{t("warnings-heading")}</h2><ul class="warnings">{rows}</ul></section> }.into_any())
}
