use serde::{Deserialize, Serialize};

/// A challenge for the browser's passkey dialogue.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ceremony {
    /// WebAuthn's options, as JSON.
    pub options: String,
    /// Sealed, and sent back with the answer.
    pub state: String,
}
