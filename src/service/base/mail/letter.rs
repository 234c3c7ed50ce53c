use crate::{
    domain::{Code, Panel, Seconds, StoreProfile, ThreadId, named},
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
    PasswordReset,
    PasswordChanged,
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
    StaffPasswordChanged,
    ProviderCode {
        code: Code,
        lifetime: Seconds,
    },
    ProviderLinked,
    Factor(FactorNews),
    Test,
}

named! {
    /// What has happened to an account's passkeys or its two-step sign-in.
    FactorNews {
        PasskeyAdded = "passkey-added",
        PasskeyRemoved = "passkey-removed",
        AuthenticatorOn = "authenticator-on",
        AuthenticatorOff = "authenticator-off",
        RecoveryCodesMade = "recovery-codes-made",
        RecoveryCodeUsed = "recovery-code-used",
        FactorsReset = "factors-reset",
    }
}

/// A letter in words, in reading order.
pub struct Wording {
    pub subject: String,
    pub heading: String,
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
            Self::ProviderLinked,
            Self::EmailInUse,
            Self::EmailChanged,
            Self::AlreadyRegistered,
            Self::Welcome,
            Self::Reset { code, code_lifetime: lifetime, token: "token".into(), link_lifetime: lifetime },
            Self::PasswordReset,
            Self::PasswordChanged,
            Self::Reply { thread: ThreadId(1), body: "Hello".to_owned() },
            Self::StaffPasswordChanged,
            Self::Test,
        ];
        others.into_iter().chain(FactorNews::ALL.iter().copied().map(Self::Factor)).collect()
    }

    /// Names its templates, and its messages in the language files.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Activation { .. } => "activation",
            Self::AlreadyRegistered => "already-registered",
            Self::Welcome => "welcome",
            Self::Reset { .. } => "reset",
            Self::PasswordReset => "password-reset",
            Self::PasswordChanged => "password-changed",
            Self::EmailChange { .. } => "email-change",
            Self::EmailInUse => "email-in-use",
            Self::EmailChanged => "email-changed",
            Self::Reply { .. } => "reply",
            Self::StaffPasswordChanged => "staff-password-changed",
            Self::ProviderCode { .. } => "provider-code",
            Self::ProviderLinked => "provider-linked",
            Self::Factor(news) => news.name(),
            Self::Test => "test",
        }
    }

    /// How long anything in it works.
    pub(super) fn lifetime(&self) -> Option<Seconds> {
        match self {
            Self::Activation { lifetime, .. }
            | Self::EmailChange { lifetime, .. }
            | Self::ProviderCode { lifetime, .. } => Some(*lifetime),
            Self::Reset { code_lifetime, link_lifetime, .. } => Some(*code_lifetime.max(link_lifetime)),
            _ => None,
        }
    }

    pub(super) fn wording(&self, store: &StoreProfile, text: &Text) -> Wording {
        let say = |part: &str| {
            let is_shared = matches!(self, Self::Factor(_)) && ["link", "outro"].contains(&part);
            let name = if is_shared { "factor" } else { self.name() };
            text.with(&format!("mail-{name}-{part}"), [("store", store.name.as_str())])
        };
        let lasts = |key, lifetime: &Seconds| text.with(key, [("duration", text.duration(*lifetime))]);
        let (code, code_note) = match self {
            Self::Activation { code, lifetime }
            | Self::EmailChange { code, lifetime }
            | Self::ProviderCode { code, lifetime }
            | Self::Reset { code, code_lifetime: lifetime, .. } => {
                (Some(code.expose().to_owned()), Some(lasts("mail-code-note", lifetime)))
            }
            _ => (None, None),
        };
        let (path, link_note) = match self {
            Self::Reset { token, link_lifetime, .. } => {
                let path = format!("{}?token={}", Panel::Reset.path(), token.expose_secret());
                (Some(path), Some(lasts("mail-link-note", link_lifetime)))
            }
            Self::Activation { .. } => (Some(Panel::Activation.path().to_owned()), None),
            Self::AlreadyRegistered | Self::Welcome => (Some(Panel::Login.path().to_owned()), None),
            Self::PasswordReset | Self::PasswordChanged => (Some(Panel::Forgot.path().to_owned()), None),
            Self::EmailChange { .. }
            | Self::EmailInUse
            | Self::EmailChanged
            | Self::StaffPasswordChanged
            | Self::Test => (None, None),
            Self::ProviderCode { .. } => (None, None),
            Self::Factor(_) => (Some("/profile/security".to_owned()), None),
            Self::ProviderLinked => (Some("/profile/password".to_owned()), None),
            Self::Reply { thread, .. } => (Some(format!("/profile/messages/{}", thread.0)), None),
        };
        // The page should speak the language of the mail.
        let prefix =
            if text.language() == store.language { String::new() } else { format!("/{}", text.language()) };
        Wording {
            subject: say("subject"),
            heading: say("heading"),
            intro: say("intro"),
            quote: if let Self::Reply { body, .. } = self { Some(body.clone()) } else { None },
            code,
            code_note,
            link_label: path.is_some().then(|| say("link")),
            link: path.map(|path| store.link(&(prefix + &path))),
            link_note,
            outro: say("outro"),
        }
    }
}
