use super::{App, app::Tenant};
use crate::{
    crypto::Digest,
    domain::{Store, Timestamp},
    i18n::Text,
};
use std::{net::IpAddr, sync::Arc};

/// Who is asking, at which store, and in which language.
#[derive(Clone)]
pub struct Visit {
    pub app: Arc<App>,
    pub text: Text,
    pub(super) address: IpAddr,
    pub(super) user_agent: String,
    pub(super) tenant: Tenant,
}

impl Visit {
    const MAX_USER_AGENT_LENGTH: usize = 300;

    pub fn new(app: Arc<App>, address: IpAddr, user_agent: &str) -> Self {
        let tenant = app.first_store.clone();
        let user_agent = user_agent.chars().take(Self::MAX_USER_AGENT_LENGTH).collect();
        Self {
            text: app.locales.get(&tenant.store.language),
            address: address.to_canonical(),
            user_agent,
            tenant,
            app,
        }
    }

    /// For a command run on the server itself.
    pub fn local(app: Arc<App>) -> Self {
        Self::new(app, [127, 0, 0, 1].into(), "")
    }

    pub fn store(&self) -> &Store {
        &self.tenant.store
    }

    pub fn now(&self) -> Timestamp {
        self.app.now()
    }

    /// A keyed hash that means nothing in another store.
    pub(super) fn digest(&self, purpose: &str, value: &str) -> Digest {
        self.app.keys.digest(purpose, &[&self.store().id.0.to_string(), value])
    }
}
