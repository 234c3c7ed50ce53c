use super::{Source, parse};
use crate::domain::Seconds;
use secrecy::SecretString;
use std::path::PathBuf;

#[derive(Debug)]
pub struct MailSettings {
    pub smtp_url: Option<SecretString>,
    pub smtp_timeout: Seconds,
    pub templates: Option<PathBuf>,
}

impl MailSettings {
    pub(super) fn read(source: &mut Source, smtp_url: Option<SecretString>) -> Self {
        Self {
            smtp_url,
            smtp_timeout: source.get("smtp_timeout", Seconds(15), parse::seconds),
            templates: source.optional("mail_templates", |text| {
                Some(PathBuf::from(text))
                    .filter(|path| path.is_dir())
                    .ok_or_else(|| "a folder that exists".to_owned())
            }),
        }
    }
}

pub(super) fn smtp_url(text: &str) -> parse::Parsed<SecretString> {
    // lettre ignores an option that it does not know, so a misspelt `tls` would send in the clear.
    let usable = |url: url::Url| {
        url.has_host()
            && matches!(
                (url.scheme(), url.query()),
                ("smtp" | "smtps", None) | ("smtp", Some("tls=required" | "tls=opportunistic"))
            )
    };
    if url::Url::parse(text).is_ok_and(usable) {
        return Ok(text.into());
    }
    Err("smtps://user:password@host, smtp://user:password@host:587?tls=required, or smtp://host:25"
        .to_owned())
}
