use serde::{Deserialize, Serialize};

/// What a server function answers when a form has succeeded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Next {
    pub location: String,
    /// A new access token to keep.
    pub token: Option<String>,
    /// The kept token is dead.
    pub signed_out: bool,
}

#[cfg(feature = "ssr")]
impl Next {
    /// To one of our own pages.
    pub fn to(caller: &crate::http::Caller, path: &str) -> Self {
        Self::exactly(caller.path(path))
    }

    pub fn exactly(location: impl Into<String>) -> Self {
        Self { location: location.into(), token: None, signed_out: false }
    }

    pub fn signed_out(self) -> Self {
        Self { signed_out: true, ..self }
    }
}
