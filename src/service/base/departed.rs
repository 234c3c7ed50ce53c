//! Keyed digests of deleted customers, so that no old file brings them back. They hold nobody back from registering.

use super::{error::Result, visit::Visit};
use crate::{
    crypto::Digest,
    db::{self, Tx},
    domain::{Customer, Email},
};

/// A deleted guest does not stand for the member of the same address.
pub fn by_email(visit: &Visit, email: &Email, is_guest: bool) -> Digest {
    visit.digest(if is_guest { "departed guest" } else { "departed member" }, email.as_str())
}

pub fn by_uid(visit: &Visit, uid: &str) -> Digest {
    visit.digest("departed uid", uid)
}

/// Before the account is deleted. An address that anyone may have typed is not kept,
/// or a stranger could keep its real holder out of an import.
pub async fn remember(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
    let is_theirs = customer.email_proven_at.is_some() || db::imported::is_vetted(tx, customer.id).await?;
    let emails = [
        Some(customer.email.clone()).filter(|_| is_theirs),
        db::imported::first_email(tx, customer.id).await?,
    ];
    let mut digests = vec![by_uid(visit, &customer.uid)];
    for email in emails.iter().flatten() {
        digests.push(by_email(visit, email, true));
        digests.extend((!customer.is_guest).then(|| by_email(visit, email, false)));
    }
    Ok(db::departed::add(tx, visit.store().id, &digests).await?)
}
