//! The frame of the profile page: whose it is, and the sections open to them.

use crate::{
    domain::{Customer, Notice, Roles, ShopLink},
    service::{
        Error,
        access::{proof, sessions::Holder},
        profile::{avatars, details::Profile},
    },
    ui::{
        kit::NoticeBanner,
        next::Next,
        page::{Page, link, t},
    },
    web::{Caller, Failure, Section, paths},
};
use axum::response::Response;
use leptos::prelude::*;
use std::{pin::Pin, sync::Arc};

impl Section {
    /// Back to this section, with news.
    pub fn done(self, caller: &Caller, notice: Notice) -> Next {
        Next::to(caller, &paths::url(self.path(), Some(notice), None))
    }

    /// Renders a page of this section, below the visitor's name and beside the other sections.
    pub fn render<V: IntoView + 'static>(
        self,
        page: Page,
        content: impl Fn(Profile) -> V + Clone + Send + Sync + 'static,
    ) -> Pin<Box<dyn Future<Output = Result<Response, Failure>> + Send>> {
        Box::pin(self.frame(page, Arc::new(move |profile| content(profile).into_any())))
    }

    /// Not generic, so that it is compiled once for all the pages.
    async fn frame(
        self,
        page: Page,
        content: Arc<dyn Fn(Profile) -> AnyView + Send + Sync>,
    ) -> Result<Response, Failure> {
        let own = page.account()?;
        if !self.is_open_to(own) {
            return Err(Error::Forbidden.into());
        }
        let (profile, own) = (own.profile().clone(), own.clone());
        let means = proof::means(&page.caller.of_account(&own), &own).await?;
        let layout = move || {
            provide_context(means);
            let tab = |section: Self| view! { <a href=link(section.path()) aria-current=(section == self).then_some("page")>{t(section.title())}</a> };
            let (tools, personal): (Vec<_>, Vec<_>) =
                Self::open_to(&own).partition(|section| section.is_tool());
            let group = |label, sections: Vec<Self>| {
                (!sections.is_empty()).then(|| view! { <nav class="sections" aria-label=t(label)>{sections.into_iter().map(tab).collect_view()}</nav> })
            };
            let shop =
                |page: &ShopLink| view! { <a href=page.url.to_string() dir="auto">{page.label.clone()}</a> };
            let pages: Vec<_> = Page::current().caller.store().links.iter().map(shop).collect();
            let shops_pages = (own.staff().is_none() && !pages.is_empty())
                .then(|| view! { <nav class="sections" aria-label=t("nav-shop")>{pages}</nav> });
            let (customer, body) = (own.customer(), content(profile.clone()));
            let subtitle =
                own.staff().map_or_else(|| customer.email.readable(), |staff| role_names(&staff.roles));
            view! {
                <div class="account" class:staff=own.staff().is_some()>
                    <div class="who">
                        {portrait(customer, &profile)}
                        <div>
                            <h1>{customer.display_name()}</h1>
                            <p class="muted">{subtitle}</p>
                        </div>
                    </div>
                    <div class="menu">{group("nav-tools", tools)}{shops_pages}{group("nav-sections", personal)}</div>
                    <div class="stack"><NoticeBanner />{body}</div>
                </div>
            }
        };
        Ok(page.render(self.title(), layout).await)
    }
}

pub fn role_names(roles: &Roles) -> String {
    roles.iter().map(|role| t(&format!("role-{}", role.name()))).collect::<Vec<_>>().join(", ")
}

/// The avatar, or else the initials.
pub fn portrait(customer: &Customer, profile: &Profile) -> AnyView {
    if let Some(id) = &profile.avatar_id {
        return view! { <img class="portrait" src=avatars::path(id) alt=t("avatar-alt") /> }.into_any();
    }
    let initials: String =
        customer.display_name().split_whitespace().take(2).filter_map(|word| word.chars().next()).collect();
    view! { <span class="portrait" aria-hidden="true">{initials}</span> }.into_any()
}
