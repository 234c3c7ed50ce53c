use super::{app::App, error::Result, stores::Tenant};
use crate::domain::forms;
use crate::{
    crypto::Digest,
    domain::{
        Actor, Customer, Fields, RedirectTarget, Seconds, Store, StoreId, Timestamp,
        forms::{Context, Form},
        negotiate_language,
    },
    i18n::Text,
};
use anyhow::Context as _;
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use secrecy::SecretString;
use serde::{Serialize, de::DeserializeOwned};
use std::{
    net::IpAddr,
    sync::{Arc, OnceLock},
};

const MAX_USER_AGENT_LENGTH: usize = 300;

/// What a door knows about a request before any use case runs.
pub struct Arrival<'a> {
    /// A store that is asked for by its code.
    pub store: Option<&'a str>,
    /// Without a port.
    pub host: &'a str,
    /// The shop's host, when its proxy asks on behalf of one of its pages.
    pub forwarded_host: Option<&'a str>,
    pub address: IpAddr,
    pub user_agent: &'a str,
    /// The language that the URL starts with.
    pub prefix: Option<&'a str>,
    pub accept_language: &'a str,
    pub browser: Option<SecretString>,
    pub bearer: Option<SecretString>,
}

/// Who is asking, at which store, and in which language.
#[derive(Clone)]
pub struct Visit {
    pub app: Arc<App>,
    pub(in crate::service) tenant: Arc<Tenant>,
    pub(in crate::service) address: IpAddr,
    pub(in crate::service) user_agent: String,
    /// The long-lived cookie that a browser gets at its first sign-in.
    pub(in crate::service) browser: Option<SecretString>,
    /// What may be a guest's token. A sign-in looks into it.
    pub(in crate::service) guest_token: Option<SecretString>,
    /// Who answers for a change, when it is not the customer.
    pub(in crate::service) actor: Option<Actor>,
    /// The request is for a page or one of its forms, and not for an API.
    pub(crate) on_pages: bool,
    /// A shop's back end is calling with its API key, and has named no visitor.
    pub(in crate::service) is_back_end: bool,
    /// Where the visitor wants to end up. Mailed links lead there too.
    pub(crate) way_back: Option<RedirectTarget>,
    prefix: Option<String>,
    /// Set by the prefix, or else by the customer's choice once it is known who they are.
    chosen_text: Arc<OnceLock<Text>>,
    /// By `Accept-Language`.
    browser_text: Option<Text>,
    store_text: Text,
}

impl Visit {
    /// The first store answers for hosts that no store has.
    pub fn new(app: Arc<App>, arrival: Arrival<'_>) -> Self {
        let stores = app.stores();
        let has_page_at = |store: &Store, host| {
            store.url.host() == host || store.other_origins().any(|origin| origin.host() == host)
        };
        let by_host = stores
            .find(|store| arrival.store.map_or(store.url.host() == arrival.host, |code| store.code == code));
        let tenant = by_host.or_else(|| {
            arrival.forwarded_host.and_then(|host| stores.find(|store| has_page_at(store, host)))
        });
        let mut visit = Self::at(app.clone(), tenant.unwrap_or_else(|| stores.first()));
        visit.address = arrival.address.to_canonical();
        visit.user_agent = arrival.user_agent.chars().take(MAX_USER_AGENT_LENGTH).collect();
        (visit.browser, visit.guest_token) = (arrival.browser, arrival.bearer);
        visit.browser_text = negotiate_language(arrival.accept_language, &visit.store().languages)
            .and_then(|code| app.locales.get(code));
        visit.with_prefix(arrival.prefix.unwrap_or_default())
    }

    /// As if the address had started with this language, when the store offers it.
    pub fn with_prefix(mut self, language: &str) -> Self {
        if let Some(text) = self.offered_text(language) {
            self.prefix = Some(format!("/{}", text.language()));
            self.chosen_text = OnceLock::from(text).into();
        }
        self
    }

    /// For a command, at the store with this code or else the first.
    pub fn local(app: Arc<App>, code: Option<&str>) -> anyhow::Result<Self> {
        let tenant = app.stores().find(|store| code.is_none_or(|code| store.code == code));
        Ok(Self::at(
            app,
            tenant.context("--store: no store has this code; `latchkey store list` shows them")?,
        ))
    }

    /// `None` while this instance has not heard of the store.
    pub(in crate::service) fn for_job(app: &Arc<App>, id: StoreId) -> Option<Self> {
        if id == StoreId::STAFF {
            return Some(Self::at(app.clone(), app.stores().first()).among_staff());
        }
        Some(Self::at(app.clone(), app.stores().find(|store| store.id == id)?))
    }

    fn at(app: Arc<App>, tenant: Arc<Tenant>) -> Self {
        Self {
            browser_text: None,
            store_text: app.locales.get(&tenant.store.language).unwrap_or_else(|| app.locales.fallback()),
            address: [127, 0, 0, 1].into(),
            user_agent: String::new(),
            browser: None,
            guest_token: None,
            actor: None,
            on_pages: false,
            is_back_end: false,
            way_back: None,
            prefix: None,
            chosen_text: Arc::default(),
            tenant,
            app,
        }
    }

