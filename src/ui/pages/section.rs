//! The frame of the profile page: whose it is, and the sections open to them.

use crate::{
    domain::{Customer, Notice, Permission, Provider, Roles},
    http::{Caller, Failure},
    service::{
        Error, avatars,
        profile::Profile,
        sessions::{Holder, SignedIn},
    },
    ui::{
        kit::NoticeBanner,
        next::Next,
        page::{self, Page, link, t},
    },
};
use axum::response::Response;
use leptos::prelude::*;
use std::{pin::Pin, sync::Arc};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Dashboard,
    Customers,
    Groups,
    Import,
    Inbox,
    Tasks,
    Staff,
    Audit,
    Stores,
    Keys,
    Webhooks,
    Queue,
    Details,
    Addresses,
    Messages,
    Password,
    Security,
    Email,
    Devices,
    Data,
}

#[derive(Clone, Copy)]
enum Audience {
    Everyone,
    Customers,
    /// Not those whose provider keeps their password and address.
    OwnAccounts,
    /// Not those who come by single sign-on.
    SignedInByUs,
    Holders(Permission),
}

/// In the order of the navigation, each with its path and the key of its title.
#[rustfmt::skip]
const SECTIONS: [(Section, &str, &str, Audience); 20] = {
    use {Audience::{Everyone, Holders, OwnAccounts}, Permission as P, Section::*};
    [
        (Dashboard, "/admin", "section-dashboard", Holders(P::Dashboard)),
        (Customers, "/admin/customers", "section-customers", Holders(P::ReadCustomers)),
        (Groups, "/admin/groups", "section-groups", Holders(P::Groups)),
        (Import, "/admin/import", "section-import", Holders(P::ManageCustomers)),
        (Inbox, "/admin/messages", "section-inbox", Holders(P::Messages)),
        (Tasks, "/admin/tasks", "section-tasks", Holders(P::Tasks)),
        (Staff, "/admin/staff", "section-staff", Holders(P::Staff)),
        (Audit, "/admin/audit", "section-audit", Holders(P::Audit)),
        (Stores, "/admin/stores", "section-stores", Holders(P::Stores)),
        (Keys, "/admin/keys", "section-keys", Holders(P::Keys)),
        (Webhooks, "/admin/webhooks", "section-webhooks", Holders(P::Webhooks)),
        (Queue, "/admin/queue", "section-queue", Holders(P::Queue)),
        (Details, "/profile", "section-details", Everyone),
        (Addresses, "/profile/addresses", "section-addresses", Audience::Customers),
        (Messages, "/profile/messages", "section-messages", Audience::Customers),
        (Password, "/profile/password", "section-password", OwnAccounts),
        (Security, "/profile/security", "section-security", Audience::SignedInByUs),
        (Email, "/profile/email", "section-email", OwnAccounts),
        (Devices, "/profile/devices", "section-devices", Everyone),
        (Data, "/profile/data", "section-data", Audience::Customers),
    ]
};

impl Section {
    pub const fn path(self) -> &'static str {
        SECTIONS[self as usize].1
    }

    /// The page of one thing in this section.
    pub fn item(self, id: i64) -> String {
        format!("{}/{id}", self.path())
    }

    fn title(self) -> &'static str {
        SECTIONS[self as usize].2
    }

    fn is_tool(self) -> bool {
        matches!(SECTIONS[self as usize].3, Audience::Holders(_))
    }

    pub fn is_open_to(self, visitor: &SignedIn) -> bool {
        match (SECTIONS[self as usize].3, visitor.staff()) {
            (Audience::Holders(permission), staff) => {
                staff.is_some_and(|staff| staff.roles.allow(permission) && !staff.owes_factor)
            }
            (Audience::Everyone, _) | (_, None) => true,
            (Audience::OwnAccounts, Some(staff)) => staff.provider == Provider::Database,
            (Audience::SignedInByUs, Some(staff)) => staff.provider != Provider::Sso,
            (Audience::Customers, Some(_)) => false,
        }
    }

    pub fn open_to(visitor: &SignedIn) -> impl Iterator<Item = Self> {
        SECTIONS.into_iter().map(|row| row.0).filter(|section| section.is_open_to(visitor))
    }

    /// Back to this section, with news.
    pub fn done(self, caller: &Caller, notice: Notice) -> Next {
        Next::to(caller, &page::url(self.path(), Some(notice), None))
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
        let layout = move || {
            let tab = |section: Self| view! { <a href=link(section.path()) aria-current=(section == self).then_some("page")>{t(section.title())}</a> };
            let (tools, personal): (Vec<_>, Vec<_>) =
                Self::open_to(&own).partition(|section| section.is_tool());
            let group = |label, sections: Vec<Self>| {
                (!sections.is_empty()).then(|| view! { <nav class="sections" aria-label=t(label)>{sections.into_iter().map(tab).collect_view()}</nav> })
            };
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
                    <div class="menu">{group("nav-tools", tools)}{group("nav-sections", personal)}</div>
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

const _: () = {
    let mut index = 0;
    while index < SECTIONS.len() {
        assert!(SECTIONS[index].0 as usize == index, "the table must follow the enum's order");
        index += 1;
    }
};
