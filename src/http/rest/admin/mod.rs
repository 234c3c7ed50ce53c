//! `/rest/auth/admin` and `/rest/admin`: all that the staff pages do.

mod auth;
mod customers;
mod notes;
mod settings;
mod team;

use super::operation::{Operation, operation as op};
use axum::http::Method as M;

#[rustfmt::skip]
pub fn operations() -> Vec<Operation> {
    vec![
        op(M::POST, "/rest/auth/admin/login", "Sign in as staff", auth::login),
        op(M::POST, "/rest/auth/admin/second-step", "Finish a sign-in with a code of the authenticator app, or a recovery code", auth::second_step),
        op(M::POST, "/rest/auth/admin/refresh", "Trade a refresh token for a pair with the current roles", auth::refresh),
        op(M::POST, "/rest/auth/admin/logout", "End this session", auth::logout),
        op(M::GET, "/rest/admin/me", "Read one's own account and permissions", auth::me),
        op(M::POST, "/rest/admin/me/password", "Change one's own password", auth::change_password),
        op(M::GET, "/rest/admin/status", "Read the server's status, also while the database is down", settings::status),
        op(M::GET, "/rest/admin/dashboard", "Read a store's figures", settings::dashboard),

        op(M::GET, "/rest/admin/customers", "Search and list a store's customers, the newest first", customers::list),
        op(M::POST, "/rest/admin/customers", "Create a customer", customers::create),
        op(M::GET, "/rest/admin/customers/{id}", "Read a customer", customers::show),
        op(M::POST, "/rest/admin/customers/{id}", "Change the fields that are sent", customers::update),
        op(M::DELETE, "/rest/admin/customers/{id}", "Delete a customer", customers::delete),
        op(M::POST, "/rest/admin/customers/{id}/block", "Block a customer", customers::block),
        op(M::POST, "/rest/admin/customers/{id}/unblock", "Lift a block", customers::unblock),
        op(M::POST, "/rest/admin/customers/{id}/unlock", "Clear the limits that count against a customer", customers::unlock),
        op(M::POST, "/rest/admin/customers/{id}/reset", "Send a reset mail", customers::send_reset),
        op(M::POST, "/rest/admin/customers/{id}/activation", "Send the activation mail again", customers::resend_activation),
        op(M::GET, "/rest/admin/customers/{id}/notes", "List the staff's notes on a customer, the newest first", notes::list),
        op(M::POST, "/rest/admin/customers/{id}/notes", "Add a note", notes::add),
        op(M::DELETE, "/rest/admin/customers/{id}/notes/{part}", "Delete a note", notes::delete),
        op(M::POST, "/rest/admin/customers/{id}/group", "Move a customer to a group", customers::place),
        op(M::DELETE, "/rest/admin/customers/{id}/sessions", "End a customer's sessions", customers::end_sessions),
        op(M::DELETE, "/rest/admin/customers/{id}/factors", "Remove a customer's passkeys and authenticator app", customers::reset_factors),
        op(M::GET, "/rest/admin/customers/{id}/export", "Export everything about a customer", customers::export),
        op(M::GET, "/rest/admin/customers/{id}/addresses", "List a customer's addresses", customers::addresses),
        op(M::POST, "/rest/admin/customers/{id}/addresses", "Add an address", customers::add_address),
        op(M::PUT, "/rest/admin/customers/{id}/addresses/{part}", "Replace an address", customers::replace_address),
        op(M::DELETE, "/rest/admin/customers/{id}/addresses/{part}", "Delete an address", customers::delete_address),
        op(M::POST, "/rest/admin/limits/clear", "Clear the limits on a client address or a name", customers::clear_limit),
        op(M::GET, "/rest/admin/groups", "List a store's groups", customers::groups),
        op(M::POST, "/rest/admin/groups", "Create a group", customers::create_group),
        op(M::POST, "/rest/admin/groups/{id}", "Rename a group", customers::rename_group),
        op(M::DELETE, "/rest/admin/groups/{id}", "Delete an empty group", customers::delete_group),
        op(M::GET, "/rest/admin/messages", "List the threads of every store", customers::threads),
        op(M::GET, "/rest/admin/messages/{id}", "Read a thread", customers::thread),
        op(M::POST, "/rest/admin/messages/{id}", "Reply, and mail the reply", customers::reply),

        op(M::GET, "/rest/admin/staff", "List the staff", team::members),
        op(M::POST, "/rest/admin/staff", "Add a staff member", team::add),
        op(M::GET, "/rest/admin/staff/{id}", "Read a staff member", team::member),
        op(M::POST, "/rest/admin/staff/{id}", "Change the fields and roles that are sent", team::update),
        op(M::DELETE, "/rest/admin/staff/{id}", "Soft-delete a staff member", team::delete),
        op(M::POST, "/rest/admin/staff/{id}/restore", "Restore a staff member", team::restore),
        op(M::POST, "/rest/admin/staff/{id}/password", "Set another's password", team::set_password),
        op(M::DELETE, "/rest/admin/staff/{id}/factors", "Remove another's passkeys and authenticator app", team::reset_factors),
        op(M::GET, "/rest/admin/tasks", "List one's own tasks and those one has assigned", team::tasks),
        op(M::POST, "/rest/admin/tasks", "Create a task", team::create_task),
        op(M::GET, "/rest/admin/tasks/assignees", "List whom a task can be given to", team::assignees),
        op(M::GET, "/rest/admin/tasks/{id}", "Read a task", team::task),
        op(M::POST, "/rest/admin/tasks/{id}", "Change, assign or complete a task", team::update_task),
        op(M::DELETE, "/rest/admin/tasks/{id}", "Delete a task", team::delete_task),
        op(M::GET, "/rest/admin/audit", "Read the audit log, the newest first", team::audit),

        op(M::GET, "/rest/admin/stores", "List the stores", settings::stores),
        op(M::POST, "/rest/admin/stores", "Add a store", settings::add_store),
        op(M::GET, "/rest/admin/stores/{id}", "Read a store", settings::store),
        op(M::POST, "/rest/admin/stores/{id}", "Change the settings that are sent; an empty one is reset", settings::update_store),
        op(M::GET, "/rest/admin/keys", "List the API keys", settings::keys),
        op(M::POST, "/rest/admin/keys", "Make an API key", settings::create_key),
        op(M::DELETE, "/rest/admin/keys/{id}", "Revoke an API key", settings::revoke_key),
        op(M::GET, "/rest/admin/webhooks", "List a store's webhooks", settings::webhooks),
        op(M::POST, "/rest/admin/webhooks", "Add a webhook", settings::add_webhook),
        op(M::DELETE, "/rest/admin/webhooks/{id}", "Remove a webhook", settings::remove_webhook),
        op(M::GET, "/rest/admin/queue", "List the queued and failed jobs", settings::jobs),
        op(M::POST, "/rest/admin/queue/{id}/retry", "Try a failed job again now", settings::retry),
    ]
}
