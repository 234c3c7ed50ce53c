//! The staff's sign-in, and their sections of the profile page. They use the islands that customers' pages have, and no others.

pub mod address;
pub mod audit;
mod checklist;
pub mod connections;
pub mod customer;
pub mod customer_list;
pub mod dashboard;
pub mod downloads;
pub mod groups;
pub mod import;
pub mod inbox;
pub mod keys;
mod lists;
mod notes;
mod obstacles;
mod parts;
pub mod queue;
pub mod set_up;
pub mod sign_in;
pub mod staff;
pub mod status;
pub mod stores;
pub mod tasks;
mod warnings;
pub mod webhooks;

use super::id::{Id, id_if_sent, id_of, number_of};
use crate::{
    domain::{Fields, Notice, Refusal},
    service::{
        self,
        access::authority::{Case, Need, Permit},
    },
    ui::{actions::caller, next::Next},
    web::{Section, paths},
};

pub const STATUS: &str = "/admin/status";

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
    Ok(Next::to(&caller(), &paths::with_parameter(path, &format!("notice={}", notice.name()))))
}

/// To the customer's page, with news.
fn back_to<N>(case: &Case<N>, notice: Notice) -> Result<Next, Refusal> {
    done(&Section::Customers.item(case.customer.id.0), notice)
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
