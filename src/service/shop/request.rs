//! A client's authorization request.

use serde::{Deserialize, Serialize};

/// A request that has passed its checks.
#[derive(Default, Serialize, Deserialize)]
pub struct Request {
    pub(super) client_id: String,
    pub(super) redirect_uri: String,
    pub(super) state: Option<String>,
    pub(super) scope: String,
    pub(super) nonce: Option<String>,
    pub(super) challenge: Option<String>,
    pub(super) login_hint: Option<String>,
    /// The account that the client expects.
    pub(super) subject: Option<String>,
    /// From `max_age`.
    pub(super) signed_in_since: Option<i64>,
    /// The session that was there when the client asked for a new sign-in.
    pub(super) not_session: Option<String>,
    /// The client asks for a proven e-mail address, even where it may have another.
    #[serde(default)]
    pub(super) needs_proven_email: bool,
}
