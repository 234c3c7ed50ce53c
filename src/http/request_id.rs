use crate::crypto::random;
use axum::http::{HeaderMap, HeaderName, HeaderValue};

pub const HEADER: HeaderName = HeaderName::from_static("x-request-id");

/// A trusted proxy's own, so that its log and ours agree, or else a new one.
pub fn of(headers: &HeaderMap, is_proxy: bool) -> HeaderValue {
    let is_plain = |id: &&HeaderValue| {
        (1..=64).contains(&id.len()) && id.as_bytes().iter().all(|b| b.is_ascii_alphanumeric() || *b == b'-')
    };
    let given = headers.get(HEADER).filter(|_| is_proxy).filter(is_plain).cloned();
    given.unwrap_or_else(|| u64::from_le_bytes(random::bytes()).into())
}
