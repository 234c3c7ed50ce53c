//! The frame of the profile page: its heading, and its place among the sections.

use super::menu;
use crate::{
    domain::Notice,
    service::{
        Error,
        access::{
            proof,
            sessions::{Holder, SignedIn},
        },
        profile::details::Profile,
        staff::inbox,
    },
    ui::{
        kit::{NoticeBanner, portrait},
        next::Next,
        page::{Page, link, t},
    },
    web::{Caller, Failure, Section, paths},
};
use axum::response::Response;
use leptos::prelude::*;
use std::{pin::Pin, sync::Arc};

type Rendering = Pin<Box<dyn Future<Output = Result<Response, Failure>> + Send>>;

/// A page of a section.
#[derive(Clone)]
pub struct Frame {
    section: Section,
    /// For a page below the section's first.
    title: Option<String>,
    /// The way back from such a page, where that is not to the section: a path and its words.
    back: Option<(String, String)>,
    /// The way to add to the section: a path and a message key.
    add: Option<(String, &'static str)>,
}

impl Section {
    /// Back to this section, with news.
    pub fn done(self, caller: &Caller, notice: Notice) -> Next {
        Next::to(caller, &paths::url(self.path(), Some(notice), None))
    }

    pub fn render<V: IntoView + 'static>(
        self,
        page: Page,
        content: impl Fn(Profile) -> V + Clone + Send + Sync + 'static,
    ) -> Rendering {
        self.adding(None).render(page, content)
    }

    pub(crate) fn titled(self, title: String) -> Frame {
        Frame { title: Some(title), ..self.adding(None) }
    }

    /// The same with a message of ours.
    pub(crate) fn headed(self, page: &Page, key: &str) -> Frame {
        self.titled(page.caller.text().get(key))
    }

    pub(crate) fn adding(self, add: Option<(String, &'static str)>) -> Frame {
        Frame { section: self, title: None, back: None, add }
    }
}

impl Frame {
    pub fn below(self, path: String, words: String) -> Self {
        Self { back: Some((path, words)), ..self }
    }

    pub fn render<V: IntoView + 'static>(
        self,
        page: Page,
        content: impl Fn(Profile) -> V + Clone + Send + Sync + 'static,
    ) -> Rendering {
        Box::pin(self.render_any(page, Arc::new(move |profile| content(profile).into_any())))
    }

    /// Not generic, so that it is compiled once for all the pages.
    async fn render_any(
        self,
        page: Page,
        content: Arc<dyn Fn(Profile) -> AnyView + Send + Sync>,
    ) -> Result<Response, Failure> {
        let own = page.account()?.clone();
        if !self.section.is_open_to(&own) {
            return Err(Error::Forbidden.into());
        }
        let means = proof::means(&page.caller.of_account(&own), &own).await?;
        let waiting = match page.authority().and_then(|authority| authority.permit()) {
            Ok(permit) => inbox::count_waiting(&permit).await?,
            Err(_) => 0,
        };
        let title = self.title.clone().unwrap_or_else(|| page.caller.text().get(self.section.title()));
        let layout = move || {
            provide_context(means);
            let body = content(own.profile().clone());
            if own.staff().is_some() {
                self.for_staff(&own, waiting, body)
            } else {
                self.for_customer(&own, body)
            }
        };
        Ok(page.render_any(title, true, Arc::new(layout)).await)
    }

    fn for_customer(&self, own: &SignedIn, body: AnyView) -> AnyView {
        let customer = own.customer();
        view! {
            <div class="account">
                <div class="who">
                    {portrait(customer, own.profile())}
                    <div>
                        <h1>{customer.display_name()}</h1>
                        <p class="muted">{customer.email.readable()}</p>
                    </div>
                </div>
                {menu::for_customer(own, self.section)}
                <div id="content" class="stack"><NoticeBanner />{body}</div>
            </div>
        }
        .into_any()
    }

    fn for_staff(&self, own: &SignedIn, waiting: i64, body: AnyView) -> AnyView {
        let Self { section, title, back, add } = self.clone();
        let back =
            title.as_ref().map(|_| back.unwrap_or_else(|| (section.path().to_owned(), t(section.title()))));
        view! {
            <div class="account staff">
                {menu::for_staff(own, section, waiting)}
                <div id="content" class="stack">
                    <div class="heading top">
                        {back.map(|(path, words)| view! { <p class="up"><a class="back" href=link(&path) dir="auto">{words}</a></p> })}
                        <h1 dir="auto">{title.unwrap_or_else(|| t(section.title()))}</h1>
                        {add.map(|(path, label)| view! { <a class="button primary" href=link(&path)>{t(label)}</a> })}
                    </div>
                    <NoticeBanner />
                    {body}
                </div>
            </div>
        }
        .into_any()
    }
}
