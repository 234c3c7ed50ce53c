//! The staff's sign-in, and their sections of the profile page. They use the islands that customers' pages have, and no others.

mod address;
mod audit;
mod customer;
mod customer_list;
mod dashboard;
mod groups;
pub mod import;
mod inbox;
mod keys;
mod parts;
mod queue;
mod set_up;
pub mod sign_in;
mod staff;
mod status;
mod stores;
mod tasks;
mod webhooks;

use super::{
    Route,
    id::{Id, id_if_sent, id_of, number_of},
    page,
    panels::second_step,
    section::Section,
};
use crate::{
    domain::{Fields, Notice, Refusal},
    http::upload,
    service::{
        self,
        staff::{Case, Need, Permit, invitations},
    },
    ui::{actions::caller, next::Next},
};
use axum::routing::get;

pub const LOGIN: &str = service::staff::sign_in::PATH;
const STATUS: &str = "/admin/status";

pub fn is_admin_path(path: &str) -> bool {
    path.strip_prefix("/admin").is_some_and(|rest| rest.is_empty() || rest.starts_with(['/', '?']))
}

pub fn table() -> Vec<Route> {
    vec![
        (LOGIN, page(sign_in::show)),
        (second_step::Door::Staff.path(), page(second_step::show)),
        (invitations::PATH, page(set_up::show)),
        (STATUS, page(status::show)),
        (Section::Dashboard.path(), page(dashboard::show)),
        (Section::Customers.path(), page(customer_list::show)),
        ("/admin/customers/new", page(customer_list::show_new)),
        ("/admin/customers/{id}", page(customer::show)),
        ("/admin/customers/{id}/export", get(customer::download)),
        ("/admin/customers/{id}/addresses/new", page(address::show_new)),
        ("/admin/customers/{id}/addresses/{part}", page(address::show)),
        (Section::Groups.path(), page(groups::show)),
        ("/admin/groups/{id}", page(groups::show_one)),
        (Section::Import.path(), page(import::show)),
        (upload::IMPORT_PLAIN_ROUTE, get(import::show).post(import::by_plain_form)),
        ("/admin/import/{id}", page(import::show_one)),
        (Section::Inbox.path(), page(inbox::show)),
        ("/admin/messages/{id}", page(inbox::show_thread)),
        (Section::Tasks.path(), page(tasks::show)),
        ("/admin/tasks/new", page(tasks::show_new)),
        ("/admin/tasks/{id}", page(tasks::show_one)),
        (Section::Staff.path(), page(staff::show)),
        ("/admin/staff/new", page(staff::show_new)),
        ("/admin/staff/{id}", page(staff::show_one)),
        (Section::Audit.path(), page(audit::show)),
        (Section::Stores.path(), page(stores::show)),
        ("/admin/stores/{id}", page(stores::show_one)),
        (Section::Keys.path(), page(keys::show)),
        (Section::Webhooks.path(), page(webhooks::show)),
        (Section::Queue.path(), page(queue::show)),
        ("/admin/logout", page(super::session::show_to_staff)),
        ("/admin/sso/logout", page(super::session::show_to_staff)),
    ]
}

/// The permit of whoever called the running server function, at the form's store.
async fn permit<N: Need>(fields: &Fields) -> service::Result<Permit<N>> {
    caller().permit::<N>().await?.at_store(fields.text("store"))
}

/// The same, for the customer whose id is in the form.
async fn case<N: Need>(fields: &Fields, name: &str) -> service::Result<Case<N>> {
    permit::<N>(fields).await?.case(number_of(fields, name)?).await
}

/// To a page, with news.
fn done(path: &str, notice: Notice) -> Result<Next, Refusal> {
    let joint = if path.contains('?') { '&' } else { '?' };
    Ok(Next::to(&caller(), &format!("{path}{joint}notice={}", notice.name())))
}

/// A store's code needs no escaping.
fn at_store(path: &str, store: &str) -> String {
    format!("{path}?store={store}")
}

/// A group of boxes has no message of its own, so its problem becomes the form's.
fn with_alert_for(group: &str, error: service::Error) -> Refusal {
    let mut refusal = Refusal::from(error);
    if let Some(index) = refusal.fields.iter().position(|(name, _)| name == group) {
        refusal.message = refusal.fields.remove(index).1;
    }
    refusal
}
