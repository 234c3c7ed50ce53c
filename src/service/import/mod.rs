//! Moving customers in from another system, and out again. An import sends no mail and asks no hook.

mod addresses;
mod batches;
mod cells;
pub mod export;
mod files;
mod formulas;
mod people;
mod reading;
mod staff;
pub mod uploads;
pub(in crate::service) mod wrapping;
mod writing;

pub use crate::outside::table::Source;
pub use files::{Files, Watcher};

use crate::{
    config::ImportSettings,
    crypto::old::recognise,
    domain::{
        Password, Permission,
        import::{Options, Report},
    },
    service::{
        Error, Result,
        access::authority::{Permit, may},
    },
};
use batches::{Run, carry_out};

pub async fn run(
    permit: &Permit<may::ManageCustomers>,
    options: &Options,
    files: &Files,
    is_dry_run: bool,
    watcher: &mut dyn Watcher,
) -> Result<Report> {
    if options.staff.is_some() && !permit.rights().allow(Permission::Owners) {
        return Err(Error::Forbidden);
    }
    carry_out(
        permit.visit(),
        options,
        files,
        Run { is_dry_run, takes_proofs: permit.rights().allow(Permission::Owners) },
        watcher,
    )
    .await
}

/// The flags under which an import would accept this password for this hash.
pub fn check(
    password: &Password,
    hash: &str,
    salt: Option<&str>,
    site_key: Option<String>,
    settings: ImportSettings,
) -> Vec<String> {
    recognise::fitting(password, recognise::Stored { hash, salt, ..Default::default() }, site_key, settings)
}
