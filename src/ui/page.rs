//! What a page knows about its request.

use super::actions::Submission;
use crate::{
    domain::{Fields, Notice, Panel, Permission, ProviderFailure, RedirectTarget},
    service::{
        self, Visit,
        access::{
            authority::{Authority, Need, Permit},
            sessions::{self, SignedIn},
        },
        shop::errand::Errand,
    },
    web::{Caller, Failure, Side, paths},
};
use axum::{
    extract::FromRequestParts,
    http::{Method, Uri, request::Parts},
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
    /// On an error page, or beside a session of the other kind. It must not be mistaken for a sign-out.
    Unknown,
}

impl Page {
    pub fn new(caller: Caller, uri: Uri, submission: Option<Submission>, visitor: Visitor) -> Self {
        let query = Fields::from_urlencoded(uri.query().unwrap_or_default().as_bytes());
        Self(Arc::new(PageData { caller, uri, query, submission, visitor }))
    }

    /// The page at `path`, showing a form of its own that was posted elsewhere and refused.
    pub fn refused_at(&self, path: &str, submission: Submission) -> Self {
        Self::new(
            self.caller.clone(),
            path.parse().unwrap_or_default(),
            Some(submission),
            self.visitor.clone(),
        )
    }

    /// The page being rendered.
    pub fn current() -> Self {
        expect_context()
    }

    /// A customer or a staff member.
    pub fn account(&self) -> service::Result<&SignedIn> {
        match &self.visitor {
            Visitor::Member(signed_in) => Ok(signed_in),
            _ => Err(service::Error::NotSignedIn),
        }
    }

    /// The same, with the visit that the use cases of their own profile take.
    pub fn own(&self) -> service::Result<(Visit, &SignedIn)> {
        self.account().map(|own| (self.caller.of_account(own), own))
    }

    /// A customer.
    pub fn signed_in(&self) -> service::Result<&SignedIn> {
        Some(self.account()?).filter(|own| own.staff().is_none()).ok_or(service::Error::Forbidden)
    }

    pub fn authority(&self) -> service::Result<Authority> {
        Authority::of_session(&self.caller, self.account()?)
    }

    /// At the store that the query names.
    pub fn permit<N: Need>(&self) -> service::Result<Permit<N>> {
        self.authority()?.permit::<N>()?.at_store(self.query.text("store"))
    }

    /// For choosing what to show. What is done needs a [`Permit`].
    pub fn may(&self, permission: Permission) -> bool {
        self.account().is_ok_and(|own| own.may(permission))
    }

    /// What the step before this page wanted said. A refused form has newer news.
    pub fn notice(&self) -> Option<Notice> {
        self.query
            .text("notice")
            .and_then(Notice::named)
            .filter(|_| self.submission.as_ref().is_none_or(Submission::is_draft))
    }

    /// Why a sign-in through a provider has led back here.
    pub fn failure(&self) -> Option<ProviderFailure> {
        self.query.text("failure").and_then(ProviderFailure::named).filter(|_| self.submission.is_none())
    }

    /// Where the visitor wants to end up.
    pub fn redirect_to(&self) -> Option<RedirectTarget> {
        paths::redirect_target(&self.caller, &self.query)
            .or_else(|| self.caller.way_back_in(&self.query))
            .or_else(|| paths::redirect_target(&self.caller, &self.submission.as_ref()?.fields))
            .or_else(|| {
                self.panel().filter(|panel| *panel == Panel::Activation).and_then(|_| self.caller.errand())
            })
            .or_else(|| self.shop_page_left())
    }

    /// For a shop whose links to a panel say nothing, and that has no home URL.
    fn shop_page_left(&self) -> Option<RedirectTarget> {
        let store = self.caller.store();
        self.panel().filter(|_| store.home_url.is_none() && self.query.get("redirect_to").is_none())?;
        // For someone who is signed in, such a link means "My account".
        let left =
            store.redirect_target(self.caller.header("referer").filter(|_| self.account().is_err())?)?;
        (!paths::is_own_page(&self.caller, left.as_str())).then_some(left)
    }

    pub fn panel(&self) -> Option<Panel> {
        Panel::at(self.uri.path())
    }

    /// This page's path and query, with a way back that came in any other way put into it.
    pub fn here(&self) -> String {
        let here = self.uri.path_and_query().map_or("/", |here| here.as_str());
        let is_said =
            paths::redirect_target(&self.caller, &self.query).or(self.caller.way_back_in(&self.query));
        match self.redirect_to().filter(|_| is_said.is_none()) {
            Some(target) => paths::with_parameter(here, &paths::url("", None, Some(&target))[1..]),
            None => here.to_owned(),
        }
    }

    /// Whether the staff's session is the one that this page's forms act for.
    pub fn is_for_staff(&self) -> bool {
        self.caller.side == Side::Staff || self.account().is_ok_and(|own| own.staff().is_some())
    }

    /// What an OpenID client has sent the visitor here for.
    pub fn errand(&self) -> Option<Errand> {
        Errand::of_target(&self.caller, &self.redirect_to()?)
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
        let (path, mut submission) = (parts.uri.path(), parts.extensions.remove());
        let visitor = match sessions::optional(caller.account().await)? {
            // The panels are for customers, and a staff member may want to be one too.
            Some(own) if own.staff().is_some() && own.is_whole() && Panel::at(path).is_some() => {
                Visitor::Unknown
            }
            Some(own) => {
                if parts.method == Method::GET && !caller.is_prefetch() {
                    let draft = caller.take_draft(&own, path).await?;
                    submission = draft.and_then(|fields| Submission::of_draft(&caller, fields));
                }
                Visitor::Member(own.into())
            }
            None if caller.side == Side::Staff && caller.session_cookie(Side::Customer).is_some() => {
                Visitor::Unknown
            }
            None => Visitor::Anonymous,
        };
        Ok(Self::new(caller, parts.uri.clone(), submission, visitor))
    }
}

/// A page that still renders while the database or the SSO provider is down.
pub struct DespiteOutage(pub Page);

impl<S: Sync> FromRequestParts<S> for DespiteOutage {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        match Page::from_request_parts(parts, state).await {
            Err(Failure::Service(service::Error::Unavailable(_) | service::Error::ProviderAway)) => {
                let caller = Caller::from_request_parts(parts, state).await?;
                Ok(Self(Page::new(caller, parts.uri.clone(), parts.extensions.remove(), Visitor::Unknown)))
            }
            page => page.map(Self),
        }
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

pub fn t_with(key: &str, name: &str, value: &str) -> String {
    Page::current().caller.text().with(key, [(name, value)])
}
