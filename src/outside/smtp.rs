use lettre::{
    AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor,
    message::{
        Mailbox, MultiPart,
        header::{HeaderName, HeaderValue},
    },
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// A mail ready to send. Queued mail is stored in this shape.
#[derive(Clone, Serialize, Deserialize)]
pub struct Mail {
    /// Stays the same over retries, so that a receiver can drop a repeat.
    pub id: String,
    pub sender_name: String,
    pub sender_address: String,
    #[serde(default)]
    pub(crate) reply_to: Option<String>,
    pub to: String,
    pub subject: String,
    pub text: String,
    pub html: String,
}

#[derive(Debug, thiserror::Error)]
pub enum SmtpError {
    #[error("the server did not finish within {} seconds; check the port, and whether it expects TLS (smtps://)", .0.as_secs())]
    TimedOut(Duration),
    #[error("the server could not be reached, or TLS failed; check the host, the port and the TLS mode: {0}")]
    Unreachable(String),
    #[error(
        "the server wants other credentials or encryption; check the user, the password and the TLS mode: {0}"
    )]
    NotAuthorised(String),
    #[error("the server asks to try later: {0}")]
    Deferred(String),
    #[error("the server refused; check the sender address, and that this machine may relay: {0}")]
    Refused(String),
    #[error("the server will not deliver to this recipient: {0}")]
    Undeliverable(String),
}

impl SmtpError {
    /// The language files explain each under `error-smtp_<kind>`. Beside it, what the server or the network said.
    pub fn kind_and_cause(&self) -> (&'static str, &str) {
        match self {
            Self::TimedOut(_) => ("timed_out", ""),
            Self::Unreachable(cause) => ("unreachable", cause),
            Self::NotAuthorised(cause) => ("not_authorised", cause),
            Self::Deferred(cause) => ("deferred", cause),
            Self::Refused(cause) => ("refused", cause),
            Self::Undeliverable(cause) => ("undeliverable", cause),
        }
    }
}

impl From<lettre::transport::smtp::Error> for SmtpError {
    fn from(error: lettre::transport::smtp::Error) -> Self {
        // The server's own words end up in the log and the database.
        let text = error.to_string().replace(char::is_control, " ");
        match error.status().map(u16::from) {
            Some(530..=539) => Self::NotAuthorised(text),
            Some(550..=553) if blames_recipient(&text) => Self::Undeliverable(text),
            Some(500..) => Self::Refused(text),
            Some(_) => Self::Deferred(text),
            None => Self::Unreachable(text),
        }
    }
}

/// lettre does not say which command failed, but an enhanced status code (RFC 3463) tells whose fault it is.
/// Every other refusal may end when the server or our settings are mended.
fn blames_recipient(reply: &str) -> bool {
    let enhanced = reply.split_whitespace().find(|word| word.starts_with("5."));
    enhanced.is_none_or(|code| {
        (code.starts_with("5.1.") || code.starts_with("5.2.")) && !matches!(code, "5.1.7" | "5.1.8")
    })
}

pub struct Smtp {
    transport: AsyncSmtpTransport<Tokio1Executor>,
    timeout: Duration,
}

impl Smtp {
    pub fn new(url: &SecretString, timeout: Duration) -> anyhow::Result<Self> {
        Ok(Self {
            transport: AsyncSmtpTransport::<Tokio1Executor>::from_url(url.expose_secret())?.build(),
            timeout,
        })
    }

    /// Connects, encrypts and logs in, and sends nothing.
    pub async fn check(&self) -> Result<(), SmtpError> {
        let tried = tokio::time::timeout(self.timeout, self.transport.test_connection()).await;
        let is_connected = tried.map_err(|_| SmtpError::TimedOut(self.timeout))??;
        is_connected.then_some(()).ok_or_else(|| SmtpError::Unreachable("it hung up".to_owned()))
    }

    pub async fn send(&self, mail: &Mail) -> Result<(), SmtpError> {
        let message = message(mail).map_err(|error| SmtpError::Undeliverable(error.to_string()))?;
        // lettre's own time-out covers only the connecting.
        let sent = tokio::time::timeout(self.timeout, self.transport.send(message)).await;
        sent.map_err(|_| SmtpError::TimedOut(self.timeout))??;
        Ok(())
    }
}

fn message(mail: &Mail) -> anyhow::Result<Message> {
    let sender: lettre::Address = mail.sender_address.parse()?;
    let recipient: lettre::Address = mail.to.parse()?;
    let reply_to = mail.reply_to.as_deref().map(str::parse::<lettre::Address>).transpose()?;
    Ok(reply_to
        .into_iter()
        .fold(Message::builder(), |builder, address| builder.reply_to(address.into()))
        .message_id(Some(format!("<{}@{}>", mail.id, sender.domain())))
        .envelope(lettre::address::Envelope::new(Some(sender.clone()), vec![recipient.clone()])?)
        .from(Mailbox::new(Some(mail.sender_name.clone()), sender))
        .to(recipient.into())
        .subject(&mail.subject)
        .raw_header(HeaderValue::new(
            HeaderName::new_from_ascii_str("Auto-Submitted"),
            "auto-generated".to_owned(),
        ))
        .multipart(MultiPart::alternative_plain_html(mail.text.clone(), mail.html.clone()))?)
}
