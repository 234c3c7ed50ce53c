//! What the resolvers of one request share.

use super::errors::{self, Answer};
use crate::{
    domain::Address,
    service::{
        Error,
        access::sessions::{self, SignedIn},
        profile::addresses,
    },
    web::{Caller, Failure},
};
use std::sync::{
    OnceLock,
    atomic::{AtomicBool, Ordering},
};
use tokio::sync::OnceCell;

pub struct Call {
    caller: Caller,
    has_mutated: AtomicBool,
    not_saved: OnceLock<Vec<&'static str>>,
    /// Each is read once, under however many aliases a query asks for it.
    customer: OnceCell<Answer<SignedIn>>,
    addresses: OnceCell<Answer<Vec<Address>>>,
}

impl juniper::Context for Call {}

/// By the Bearer token alone, so that no other site can act with the visitor's cookie.
pub async fn signed_in(caller: &Caller) -> Result<SignedIn, Failure> {
    let own = sessions::by_token(caller, caller.bearer().ok_or(Error::NotSignedIn)?).await?;
    Ok(Some(own).filter(|own| own.staff().is_none()).ok_or(Error::NotSignedIn)?)
}

impl Call {
    pub fn new(caller: Caller) -> Self {
        Self {
            caller,
            has_mutated: AtomicBool::new(false),
            not_saved: OnceLock::new(),
            customer: OnceCell::new(),
            addresses: OnceCell::new(),
        }
    }

    fn worded<T>(&self, outcome: Result<T, Failure>) -> Answer<T> {
        outcome.map_err(|failure| errors::of(&failure, &failure.refusal(self.caller.text())))
    }

    /// The only way for a mutation to reach the services. A second one in the same request is refused.
    pub async fn mutate<T, F>(&self, work: impl FnOnce(Caller) -> F) -> Answer<T>
    where
        F: Future<Output = Result<T, Failure>>,
    {
        if self.has_mutated.swap(true, Ordering::Relaxed) {
            return self.worded(Err(Failure::SecondMutation));
        }
        self.worded(work(self.caller.clone()).await)
    }

    pub async fn customer(&self) -> Answer<&SignedIn> {
        let found = self.customer.get_or_init(|| async { self.worded(signed_in(&self.caller).await) });
        found.await.as_ref().map_err(Clone::clone)
    }

    pub async fn addresses(&self, own: &SignedIn) -> Answer<&[Address]> {
        let read = || async { self.worded(addresses::list(&self.caller, own).await.map_err(Failure::from)) };
        self.addresses.get_or_init(read).await.as_deref().map_err(Clone::clone)
    }

    /// Names the inputs that held a value which has no place here, so that none is dropped in silence.
    pub fn did_not_save(&self, names: Vec<&'static str>) {
        self.not_saved.set(names).ok();
    }

    pub fn not_saved(&self) -> Option<&[&'static str]> {
        self.not_saved.get().map(Vec::as_slice).filter(|names| !names.is_empty())
    }
}