    pub fn with_guest_token(&self, token: Option<SecretString>) -> Self {
        Self { guest_token: token.or_else(|| self.guest_token.clone()), ..self.clone() }
    }

    /// The same request, at the store that holds the staff's accounts.
    pub fn among_staff(&self) -> Self {
        Self { tenant: self.tenant.staff.as_ref().unwrap_or(&self.tenant).clone(), ..self.clone() }
    }

    pub(in crate::service) fn at_first_store(&self) -> Self {
        Self { tenant: self.app.stores().first(), ..self.clone() }
    }

    pub(in crate::service) fn is_among_staff(&self) -> bool {
        self.store().id == StoreId::STAFF
    }

    /// Whether a fixed account of the settings signs in here with this name.
    pub(in crate::service) fn is_fixed_name(&self, name: &str) -> bool {
        self.is_among_staff()
            && self.app.settings.staff.fixed.iter().any(|account| account.name.as_str() == name)
    }

    pub(in crate::service) fn acting(&self, actor: Actor) -> Self {
        Self { actor: Some(actor), ..self.clone() }
    }

    pub fn address(&self) -> IpAddr {
        self.address
    }

    pub fn store(&self) -> &Store {
        &self.tenant.store
    }

    /// By URL prefix, then the customer's choice, then `Accept-Language`, then the store.
    pub fn text(&self) -> &Text {
        self.chosen_text.get().or(self.browser_text.as_ref()).unwrap_or(&self.store_text)
    }

    fn offered_text(&self, language: &str) -> Option<Text> {
        self.store().offers(language).then(|| self.app.locales.get(language))?
    }

    /// The code and the name of each language that the store offers.
    pub(crate) fn offered_languages(&self) -> impl Iterator<Item = &(String, String)> {
        self.app.locales.names().iter().filter(|(code, _)| self.store().offers(code))
    }

    pub(in crate::service) fn store_text(&self) -> &Text {
        &self.store_text
    }

    /// The language of the URL or of the browser, where the store offers it.
    pub(in crate::service) fn asked_language(&self) -> Option<String> {
        self.prefix.as_ref().and(self.chosen_text.get()).or(self.browser_text.as_ref()).map(Text::language)
    }

    /// The same for a customer who need not be the visitor, as in a mail.
    pub(in crate::service) fn text_for(&self, customer: &Customer) -> Text {
        let choice = customer.language.as_ref().and_then(|code| self.offered_text(code));
        // The language that a staff member works in says nothing about the customer.
        if self.actor.is_some() && !self.is_among_staff() {
            return choice.unwrap_or_else(|| self.store_text.clone());
        }
        choice.filter(|_| self.prefix.is_none()).unwrap_or_else(|| self.text().clone())
    }

    pub(in crate::service) fn speak_to(&self, customer: &Customer) {
        self.chosen_text.set(self.text_for(customer)).ok();
    }

    /// One of our own paths, behind the language prefix that this request had.
    pub fn path(&self, path: &str) -> String {
        format!("{}{path}", self.prefix.as_deref().unwrap_or_default())
    }

    pub fn form_context(&self) -> Context<'_> {
        Context { store: self.store(), now: self.now(), languages: self.app.locales.languages() }
    }

    pub fn parse<F: Form>(&self, fields: &Fields) -> Result<F> {
        let parse = if self.on_pages { forms::parse_typed } else { F::parse };
        Ok(parse(fields, self.form_context())?)
    }

    pub fn now(&self) -> Timestamp {
        self.app.now()
    }

    /// Encrypts a value for the visitor to bring back. It opens only at this store, for this purpose and for so long.
    pub(crate) fn seal(&self, purpose: &str, value: &impl Serialize, lifetime: Seconds) -> Result<String> {
        let sealed = self
            .app
            .keys
            .seal(&format!("{purpose} {}", self.store().id.0), &((self.now() + lifetime).0, value))?;
        Ok(BASE64_URL_SAFE_NO_PAD.encode(sealed))
    }

    pub(crate) fn unseal<T: DeserializeOwned>(&self, purpose: &str, text: &str) -> Option<T> {
        let sealed = BASE64_URL_SAFE_NO_PAD.decode(text).ok()?;
        let (expires_at, value): (i64, T) =
            self.app.keys.open(&format!("{purpose} {}", self.store().id.0), &sealed)?;
        (self.now().0 < expires_at).then_some(value)
    }

    /// The way back, for a mailed link. It is sealed because a stranger may have chosen its words.
    pub(in crate::service) fn sealed_way_back(&self) -> Result<Option<String>> {
        let seal =
            |target: &RedirectTarget| self.seal(RedirectTarget::IN_MAIL, &target.as_str(), Seconds::days(7));
        self.way_back.as_ref().map(seal).transpose()
    }

    pub(crate) fn way_back_in(&self, query: &Fields) -> Option<RedirectTarget> {
        self.store().redirect_target(
            &self.unseal::<String>(RedirectTarget::IN_MAIL, query.text(RedirectTarget::IN_MAIL)?)?,
        )
    }

    /// A keyed hash that means nothing in another store.
    pub(in crate::service) fn digest(&self, purpose: &str, value: &str) -> Digest {
        self.app.keys.digest(purpose, &[&self.store().id.0.to_string(), value])
    }
}
