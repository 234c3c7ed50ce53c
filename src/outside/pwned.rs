//! The Pwned Passwords range API. It learns five hex digits of a password's SHA-1 and nothing more.

use crate::domain::Password;
use sha1::{Digest, Sha1};
use std::time::Duration;

pub struct PwnedPasswords {
    client: reqwest::Client,
    range_url: String,
}

impl PwnedPasswords {
    pub fn new(range_url: &str) -> reqwest::Result<Self> {
        Ok(Self {
            client: super::http_client(Duration::from_secs(2))?,
            range_url: range_url.trim_end_matches('/').to_owned(),
        })
    }

    pub async fn has_seen(&self, password: &Password) -> anyhow::Result<bool> {
        let hash = hex::encode_upper(Sha1::digest(password.expose()));
        let (prefix, suffix) = hash.split_at(5);
        let request = self.client.get(format!("{}/{prefix}", self.range_url)).header("Add-Padding", "true");
        // The URL holds part of the hash, so errors go without it.
        let response = request
            .send()
            .await
            .and_then(|reply| reply.error_for_status())
            .map_err(reqwest::Error::without_url)?;
        let body = String::from_utf8(super::bounded_body(response, 1 << 20).await?)?;
        // Rows with a count of 0 are padding.
        Ok(body
            .lines()
            .filter_map(|row| row.split_once(':'))
            .any(|(seen, count)| seen == suffix && count.trim() != "0"))
    }
}
