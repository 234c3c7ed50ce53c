//! The half of an import that writes. Each batch is one transaction, so a run that is cut short leaves whole customers.

mod books;
mod newcomers;
mod present;
mod staff;
mod state;
mod step;

pub(super) use state::Writing;
