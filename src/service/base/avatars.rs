//! What the other rooms know of avatars: their URL, and the instance's bounds on uploads.

use std::sync::Arc;
use tokio::sync::Semaphore;

/// Bounds the memory that uploads take: a few files arriving, and one picture being decoded.
pub(in crate::service) struct Turns {
    /// By customer id, so that one account with stalled uploads takes only one of the turns below.
    pub accounts: [Arc<Semaphore>; 64],
    pub receiving: Arc<Semaphore>,
    pub decoding: Arc<Semaphore>,
}

impl Default for Turns {
    fn default() -> Self {
        Self {
            accounts: std::array::from_fn(|_| Semaphore::new(1).into()),
            receiving: Semaphore::new(8).into(),
            decoding: Semaphore::new(1).into(),
        }
    }
}

pub fn path(id: &str) -> String {
    format!("/avatars/{id}")
}
