use super::Timestamp;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ThreadId(pub i64);

/// A conversation between a customer and the shop.
#[derive(Clone, Debug)]
pub struct Thread {
    pub id: ThreadId,
    pub subject: String,
    pub last_sent_at: Timestamp,
    /// The shop wrote last.
    pub answered: bool,
}

#[derive(Clone, Debug)]
pub struct Message {
    pub from_shop: bool,
    pub body: String,
    pub sent_at: Timestamp,
}
