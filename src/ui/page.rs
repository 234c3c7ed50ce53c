//! What a page knows about its request, and rendering it.

use super::{actions::Submission, kit::Shell};
use crate::{
    domain::{Fields, Notice, RedirectTarget},
    http::{self, Caller, Failure},
    service::{self, sessions::SignedIn},
};
use axum::{
    body::Body,
    extract::{FromRequestParts, Request},
    http::{Uri, request::Parts},
    response::Response,
};
use leptos::prelude::*;
use std::sync::Arc;

/// An extractor for handlers, and the context of every component below them.
#[derive(Clone)]
pub struct Page(Arc<PageData>);

pub struct PageData {
    pub caller: Caller,
    pub uri: Uri,
    pub query: Fields,
    pub submission: Option<Submission>,
    pub visitor: Visitor,
}

#[derive(Clone)]
pub enum Visitor {
    Member(Box<SignedIn>),
    Anonymous,
    /// On an error page. It must not be mistaken for a sign-out.
    Unknown,
}

impl Page {
    pub fn new(caller: Caller, uri: Uri, submission: Option<Submission>, visitor: Visitor) -> Self {
        let query = Fields::from_urlencoded(uri.query().unwrap_or_default().as_bytes());
        Self(Arc::new(PageData { caller, uri, query, submission, visitor }))
    }

    /// The page at `path`, showing a form of its own that was posted elsewhere and refused.
    pub fn refused_at(&self, path: &'static str, submission: Submission) -> Self {
        Self::new(self.caller.clone(), Uri::from_static(path), Some(submission), self.visitor.clone())
    }

    /// The page being rendered.
    pub fn current() -> Self {
        expect_context()
    }

    pub fn signed_in(&self) -> service::Result<&SignedIn> {
        match &self.visitor {
            Visitor::Member(signed_in) => Ok(signed_in),
            _ => Err(service::Error::NotSignedIn),
        }
    }

    /// What the step before this page wanted said. A refused form has newer news.
    pub fn notice(&self) -> Option<Notice> {
        self.query.text("notice").and_then(Notice::from_code).filter(|_| self.submission.is_none())
    }

    pub fn redirect_to(&self) -> Option<RedirectTarget> {
        redirect_target(&self.caller, &self.query)
    }

    /// Renders in one piece, so that the page needs no script and its status and cookies are final.
    pub async fn render<V: IntoView + 'static>(
        self,
        title_key: &'static str,
        content: impl Fn() -> V + Clone + Send + Sync + 'static,
    ) -> Response {
        let shell = move || {
            let content = content.clone();
            view! { <Shell title=t(title_key)>{content()}</Shell> }
        };
        leptos_axum::render_app_async_with_context(move || provide_context(self.clone()), shell)(
            Request::new(Body::empty()),
        )
        .await
    }
}

impl std::ops::Deref for Page {
    type Target = PageData;

    fn deref(&self) -> &PageData {
        &self.0
    }
}

impl<S: Sync> FromRequestParts<S> for Page {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        let caller = Caller::from_request_parts(parts, state).await?;
        let signed_in = http::optional(caller.signed_in().await)?;
        let visitor = signed_in.map_or(Visitor::Anonymous, |signed_in| Visitor::Member(signed_in.into()));
        Ok(Self::new(caller, parts.uri.clone(), parts.extensions.remove(), visitor))
    }
}

/// A message in the visitor's language.
pub fn t(key: &str) -> String {
    Page::current().caller.text().get(key)
}

/// One of our own paths, in the language of this page's address.
pub fn link(path: &str) -> String {
    Page::current().caller.path(path)
}

/// Where a sign-in leads when the visitor has asked for nothing else.
pub fn home(caller: &Caller) -> String {
    caller.store().home_url.as_ref().map_or_else(|| caller.path("/"), ToString::to_string)
}

pub fn t_with(key: &str, name: &str, value: &str) -> String {
    Page::current().caller.text().with(key, [(name, value)])
}

pub fn redirect_target(caller: &Caller, fields: &Fields) -> Option<RedirectTarget> {
    caller.store().redirect_target(fields.text("redirect_to")?)
}

/// A path on this site, with what its page should say and where the visitor wants to end up.
pub fn url(path: &str, notice: Option<Notice>, redirect_to: Option<&RedirectTarget>) -> String {
    let mut query = url::form_urlencoded::Serializer::new(String::new());
    query.extend_pairs(notice.map(|notice| ("notice", notice.code())));
    query.extend_pairs(redirect_to.map(|target| ("redirect_to", target.as_str())));
    match query.finish().as_str() {
        "" => path.to_owned(),
        query => format!("{path}?{query}"),
    }
}
