use super::news::{Changes, News};
use crate::{
    domain::{Code, Email, Panel, RedirectTarget, Seconds, StoreProfile, ThreadId, with_parameter},
    i18n::Text,
};
use secrecy::{ExposeSecret, SecretString};

/// The mails that Latchkey sends. None holds anything that a visitor typed, so none can carry a stranger's words.
pub enum Letter {
    Activation {
        code: Code,
        lifetime: Seconds,
    },
    AlreadyRegistered,
    Welcome,
    Reset {
        code: Code,
        code_lifetime: Seconds,
        token: SecretString,
        link_lifetime: Seconds,
    },
    News(News, Changes),
    EmailChange {
        code: Code,
        lifetime: Seconds,
    },
    EmailInUse,
    EmailChanged,
    /// What staff wrote in a thread.
    Reply {
        thread: ThreadId,
        body: String,
    },
    /// These three hold the path of a page for staff.
    StaffInvitation {
        path: SecretString,
        lifetime: Seconds,
    },
    StaffReset {
        path: SecretString,
        lifetime: Seconds,
    },
    StaffAdded {
        path: &'static str,
    },
    ProviderCode {
        code: Code,
        lifetime: Seconds,
    },
    OwnAddressCode {
        code: Code,
        lifetime: Seconds,
    },
    ProofCode {
        code: Code,
        lifetime: Seconds,
    },
    SignInCode {
        code: Code,
        lifetime: Seconds,
    },
    Test,
    /// For a customer whom staff have added.
    Invitation {
        token: SecretString,
        lifetime: Seconds,
    },
    Deleted,
    /// Tells the shop. It holds none of the message, since whoever chose its recipient may not read messages.
    NewMessage(ThreadId),
}

/// Where a store keeps its own text for a part of a letter.
pub fn own_wording_key(language: &str, letter: &str, part: &str) -> String {
    format!("{language}/mail-{letter}-{part}")
}

/// Whom a letter is for.
pub struct Envelope<'a> {
    pub to: &'a Email,
    /// Only at a proven address. Any other may be a bystander's, and the name a stranger's message to them.
    pub name: Option<String>,
    /// Sealed.
    pub way_back: Option<String>,
}

impl<'a> Envelope<'a> {
    pub fn bare(to: &'a Email) -> Self {
        Self { to, name: None, way_back: None }
    }
}

/// A letter in words, in reading order.
pub struct Wording {
    pub subject: String,
    pub heading: String,
    pub greeting: Option<String>,
    pub intro: String,
    pub quote: Option<String>,
    pub code: Option<String>,
    pub code_note: Option<String>,
    pub link: Option<String>,
    pub link_label: Option<String>,
    pub link_note: Option<String>,
    pub outro: String,
}

impl Letter {
    /// One of each, for trying templates on.
    pub(super) fn samples() -> Vec<Self> {
        let (code, lifetime) = (Code::from_number(0), Seconds::hours(1));
        let others = [
            Self::Activation { code: code.clone(), lifetime },
            Self::EmailChange { code: code.clone(), lifetime },
            Self::ProviderCode { code: code.clone(), lifetime },
            Self::OwnAddressCode { code: code.clone(), lifetime },
            Self::ProofCode { code: code.clone(), lifetime },
            Self::SignInCode { code: code.clone(), lifetime },
            Self::EmailInUse,
            Self::EmailChanged,
            Self::AlreadyRegistered,
            Self::Welcome,
            Self::Reset { code, code_lifetime: lifetime, token: "token".into(), link_lifetime: lifetime },
            Self::Reply { thread: ThreadId(1), body: "Hello".to_owned() },
            Self::StaffInvitation { path: "/".into(), lifetime },
            Self::StaffReset { path: "/".into(), lifetime },
            Self::StaffAdded { path: "/" },
            Self::Test,
            Self::Invitation { token: "token".into(), lifetime },
            Self::Deleted,
            Self::NewMessage(ThreadId(1)),
        ];
        others.into_iter().chain(News::ALL.iter().map(|news| Self::News(*news, Changes::default()))).collect()
    }

