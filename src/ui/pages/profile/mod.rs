//! `/profile` and the pages under it.

pub mod address_book;
pub mod address_form;
pub mod avatar;
pub mod data;
pub mod details;
pub mod devices;
pub mod email;
pub mod messages;
pub mod password;

use crate::{
    domain::{Customer, Fields, Notice},
    http::{Caller, Failure},
    service::{self, Error, avatars, profile::Profile},
    ui::{
        kit::NoticeBanner,
        next::Next,
        page::{self, Page, link, t},
    },
};
use axum::{
    extract::{FromRequestParts, Path},
    http::request::Parts,
    response::Response,
};
use leptos::prelude::*;

pub const PATH: &str = "/profile";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Details,
    Addresses,
    Messages,
    Password,
    Email,
    Devices,
    Data,
}

impl Section {
    const ALL: [Self; 7] = [
        Self::Details,
        Self::Addresses,
        Self::Messages,
        Self::Password,
        Self::Email,
        Self::Devices,
        Self::Data,
    ];

    pub fn path(self) -> &'static str {
        match self {
            Self::Details => PATH,
            Self::Addresses => "/profile/addresses",
            Self::Messages => "/profile/messages",
            Self::Password => "/profile/password",
            Self::Email => "/profile/email",
            Self::Devices => "/profile/devices",
            Self::Data => "/profile/data",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Details => "section-details",
            Self::Addresses => "section-addresses",
            Self::Messages => "section-messages",
            Self::Password => "section-password",
            Self::Email => "section-email",
            Self::Devices => "section-devices",
            Self::Data => "section-data",
        }
    }

    /// Back to this section, with news.
    fn done(self, caller: &Caller, notice: Notice) -> Next {
        Next::to(caller, &page::url(self.path(), Some(notice), None))
    }

    /// Renders a page of this section, below the customer's name and beside the other sections.
    async fn render<V: IntoView + 'static>(
        self,
        page: Page,
        content: impl Fn(Profile) -> V + Clone + Send + Sync + 'static,
    ) -> Result<Response, Failure> {
        let profile = service::profile::get(&page.caller, page.signed_in()?).await?;
        let customer = page.signed_in()?.customer().clone();
        let layout = move || {
            let tab = |section: Self| view! { <a href=link(section.path()) aria-current=(section == self).then_some("page")>{t(section.title())}</a> };
            let (portrait, body) = (portrait(&customer, &profile), content(profile.clone()));
            view! {
                <div class="account">
                    <div class="who">
                        {portrait}
                        <div>
                            <h1>{customer.display_name()}</h1>
                            <p class="muted">{customer.email.readable()}</p>
                        </div>
                    </div>
                    <nav class="sections" aria-label=t("nav-sections")>{Self::ALL.map(tab)}</nav>
                    <div class="stack"><NoticeBanner />{body}</div>
                </div>
            }
        };
        Ok(page.render(self.title(), layout).await)
    }
}

/// The avatar, or else the initials.
fn portrait(customer: &Customer, profile: &Profile) -> AnyView {
    if let Some(id) = &profile.avatar_id {
        return view! { <img class="portrait" src=avatars::path(id) alt=t("avatar-alt") /> }.into_any();
    }
    let initials: String =
        customer.display_name().split_whitespace().take(2).filter_map(|word| word.chars().next()).collect();
    view! { <span class="portrait" aria-hidden="true">{initials}</span> }.into_any()
}

/// The address of the customer whose page is being rendered.
fn own_email() -> String {
    Page::current().signed_in().map(|signed_in| signed_in.customer().email.readable()).unwrap_or_default()
}

/// The number in a page's path. Anything else there is a page that does not exist.
pub struct Id(i64);

impl<S: Send + Sync> FromRequestParts<S> for Id {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        Path::from_request_parts(parts, state).await.map(|Path(id)| Self(id)).map_err(|_| Failure::NotFound)
    }
}

/// A form's hidden `id`.
fn id_of(fields: &Fields) -> service::Result<i64> {
    fields.text("id").and_then(|id| id.parse().ok()).ok_or(Error::NotFound)
}
