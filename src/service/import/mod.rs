//! Moving customers in from another system, and out again. An import sends no mail and asks no hook.

mod addresses;
pub(crate) mod backup;
mod batches;
mod cells;
pub(crate) mod downloads;
pub mod export;
mod files;
mod formulas;
mod own_fields;
mod people;
mod piles;
mod reading;
mod roles;
mod survey;
mod tally;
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
use {batches::carry_out, files::Run};

pub async fn run(
    permit: &Permit<may::ManageCustomers>,
    options: &Options,
    files: &Files,
    is_dry_run: bool,
    watcher: &mut dyn Watcher,
) -> Result<Report> {
    run_trusting(permit, options, files, is_dry_run, false, watcher).await
}

/// With `trusts_addresses`, the old shop is said to have confirmed its customers' e-mail addresses.
pub(crate) async fn run_trusting(
    permit: &Permit<may::ManageCustomers>,
    options: &Options,
    files: &Files,
    is_dry_run: bool,
    trusts_addresses: bool,
    watcher: &mut dyn Watcher,
) -> Result<Report> {
    let is_owner = permit.rights().allow(Permission::Owners);
    if (options.staff.is_some() || trusts_addresses) && !is_owner {
        return Err(Error::Forbidden);
    }
    carry_out(
        permit.visit(),
        options,
        files,
        Run { is_dry_run, takes_proofs: is_owner, trusts_addresses },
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
