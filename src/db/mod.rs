//! All the SQL. Each query is written once, in what SQLite and PostgreSQL have in common.

pub mod addresses;
pub mod agreements;
pub mod api_keys;
pub mod attempts;
pub mod audit;
pub mod authenticators;
pub mod avatars;
mod bulk;
pub mod client_sessions;
pub mod customer_list;
pub mod customers;
pub mod daily_counts;
pub mod departed;
pub mod details;
pub mod events;
pub mod expired;
pub mod groups;
pub mod guests;
pub mod identities;
pub mod ids;
pub mod imported;
pub mod imported_addresses;
pub mod inbox;
pub mod installation;
pub mod invitations;
pub mod jobs;
pub mod kept_forms;
pub mod known_browsers;
pub mod mailbox;
mod many;
pub mod messages;
mod migrate;
pub mod notes;
pub mod oidc_clients;
pub mod oidc_grants;
pub mod old_hashes;
pub mod own_fields;
pub mod passkeys;
mod pool;
pub mod proofs;
pub mod refresh_tokens;
pub mod registrations;
mod search;
pub mod search_terms;
mod select;
mod session_reader;
pub mod sessions;
pub mod signing_keys;
pub mod sso_grants;
pub mod staff;
pub mod stores;
pub mod tasks;
mod types;
pub mod uploads;
pub mod webhooks;

pub use bulk::Pace;
pub use pool::{Db, Tx};
pub use sqlx::{AnyConnection as Conn, Error, Result};

/// Whether the database is away, full or contended, as opposed to our query being wrong.
pub fn is_unavailable(error: &Error) -> bool {
    const SQLITE_BUSY_LOCKED_IO_FULL: [u32; 4] = [5, 6, 10, 13];
    const POSTGRES_CONNECTION_ROLLBACK_RESOURCES_SHUTDOWN: [&str; 4] = ["08", "40", "53", "57"];
    match error {
        Error::Io(_) | Error::Tls(_) | Error::PoolTimedOut | Error::PoolClosed => true,
        Error::Database(error) => error.code().is_some_and(|code| match code.len() {
            5 => POSTGRES_CONNECTION_ROLLBACK_RESOURCES_SHUTDOWN.iter().any(|class| code.starts_with(class)),
            _ => code
                .parse::<u32>()
                .is_ok_and(|extended| SQLITE_BUSY_LOCKED_IO_FULL.contains(&(extended & 0xff))),
        }),
        _ => false,
    }
}
