//! Sending a browser to a provider, and knowing it again when it comes back.

use crate::domain::marks;
use crate::{
    domain::{Fields, Name, ProviderFailure, Seconds},
    outside::identity::{Secrets, Trouble},
    service::{Error, Result, Visit, base::once},
};
use anyhow::Context;
use serde::{Deserialize, Serialize};
use url::Url;

/// The browser keeps one for each tab, encrypted, in a cookie named after its `state`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Departure {
    pub(in crate::service) secrets: Secrets,
    expires_at: i64,
    /// The path that the provider calls back.
    pub callback: String,
    pub redirect_to: Option<String>,
    /// The language prefix, which the callback's fixed address cannot hold.
    pub prefix: String,
    /// The session that wants to link the provider, when this is no sign-in.
    pub linking: Option<String>,
}

impl Departure {
    pub const LIFETIME: Seconds = Seconds::minutes(15);

    pub fn new(visit: &Visit, callback: String, redirect_to: Option<String>) -> Self {
        let expires_at = (visit.now() + Self::LIFETIME).0;
        Self {
            secrets: Secrets::random(),
            expires_at,
            callback,
            redirect_to,
            prefix: visit.path(""),
            linking: None,
        }
    }

    pub fn state(&self) -> &str {
        &self.secrets.state
    }

    pub(in crate::service) fn callback_url(&self, visit: &Visit) -> Result<Url> {
        Ok(visit.store().link(&self.callback).parse().context("the store's address is no URL")?)
    }

    /// Works once.
    pub(in crate::service) async fn spend(&self, visit: &Visit) -> Result<()> {
        if self.expires_at <= visit.now().0 {
            return Err(ProviderFailure::WrongState.into());
        }
        let mut tx = visit.app.db.write().await?;
        let unspent = once::hold(visit, &mut tx, self.state()).await?.ok_or(ProviderFailure::WrongState)?;
        unspent.spend(visit, &mut tx).await?;
        visit.app.commit(tx).await
    }
}

/// The code in a callback's query.
pub(in crate::service) fn code(answer: &Fields) -> Result<&str, Trouble> {
    match (answer.text("error"), answer.text("code").filter(|code| !code.is_empty())) {
        (Some(error), _) => Err(Trouble::refused(
            ProviderFailure::Declined,
            format!("it answered {:?}", error.chars().take(60).collect::<String>()),
        )),
        (None, code) => {
            code.ok_or_else(|| Trouble::refused(ProviderFailure::NoCode, "the callback has no code"))
        }
    }
}

/// A name from a provider, or nothing where it breaks our rule.
pub(in crate::service) fn name(given: Option<&str>) -> String {
    given
        .and_then(|text| Name::parse(&marks::without_marks(text)).ok())
        .map(|name| name.as_str().to_owned())
        .unwrap_or_default()
}

impl From<Trouble> for Error {
    fn from(trouble: Trouble) -> Self {
        tracing::warn!(
            failure = trouble.failure.name(),
            "a sign-in through a provider failed: {}",
            trouble.cause
        );
        trouble.failure.into()
    }
}
