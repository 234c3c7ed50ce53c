//! Everything that Latchkey reaches beyond its database.

pub mod data_dir;
pub mod identity;
mod pwned;
mod smtp;
pub mod table;
mod vies;
mod webhook;

pub use pwned::PwnedPasswords;
pub use smtp::{Mail, Smtp, SmtpError};
pub use vies::{Verdict, Vies};
pub use webhook::{Signed, WebhookSender};

use std::time::Duration;

/// Follows no redirect and gives up in time.
fn http_client(timeout: Duration) -> reqwest::Result<reqwest::Client> {
    reqwest::Client::builder()
        .user_agent(concat!("Latchkey/", env!("CARGO_PKG_VERSION")))
        .redirect(reqwest::redirect::Policy::none())
        .timeout(timeout)
        .build()
}

/// Reads a reply of at most `max_bytes`.
async fn bounded_body(mut response: reqwest::Response, max_bytes: usize) -> anyhow::Result<Vec<u8>> {
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(reqwest::Error::without_url)? {
        body.extend_from_slice(&chunk);
        anyhow::ensure!(body.len() <= max_bytes, "the reply is longer than {max_bytes} bytes");
    }
    Ok(body)
}
