//! The forms about a store's mail.

use super::{Form, Reader, blank_or, line};
use crate::domain::{Problem, Prose, named};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use secrecy::{ExposeSecret, SecretString};
use url::{Host, Url};

named! {
    SmtpSecurity {
        StartTls = "starttls",
        Tls = "tls",
        None = "none",
    }
}

impl SmtpSecurity {
    fn usual_port(self) -> u16 {
        match self {
            Self::StartTls => 587,
            Self::Tls => 465,
            Self::None => 25,
        }
    }
}

/// A mail server as its owner types it: in parts, and not as a URL.
#[derive(Clone)]
pub(crate) struct SmtpServer {
    pub host: String,
    pub port: u16,
    pub security: SmtpSecurity,
    pub user: Option<String>,
    pub password: Option<SecretString>,
}

impl SmtpServer {
    pub const HOST: &str = "smtp_host";
    pub const USER: &str = "smtp_user";
    pub const PASSWORD: &str = "smtp_password";

    pub fn of_url(url: &SecretString) -> Option<Self> {
        let url = Url::parse(url.expose_secret()).ok()?;
        let decoded = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
        let security = match (url.scheme(), url.query()) {
            ("smtps", _) => SmtpSecurity::Tls,
            (_, Some(_)) => SmtpSecurity::StartTls,
            _ => SmtpSecurity::None,
        };
        Some(Self {
            host: url.host_str()?.to_owned(),
            port: url.port().unwrap_or(security.usual_port()),
            security,
            user: Some(decoded(url.username())).filter(|user| !user.is_empty()),
            password: url.password().map(|password| decoded(password).into()),
        })
    }

    pub fn is_encrypted(&self) -> bool {
        self.security != SmtpSecurity::None
    }

    pub fn url(&self) -> SecretString {
        let encoded = |part| utf8_percent_encode(part, NON_ALPHANUMERIC);
        let password = self.password.as_ref().map_or("", |password| password.expose_secret());
        let login = self.user.as_deref().map(|user| format!("{}:{}@", encoded(user), encoded(password)));
        let (scheme, query) = match self.security {
            SmtpSecurity::StartTls => ("smtp", "?tls=required"),
            SmtpSecurity::Tls => ("smtps", ""),
            SmtpSecurity::None => ("smtp", ""),
        };
        format!("{scheme}://{}{}:{}{query}", login.unwrap_or_default(), self.host, self.port).into()
    }
}

impl Form for SmtpServer {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let host = reader.text(Self::HOST, |input| {
            let host = Host::parse(&line(input)?).map(|host| host.to_string());
            let is_plain =
                |host: &String| host.bytes().all(|b| b.is_ascii_alphanumeric() || b".-_:[]".contains(&b));
            host.ok().filter(is_plain).ok_or(Problem::HostMalformed)
        });
        let security =
            reader.field("smtp_security", |input| SmtpSecurity::named(input).ok_or(Problem::UnknownChoice));
        let port =
            |input: &str| input.trim().parse().ok().filter(|port| *port > 0).ok_or(Problem::PortMalformed);
        let (port, user) =
            (reader.text("smtp_port", blank_or(port)), reader.text(Self::USER, blank_or(line)));
        let password = reader.field(Self::PASSWORD, |input| match input.len() {
            0 => Ok(None),
            1..=1024 => Ok(Some(input.into())),
            _ => Err(Problem::TooLong { max: 1024 }),
        });
        let security = security?;
        Some(Self {
            host: host?,
            port: port?.unwrap_or(security.usual_port()),
            security,
            user: user?,
            password: password?,
        })
    }
}

/// A store's own text for each of [`Self::PARTS`].
pub(crate) struct MailWording(pub [Option<String>; 4]);

impl MailWording {
    /// The mails that a store can word. Those about security stay as they are.
    pub const LETTERS: [&str; 8] = [
        "welcome",
        "activation",
        "sign-in-code",
        "reset",
        "invitation",
        "already-registered",
        "reply",
        "deleted",
    ];
    pub const PARTS: [&str; 4] = ["subject", "heading", "intro", "outro"];
}

impl Form for MailWording {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let [subject, heading, intro, outro] = Self::PARTS;
        let [subject, heading] = [subject, heading].map(|name| reader.text(name, blank_or(line)));
        let prose = |input: &str| Prose::parse(input).map(|text| text.as_str().to_owned());
        let [intro, outro] = [intro, outro].map(|name| reader.field(name, blank_or(prose)));
        Some(Self([subject?, heading?, intro?, outro?]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn any_login_survives_the_url(
            user in "\\PC{1,12}",
            password in "[ -~é]{1,12}",
            security in proptest::sample::select(SmtpSecurity::ALL),
        ) {
            let server = SmtpServer {
                host: "mail.example".into(), port: 2525, security, user: Some(user.clone()), password: Some(password.as_str().into()),
            };
            let read = SmtpServer::of_url(&server.url()).unwrap();
            prop_assert_eq!((read.host.as_str(), read.port, read.security), ("mail.example", 2525, security));
            prop_assert_eq!((read.user, read.password.unwrap().expose_secret().to_owned()), (Some(user), password));
        }
    }
}
