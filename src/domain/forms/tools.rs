//! The forms with which staff look after customers and stores.

use super::{Form, ProfilePatch, ProfileUpdate, Reader, blank_or, line};
use crate::domain::{
    Email, LoginName, Name, NewPassword, Origin, Problem, Prose, STORE_SETTINGS, SettingKind,
};
use std::net::IpAddr;

#[derive(Debug)]
pub struct NewCustomer {
    pub email: Email,
    pub profile: ProfilePatch,
    /// Without one, they get in through the reset mail.
    pub password: Option<NewPassword>,
    pub send_reset: bool,
}

impl Form for NewCustomer {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let policy = reader.context.store.password_policy;
        let email = Email::read(reader);
        let profile = ProfileUpdate::read(reader);
        let password = reader.field("password", blank_or(|input| NewPassword::parse(input, policy)));
        let send_reset = reader.flag("send_reset");
        Some(Self {
            email: email?,
            profile: profile?.0,
            password: password?,
            send_reset: send_reset?.unwrap_or_default(),
        })
    }
}

#[derive(Debug)]
pub struct CustomerPatch {
    pub email: Option<Email>,
    pub profile: ProfilePatch,
}

impl Form for CustomerPatch {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (email, profile) = (reader.if_sent("email", Email::parse), ProfilePatch::read(reader));
        Some(Self { email: email?, profile: profile? })
    }
}

#[derive(Debug)]
pub struct Membership {
    pub group: i64,
    /// Keeps a VAT result from moving the customer.
    pub pinned: Option<bool>,
}

impl Form for Membership {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (group, pinned) = (reader.required_number("group_id"), reader.flag("pinned"));
        Some(Self { group: group?, pinned: pinned? })
    }
}

#[derive(Debug)]
pub struct GroupName(pub Name);

impl Form for GroupName {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.text("name", Name::parse).map(Self)
    }
}

/// A form for the store with this code, or else for the one that was called.
#[derive(Debug)]
pub struct AtStore<F>(pub Option<String>, pub F);

impl<F: Form> Form for AtStore<F> {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (store, form) = (reader.text("store", blank_or(line)), F::read(reader));
        Some(Self(store?, form?))
    }
}

impl Form for () {
    fn read(_: &mut Reader<'_>) -> Option<Self> {
        Some(())
    }
}

/// Whom a limit counts against.
#[derive(Debug)]
pub enum LimitSubject {
    Address(IpAddr),
    Name(LoginName),
}

impl LimitSubject {
    pub fn parse(input: &str) -> Result<Self, Problem> {
        input.trim().parse().map(Self::Address).or_else(|_| LoginName::parse(input).map(Self::Name))
    }
}

impl Form for LimitSubject {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("who", Self::parse)
    }
}

#[derive(Debug)]
pub struct WebhookUrl(pub url::Url);

impl WebhookUrl {
    pub fn parse(input: &str) -> Result<Self, Problem> {
        let url = url::Url::parse(setting(input).and_then(|text| text.ok_or(Problem::Required))?);
        url.ok().filter(|url| Origin::of(url).is_some()).map(Self).ok_or(Problem::UrlMalformed)
    }
}

impl Form for WebhookUrl {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        reader.field("url", Self::parse)
    }
}

fn setting(input: &str) -> Result<Option<&str>, Problem> {
    const MAX: usize = 2048;
    match input.trim() {
        text if text.len() > MAX => Err(Problem::TooLong { max: MAX }),
        text if text.contains(char::is_control) => Err(Problem::ControlCharacter),
        text => Ok(Some(text).filter(|text| !text.is_empty())),
    }
}

/// The settings that were sent, by key. An empty value restores the default. The settings' own rules judge them.
pub struct StorePatch(pub Vec<(String, String)>);

impl Form for StorePatch {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let value = |input: &str| Ok(setting(input)?.unwrap_or_default().to_owned());
        let mut values = Some(Vec::new());
        // A file's setting is a path on the server, which no request may name.
        for each in STORE_SETTINGS.iter().filter(|each| !each.kind.is_file()) {
            let sent = match each.kind {
                SettingKind::Prose => reader.if_sent(each.key, |input| {
                    Ok(blank_or(Prose::parse)(input)?
                        .map(|text| text.as_str().to_owned())
                        .unwrap_or_default())
                }),
                SettingKind::Switch if !reader.is_blank(each.key) => {
                    reader.flag(each.key).map(|sent| sent.map(|on| on.to_string()))
                }
                SettingKind::Secret => reader.if_sent(each.key, value),
                _ => reader.text_if_sent(each.key, value),
            };
            match (&mut values, sent) {
                (Some(values), Some(sent)) => values.extend(sent.map(|value| (each.key.to_owned(), value))),
                _ => values = None,
            }
        }
        values.map(Self)
    }
}

pub struct NewStore {
    pub code: String,
    pub values: Vec<(String, String)>,
}

impl Form for NewStore {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (code, patch) = (reader.text("code", line), StorePatch::read(reader));
        Some(Self { code: code?, values: patch?.0 })
    }
}
