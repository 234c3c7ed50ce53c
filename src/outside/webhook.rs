//! Signed requests to the shop: webhooks by the Standard Webhooks specification, and logout tokens.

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
    pub async fn tell(&self, request: Signed<'_>) -> anyhow::Result<reqwest::Response> {
        let signature = crypto::sign_webhook(
            request.secret,
            &format!("{}.{}.{}", request.id, request.now.0, request.body),
        );
        let sending = self
            .post(request.url, request.timeout)
            .await?
            .header("content-type", "application/json")
            .header("webhook-id", request.id)
            .header("webhook-timestamp", request.now.0)
            .header("webhook-signature", signature);
        send(sending.body(request.body.to_owned())).await
    }

    /// A back-channel logout, whose token holds its own signature.
    pub async fn tell_logout(&self, url: &str, token: &str, timeout: Seconds) -> anyhow::Result<()> {
        let sending =
            self.post(url, timeout).await?.header("content-type", "application/x-www-form-urlencoded");
        send(sending.body(format!("logout_token={token}"))).await.map(drop)
    }

    async fn post(&self, url: &str, timeout: Seconds) -> anyhow::Result<reqwest::RequestBuilder> {
        let client = self.0.get_or_try_init(async || super::http_client(timeout.into())).await?;
        Ok(client.post(url).timeout(timeout.into()))
    }

    /// Like [`Self::tell`], and reads the answer.
    pub async fn ask(&self, request: Signed<'_>) -> anyhow::Result<Vec<u8>> {
        super::bounded_body(self.tell(request).await?, MAX_ANSWER_BYTES).await
    }
}

/// Succeeds on a 2xx. An error leaves out the address, which may hold a credential.
async fn send(request: reqwest::RequestBuilder) -> anyhow::Result<reqwest::Response> {
    let response = request.send().await.map_err(reqwest::Error::without_url)?;
    ensure!(response.status().is_success(), "the shop answered HTTP {}", response.status());
    Ok(response)
}
