use super::{App, Result, app::Tenant};
use crate::{
    crypto::Digest,
    domain::{
        Fields, Store, Timestamp,
        forms::{Context, Form},
    },
    i18n::Text,
};
use secrecy::SecretString;
use std::{net::IpAddr, sync::Arc};

/// Who is asking, at which store, and in which language.
#[derive(Clone)]
pub struct Visit {
    pub app: Arc<App>,
    pub text: Text,
    pub(super) address: IpAddr,
    pub(super) user_agent: String,
    /// The long-lived cookie that a browser gets at its first sign-in.
    pub(super) browser: Option<SecretString>,
    pub(super) tenant: Tenant,
}

impl Visit {
    const MAX_USER_AGENT_LENGTH: usize = 300;

    pub fn new(app: Arc<App>, address: IpAddr, user_agent: &str, browser: Option<SecretString>) -> Self {
        let tenant = app.first_store.clone();
        let user_agent = user_agent.chars().take(Self::MAX_USER_AGENT_LENGTH).collect();
        Self {
            text: app.locales.get(&tenant.store.language),
            address: address.to_canonical(),
            user_agent,
            browser,
            tenant,
            app,
        }
    }

    /// For a command or a queued job.
    pub fn local(app: Arc<App>) -> Self {
        Self::new(app, [127, 0, 0, 1].into(), "", None)
    }

    pub fn store(&self) -> &Store {
        &self.tenant.store
    }

    pub fn parse<F: Form>(&self, fields: &Fields) -> Result<F> {
        Ok(F::parse(
            fields,
            Context { store: self.store(), now: self.now(), languages: self.app.locales.languages() },
        )?)
    }

    pub fn now(&self) -> Timestamp {
        self.app.now()
    }

    /// A keyed hash that means nothing in another store.
    pub(super) fn digest(&self, purpose: &str, value: &str) -> Digest {
        self.app.keys.digest(purpose, &[&self.store().id.0.to_string(), value])
    }
}
