use super::{Customer, CustomerId, Email, Permission, Roles, Timestamp, named};
use schemars::JsonSchema;
use serde::Serialize;

named! {
    /// What vouches for a staff member.
    Provider {
        Database = "database",
        Fixed = "fixed",
        Sso = "sso",
    }
}

#[derive(Clone, Debug)]
pub struct Staff {
    /// Their row in the staff's own store.
    pub account: Customer,
    pub provider: Provider,
    pub roles: Roles,
    /// What a provider other than the database calls them.
    pub outside_name: Option<String>,
    pub stamp: Option<String>,
    pub last_sign_in_at: Option<Timestamp>,
    /// Set in a session that opens no tool, because a setting requires a second factor and it has shown none.
    pub owes_factor: bool,
}

impl Staff {
    pub fn id(&self) -> CustomerId {
        self.account.id
    }

    pub(crate) fn actor(&self, api_key: Option<i64>) -> Actor {
        Actor::Staff { id: self.id(), provider: self.provider, api_key }
    }

    pub fn is_deleted(&self) -> bool {
        self.account.blocked_at.is_some()
    }

    pub fn username(&self) -> &str {
        let own = self.account.identity.username.as_ref().map(|name| name.as_str());
        own.or(self.outside_name.as_deref()).unwrap_or_default()
    }

    /// The accounts of other providers hold only a placeholder.
    pub fn email(&self) -> Option<&Email> {
        (self.provider == Provider::Database).then_some(&self.account.email)
    }
}

/// Who is behind a change, when it is not a customer.
#[derive(Clone, Copy, Debug)]
pub enum Actor {
    Staff { id: CustomerId, provider: Provider, api_key: Option<i64> },
    Command,
}

/// A staff member, where a record only points to them.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Colleague {
    pub id: i64,
    pub name: String,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct ApiKey {
    pub id: i64,
    pub name: String,
    pub scopes: Vec<Permission>,
    pub made_by: Colleague,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    /// The last day on which it works, as 2031-12-24, in UTC.
    pub expires_on: Option<String>,
}

impl ApiKey {
    pub(crate) fn has_expired(&self, now: Timestamp) -> bool {
        self.expires_on.as_ref().is_some_and(|last_day| *last_day < now.date())
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Task {
    pub id: i64,
    pub title: String,
    pub description: Option<String>,
    /// As 2031-12-24.
    pub due_on: Option<String>,
    pub assignee: Colleague,
    pub creator: Colleague,
    pub created_at: Timestamp,
    pub completed_at: Option<Timestamp>,
}
