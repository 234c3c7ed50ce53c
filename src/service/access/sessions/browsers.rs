//! Trusted browsers: those that have signed in to an account, and that a stranger's failures do not lock out.

use crate::{
    crypto::random,
    db::{self, Conn, Tx},
    domain::{Customer, CustomerId, Seconds},
    service::{Result, Visit},
};
use secrecy::{ExposeSecret, SecretString};

pub const BROWSER_REMEMBERED_FOR: Seconds = Seconds::days(365);

/// Returns the value for the browser's cookie.
pub(in crate::service) async fn remember_browser(
    visit: &Visit,
    tx: &mut Tx,
    customer: CustomerId,
) -> Result<SecretString> {
    let browser = visit.browser.clone().unwrap_or_else(random::token);
    let digest = visit.digest("browser", browser.expose_secret());
    db::known_browsers::remember(
        tx,
        visit.store().id,
        customer,
        &digest,
        visit.now() + BROWSER_REMEMBERED_FOR,
    )
    .await?;
    Ok(browser)
}

pub(in crate::service) async fn knows_browser(
    visit: &Visit,
    conn: &mut Conn,
    customer: &Customer,
    browser: &SecretString,
) -> Result<bool> {
    let digest = visit.digest("browser", browser.expose_secret());
    Ok(db::known_browsers::knows(conn, visit.store().id, customer.id, &digest, visit.now()).await?)
}