    /// Names its templates, and its messages in the language files.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Activation { .. } => "activation",
            Self::AlreadyRegistered => "already-registered",
            Self::Welcome => "welcome",
            Self::Reset { .. } => "reset",
            Self::EmailChange { .. } => "email-change",
            Self::EmailInUse => "email-in-use",
            Self::EmailChanged => "email-changed",
            Self::Reply { .. } => "reply",
            Self::StaffInvitation { .. } => "staff-invitation",
            Self::StaffReset { .. } => "staff-reset",
            Self::StaffAdded { .. } => "staff-added",
            Self::ProviderCode { .. } => "provider-code",
            Self::OwnAddressCode { .. } => "own-address-code",
            Self::ProofCode { .. } => "proof-code",
            Self::SignInCode { .. } => "sign-in-code",
            Self::News(news, _) => news.name(),
            Self::Test => "test",
            Self::Invitation { .. } => "invitation",
            Self::Deleted => "deleted",
            Self::NewMessage(_) => "new-message",
        }
    }

    /// How long anything in it works.
    pub(super) fn lifetime(&self) -> Option<Seconds> {
        match self {
            Self::Activation { lifetime, .. }
            | Self::EmailChange { lifetime, .. }
            | Self::OwnAddressCode { lifetime, .. }
            | Self::ProofCode { lifetime, .. }
            | Self::SignInCode { lifetime, .. }
            | Self::StaffInvitation { lifetime, .. }
            | Self::StaffReset { lifetime, .. }
            | Self::Invitation { lifetime, .. }
            | Self::ProviderCode { lifetime, .. } => Some(*lifetime),
            Self::Reset { code_lifetime, link_lifetime, .. } => Some(*code_lifetime.max(link_lifetime)),
            _ => None,
        }
    }

    pub(super) fn wording(&self, store: &StoreProfile, text: &Text, envelope: &Envelope<'_>) -> Wording {
        let say = |part: &str| {
            let is_shared = matches!(self, Self::News(news, _) if news.is_about_factors())
                && ["link", "outro"].contains(&part);
            let name = if is_shared { "factor" } else { self.name() };
            let own = store.mail.wording.get(&own_wording_key(&text.language(), name, part)).cloned();
            own.unwrap_or_else(|| text.with(&format!("mail-{name}-{part}"), [("store", store.name.as_str())]))
        };
        let lasts = |key, lifetime: &Seconds| text.with(key, [("duration", text.duration(*lifetime))]);
        let (code, code_note) = match self {
            Self::Activation { code, lifetime }
            | Self::EmailChange { code, lifetime }
            | Self::ProviderCode { code, lifetime }
            | Self::OwnAddressCode { code, lifetime }
            | Self::ProofCode { code, lifetime }
            | Self::SignInCode { code, lifetime }
            | Self::Reset { code, code_lifetime: lifetime, .. } => {
                (Some(code.expose().to_owned()), Some(lasts("mail-code-note", lifetime)))
            }
            _ => (None, None),
        };
        let (path, link_note) = match self {
            Self::Reset { token, link_lifetime: lifetime, .. } | Self::Invitation { token, lifetime } => {
                let path = format!("{}?token={}", Panel::Reset.path(), token.expose_secret());
                (Some(path), Some(lasts("mail-link-note", lifetime)))
            }
            Self::NewMessage(thread) => (Some(format!("/admin/messages/{}", thread.0)), None),
            Self::Activation { .. } => (Some(Panel::Activation.path().to_owned()), None),
            Self::AlreadyRegistered | Self::Welcome => (Some(Panel::Login.path().to_owned()), None),
            Self::News(news, _) => (news.path().map(str::to_owned), None),
            Self::StaffInvitation { path, lifetime } | Self::StaffReset { path, lifetime } => {
                (Some(path.expose_secret().to_owned()), Some(lasts("mail-link-note", lifetime)))
            }
            Self::StaffAdded { path } => (Some((*path).to_owned()), None),
            Self::EmailChange { .. }
            | Self::EmailInUse
            | Self::EmailChanged
            | Self::ProviderCode { .. }
            | Self::OwnAddressCode { .. }
            | Self::ProofCode { .. }
            | Self::SignInCode { .. }
            | Self::Deleted
            | Self::Test => (None, None),
            Self::Reply { thread, .. } => (Some(format!("/profile/messages/{}", thread.0)), None),
        };
        let leads_to_sign_in =
            matches!(self, Self::Reset { .. } | Self::Activation { .. } | Self::AlreadyRegistered);
        let path = path.map(|path| match envelope.way_back.as_ref().filter(|_| leads_to_sign_in) {
            Some(sealed) => with_parameter(&path, &format!("{}={sealed}", RedirectTarget::IN_MAIL)),
            None => path,
        });
        // The page should speak the language of the mail.
        let prefix =
            if text.language() == store.language { String::new() } else { format!("/{}", text.language()) };
        Wording {
            subject: say("subject"),
            heading: say("heading"),
            greeting: envelope
                .name
                .as_ref()
                .map(|name| text.with("mail-greeting", [("name", name.as_str())])),
            intro: say("intro"),
            quote: match self {
                Self::Reply { body, .. } => Some(body.clone()),
                Self::News(_, changes) => Some(changes.wording(text)),
                _ => None,
            },
            code,
            code_note,
            link_label: path.is_some().then(|| say("link")),
            link: path.map(|path| store.link(&(prefix + &path))),
            link_note,
            outro: say("outro"),
        }
    }
}
