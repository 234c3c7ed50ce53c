//! VIES, the European Commission's register of VAT ids.

use crate::domain::{Seconds, VatNumber};
use anyhow::{Context, bail};
use serde::Deserialize;
use serde_json::json;

pub struct Vies {
    /// Made on first use: most stores never ask.
    client: tokio::sync::OnceCell<reqwest::Client>,
    timeout: Seconds,
    url: String,
}

pub struct Verdict {
    pub valid: bool,
    pub request_id: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Reply {
    valid: Option<bool>,
    request_identifier: Option<String>,
    error_wrappers: Option<Vec<Wrapper>>,
    /// Some replies put their error here, beside a `valid: false` that means nothing.
    user_error: Option<String>,
}

#[derive(Deserialize)]
struct Wrapper {
    error: String,
}

impl Vies {
    pub fn new(url: &str, timeout: Seconds) -> Self {
        Self { client: tokio::sync::OnceCell::new(), timeout, url: url.to_owned() }
    }

    /// An error says nothing about the number, and is worth a retry.
    pub async fn check(&self, id: &VatNumber, requester: Option<&VatNumber>) -> anyhow::Result<Verdict> {
        let mut question = json!({ "countryCode": id.state, "vatNumber": id.number });
        if let Some(requester) = requester {
            question["requesterMemberStateCode"] = requester.state.into();
            question["requesterNumber"] = requester.number.as_str().into();
        }
        let client = self.client.get_or_try_init(async || super::http_client(self.timeout.into())).await?;
        let response = client
            .post(&self.url)
            .header("content-type", "application/json")
            .body(question.to_string())
            .send()
            .await?;
        let status = response.status();
        let body = super::bounded_body(response, 64 << 10).await?;
        let reply: Reply = serde_json::from_slice(&body)
            .ok()
            .with_context(|| format!("HTTP {status} without VIES's JSON"))?;

        // Errors come with HTTP 200 too.
        let wrapped =
            reply.error_wrappers.unwrap_or_default().into_iter().next().map(|wrapper| wrapper.error);
        let error = wrapped.or(reply.user_error.filter(|code| code != "VALID" && code != "INVALID"));
        match (error.as_deref(), reply.valid) {
            (Some("INVALID_INPUT"), _) => Ok(Verdict { valid: false, request_id: None }),
            (Some("INVALID_REQUESTER_INFO"), _) => {
                bail!("VIES does not know the store's own id; check LATCHKEY_STORE_VAT_ID")
            }
            (Some(code), _) => bail!("VIES answered {code:?}"),
            (None, Some(valid)) if status.is_success() => {
                let request_id =
                    reply.request_identifier.filter(|id| !id.is_empty() && !id.contains(char::is_control));
                Ok(Verdict { valid, request_id })
            }
            (None, _) => bail!("HTTP {status} without a verdict"),
        }
    }
}
