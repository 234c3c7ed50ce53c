//! The navigation of the profile page: the sections that are open to the visitor.

use crate::{
    domain::ShopLink,
    service::access::sessions::{Holder, SignedIn},
    ui::{
        kit::{portrait, role_names},
        page::{Page, link, t},
    },
    web::Section,
};
use leptos::prelude::*;

fn tab(section: Section, current: Section, waiting: i64) -> AnyView {
    let badge = (section == Section::Inbox && waiting > 0).then(|| {
        view! { " "<span class="waiting">{waiting}<span class="unseen">{format!(" {}", t("dashboard-messages"))}</span></span> }
    });
    view! { <a href=link(section.path()) aria-current=(section == current).then_some("page")>{t(section.title())}{badge}</a> }.into_any()
}

pub fn for_customer(own: &SignedIn, current: Section) -> AnyView {
    let shop = |page: &ShopLink| view! { <a href=page.url.to_string() dir="auto">{page.label.clone()}</a> };
    let pages: Vec<_> = Page::current().caller.store().links.iter().map(shop).collect();
    let tabs = Section::open_to(own).map(|section| tab(section, current, 0)).collect_view();
    view! {
        <div class="menu">
            {(!pages.is_empty()).then(|| view! { <nav class="sections" aria-label=t("nav-shop")>{pages}</nav> })}
            <nav class="sections" aria-label=t("nav-sections")>{tabs}</nav>
        </div>
    }
    .into_any()
}

/// On a phone it is a popover, which needs no script. `waiting` counts the unanswered messages.
pub fn for_staff(own: &SignedIn, current: Section, waiting: i64) -> AnyView {
    let open: Vec<_> = Section::open_to(own).collect();
    let group = |sections: &[Section]| {
        let (key, tabs) = (
            sections[0].group(),
            sections.iter().map(|section| tab(*section, current, waiting)).collect_view(),
        );
        view! { <nav class="sections" aria-labelledby=key><p id=key>{t(key)}</p>{tabs}</nav> }
    };
    let roles = own.staff().map(|staff| role_names(&staff.roles));
    view! {
        <div class="menu">
            <button type="button" class="button quiet fold" class:news=waiting != 0 popovertarget="menu">{t("nav-menu")}</button>
            <div id="menu" popover="auto">
                <div class="who">
                    {portrait(own.customer(), own.profile())}
                    <div><strong dir="auto">{own.customer().display_name()}</strong><p class="muted">{roles}</p></div>
                </div>
                {open.chunk_by(|a, b| a.group() == b.group()).map(group).collect_view()}
            </div>
        </div>
    }
    .into_any()
}
