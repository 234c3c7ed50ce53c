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
    web::{Caller, Failure, paths::redirect_target},
};
use axum::{
    extract::FromRequestParts,
    http::{Uri, request::Parts},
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
        self.query.text("notice").and_then(Notice::named).filter(|_| self.submission.is_none())
    }

    /// Why a sign-in through a provider has led back here.
    pub fn failure(&self) -> Option<ProviderFailure> {
        self.query.text("failure").and_then(ProviderFailure::named).filter(|_| self.submission.is_none())
    }

    pub fn redirect_to(&self) -> Option<RedirectTarget> {
        let is_mailed = [Panel::Activation, Panel::Reset].iter().any(|panel| panel.path() == self.uri.path());
        redirect_target(&self.caller, &self.query)
            .or_else(|| is_mailed.then(|| self.caller.errand()).flatten())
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
        let signed_in = sessions::optional(caller.account().await)?;
        let visitor = signed_in.map_or(Visitor::Anonymous, |signed_in| Visitor::Member(signed_in.into()));
        Ok(Self::new(caller, parts.uri.clone(), parts.extensions.remove(), visitor))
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
