//! The checklist that leads the dashboard until the shop is set up.

use super::{Section, at_store, stores};
use crate::{
    domain::{Permission, SettingGroup},
    service::staff::checklist::Step,
    ui::page::{Page, link, t},
};
use leptos::prelude::*;

/// For the store with this id and code.
pub fn card(id: i64, code: &str, steps: &[(Step, bool)]) -> Option<AnyView> {
    let page = Page::current();
    let settings = |group: SettingGroup| (stores::path_of(id, group.name()), group.permission());
    let row = |(step, is_done): &(Step, bool)| {
        let (path, needed) = match step {
            Step::Brand => settings(SettingGroup::Brand),
            Step::Mail => settings(SettingGroup::Smtp),
            Step::Legal => settings(SettingGroup::Legal),
            Step::Customers => (at_store(Section::Import.path(), code), Permission::ManageCustomers),
            Step::Connection => (at_store(Section::Connections.path(), code), Permission::Keys),
            Step::Factor => (Section::Security.path().to_owned(), Permission::Dashboard),
        };
        let words = t(&format!("step-{}", step.name()));
        let (title, lead) = match page.may(needed) {
            true => {
                (view! { <a href=link(&path)>{words}</a> }.into_any(), format!("step-{}-lead", step.name()))
            }
            false => (view! { <strong>{words}</strong> }.into_any(), "step-for-owner".to_owned()),
        };
        view! { <li class:met=*is_done><div>{title}<p class="muted">{t(if *is_done { "step-done" } else { &lead })}</p></div></li> }
    };
    let done = steps.iter().filter(|(_, is_done)| *is_done).count();
    let progress = page.caller.text().with("checklist-progress", [("done", done), ("all", steps.len())]);
    (done < steps.len()).then(|| {
        view! {
            <section class="card" aria-labelledby="checklist">
                <div class="heading"><h2 id="checklist">{t("checklist-heading")}</h2><span class="muted">{progress}</span></div>
                <ol class="checklist set-up">{steps.iter().map(row).collect_view()}</ol>
            </section>
        }
        .into_any()
    })
}
