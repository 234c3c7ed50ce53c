//! The rows of the staff's lists. Their fields are a contract.

use super::{Colleague, Timestamp, named};
use schemars::JsonSchema;
use serde::Serialize;

/// Which page of a list. It goes by a row's position and not by number, so the last page costs no more than the first.
#[derive(Clone, Copy, Debug)]
pub struct Paging {
    pub after: Option<i64>,
    pub limit: usize,
}

impl Paging {
    pub const MAX_LIMIT: usize = 200;
    /// For a short list that is read whole.
    pub const ALL: Self = Self { after: None, limit: usize::MAX };

    /// `rows` may hold more than the page, which shows that there is another.
    pub fn cut<T>(self, mut rows: Vec<T>, position: impl Fn(&T) -> i64) -> Paged<T> {
        let has_more = rows.len() > self.limit;
        rows.truncate(self.limit);
        Paged { next: rows.last().filter(|_| has_more).map(position), items: rows }
    }

    /// A page of a short list that was read whole, by rising id.
    pub fn of_all<T>(self, mut rows: Vec<T>, id: impl Fn(&T) -> i64) -> Paged<T> {
        rows.retain(|row| self.after.is_none_or(|after| id(row) > after));
        self.cut(rows, id)
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "PageOf{T}")]
pub struct Paged<T> {
    pub items: Vec<T>,
    /// Send it as `after` for the next page. Null on the last.
    pub next: Option<i64>,
}

named! {
    Standing {
        Active = "active",
        Pending = "pending",
        Blocked = "blocked",
        Guest = "guest",
    }
}

impl Standing {
    pub fn of(is_guest: bool, is_blocked: bool, is_pending: bool) -> Self {
        match (is_guest, is_blocked, is_pending) {
            (true, ..) => Self::Guest,
            (_, true, _) => Self::Blocked,
            (.., true) => Self::Pending,
            _ => Self::Active,
        }
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct CustomerRow {
    pub id: i64,
    pub uid: String,
    pub old_id: Option<String>,
    pub email: String,
    pub first_name: String,
    pub last_name: String,
    pub status: Standing,
    pub group: String,
    pub created_at: Timestamp,
    pub last_sign_in_at: Option<Timestamp>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Group {
    pub id: i64,
    pub name: String,
    /// Where new customers start.
    pub is_default: bool,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct InboxRow {
    pub id: i64,
    pub subject: String,
    pub answered: bool,
    pub last_sent_at: Timestamp,
    pub store: String,
    pub customer_id: i64,
    pub customer_name: String,
    #[serde(skip)]
    pub last_message_id: i64,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct AuditEntry {
    pub id: i64,
    pub kind: String,
    pub occurred_at: Timestamp,
    /// The staff member who did it, if the reader may see them.
    pub actor: Option<Colleague>,
    /// `database`, `fixed`, `sso` or `command`. Null when a visitor or the server did it.
    pub provider: Option<String>,
    pub api_key_id: Option<i64>,
    pub client_address: String,
    pub store: Option<String>,
    pub customer_id: Option<i64>,
    /// The staff member that it is about.
    pub staff: Option<Colleague>,
    /// The address, thread, group, task, key, webhook or job that it is about.
    pub subject_id: Option<i64>,
    pub changed_fields: Vec<String>,
    pub detail: Option<String>,
}

/// What a staff member has written down about a customer.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Note {
    pub id: i64,
    pub body: String,
    /// Null when the reader may not see them.
    pub author: Option<Colleague>,
    pub written_at: Timestamp,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct JobRow {
    pub id: i64,
    pub kind: String,
    pub attempts: i64,
    pub created_at: Timestamp,
    /// Null once it has been given up.
    pub next_try_at: Option<Timestamp>,
    pub last_error: Option<String>,
}
