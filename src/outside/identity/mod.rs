//! Identity providers. The `oauth2` crate speaks the protocol, over our own HTTP client.

mod discovery;
pub mod facebook;
mod keys;
mod oauth;
pub mod openid;

pub use oauth::Secrets;

use crate::domain::{ProviderFailure, Timestamp};
use serde::de::DeserializeOwned;
use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};
use tokio::{sync::OnceCell, time::Instant};

/// For all the calls that one request needs.
pub const PATIENCE: Duration = Duration::from_secs(8);
const MAX_REPLY_BYTES: usize = 256 << 10;

#[derive(Debug)]
pub struct Trouble {
    pub failure: ProviderFailure,
    /// For the log. It holds no code or token.
    pub cause: String,
    /// The provider gave no verdict, so trying again may help.
    pub is_outage: bool,
    /// It refuses the person, and not merely an old session or our client.
    pub is_about_person: bool,
}

impl Trouble {
    pub fn refused(failure: ProviderFailure, cause: impl ToString) -> Self {
        Self { failure, cause: cause.to_string(), is_outage: false, is_about_person: false }
    }

    fn outage(failure: ProviderFailure, cause: anyhow::Error) -> Self {
        Self { failure, cause: format!("{cause:#}"), is_outage: true, is_about_person: false }
    }
}

/// The client, made on first use, and what providers publish, by its address.
#[derive(Default)]
pub struct Providers {
    client: OnceCell<reqwest::Client>,
    published: Mutex<HashMap<String, (Timestamp, Arc<serde_json::Value>)>>,
}

/// One request's dealings with a provider. They share a deadline, and hold no lock that another sign-in needs.
#[derive(Clone, Copy)]
pub struct Errand<'a> {
    providers: &'a Providers,
    now: Timestamp,
    deadline: Instant,
}

impl Providers {
    pub fn errand(&self, now: Timestamp) -> Errand<'_> {
        Errand { providers: self, now, deadline: Instant::now() + PATIENCE }
    }
}

impl Errand<'_> {
    async fn client(self) -> anyhow::Result<reqwest::Client> {
        Ok(self.providers.client.get_or_try_init(async || super::http_client(PATIENCE)).await?.clone())
    }

    fn time_left(self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// Errors leave out the address, which may hold a token.
    async fn get<T: DeserializeOwned>(self, url: &str, bearer: Option<&str>) -> anyhow::Result<T> {
        let mut request =
            self.client().await?.get(url).timeout(self.time_left()).header("accept", "application/json");
        if let Some(token) = bearer {
            request = request.bearer_auth(token);
        }
        let response = request
            .send()
            .await
            .and_then(reqwest::Response::error_for_status)
            .map_err(reqwest::Error::without_url)?;
        let body = super::bounded_body(response, MAX_REPLY_BYTES).await?;
        serde_json::from_slice(&body).map_err(|_| anyhow::anyhow!("the reply is not the expected JSON"))
    }

    fn cached(self, url: &str) -> Option<Arc<serde_json::Value>> {
        let published = self.providers.published.lock().unwrap_or_else(PoisonError::into_inner);
        published.get(url).filter(|(until, _)| self.now < *until).map(|(_, document)| document.clone())
    }

    fn cache(self, url: &str, document: serde_json::Value) -> Arc<serde_json::Value> {
        let (until, document) = (self.now + crate::domain::Seconds::hours(1), Arc::new(document));
        self.providers
            .published
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(url.to_owned(), (until, document.clone()));
        document
    }
}

/// What a provider says of the person who signed in.
#[derive(Default)]
pub struct Person {
    pub subject: String,
    pub email: Option<String>,
    pub email_verified: bool,
    /// Google's `hd`: the address belongs to a domain that Google hosts.
    pub is_hosted: bool,
    pub username: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    /// When the provider last asked them who they are, if it says.
    pub asked_at: Option<i64>,
}
