//! Signed requests to the shop, by the Standard Webhooks specification.

use crate::{
    crypto,
    domain::{Seconds, SigningSecret, Timestamp},
};
use anyhow::ensure;
use tokio::sync::OnceCell;

const MAX_ANSWER_BYTES: usize = 64 << 10;

/// Its client is made on first use, because one holds the system's certificates in memory.
#[derive(Default)]
pub struct WebhookSender(OnceCell<reqwest::Client>);

pub struct Signed<'a> {
    pub url: &'a str,
    pub secret: &'a SigningSecret,
    /// The same on every retry.
    pub id: &'a str,
    pub body: &'a str,
    pub now: Timestamp,
    pub timeout: Seconds,
}

impl WebhookSender {
    /// Succeeds on a 2xx. An error leaves out the address, which may hold a credential.
    pub async fn tell(&self, request: Signed<'_>) -> anyhow::Result<reqwest::Response> {
        let client = self.0.get_or_try_init(async || super::http_client(request.timeout.into())).await?;
        let signature = crypto::sign_webhook(
            request.secret,
            &format!("{}.{}.{}", request.id, request.now.0, request.body),
        );
        let sending = client
            .post(request.url)
            .timeout(request.timeout.into())
            .header("content-type", "application/json")
            .header("webhook-id", request.id)
            .header("webhook-timestamp", request.now.0)
            .header("webhook-signature", signature)
            .body(request.body.to_owned());
        let response = sending.send().await.map_err(reqwest::Error::without_url)?;
        ensure!(response.status().is_success(), "the shop answered HTTP {}", response.status());
        Ok(response)
    }

    /// The same, and reads the answer.
    pub async fn ask(&self, request: Signed<'_>) -> anyhow::Result<Vec<u8>> {
        super::bounded_body(self.tell(request).await?, MAX_ANSWER_BYTES).await
    }
}
