//! Turning an authenticator app on and off, and its recovery codes.

use super::{announce, check_enough_left, check_may_change, count_as_shown, edit};
use crate::{
    crypto::{Digest, TotpSecret, random},
    db::{self, Conn, Tx},
    domain::{Code, CustomerId, Problem, RecoveryCode, Seconds},
    service::{
        Conflict, Error, Result, Visit,
        access::{own_account, sessions::SignedIn},
        base::{events::Action, mail::News},
    },
};
use anyhow::Context;
use schemars::JsonSchema;
use serde::Serialize;

const RECOVERY_CODES: usize = 10;
/// Long enough to install an app.
const SETUP_LIFETIME: Seconds = Seconds::minutes(30);

#[derive(Clone, Serialize, JsonSchema)]
#[schemars(rename = "AuthenticatorSetup")]
pub struct Setup {
    /// In base32, for typing into the app.
    pub secret: String,
    /// The `otpauth:` address, for a QR code.
    pub url: String,
}

impl Setup {
    fn new(visit: &Visit, own: &SignedIn, secret: &TotpSecret) -> Result<Self> {
        Ok(Self { secret: secret.base32(), url: secret.url(&visit.store().name, &own.account_name())? })
    }
}

/// Holds the account's id, so that a secret copied into another row opens nothing.
fn purpose(customer: CustomerId) -> String {
    format!("authenticator {}", customer.0)
}

fn open(visit: &Visit, customer: CustomerId, sealed: Vec<u8>) -> Result<TotpSecret> {
    let secret = visit.app.keys.open_bytes(&purpose(customer), sealed);
    Ok(TotpSecret(secret.context("an authenticator's secret cannot be decrypted")?))
}

/// Changes nothing yet: an app that is on stays on until [`confirm`].
pub async fn begin(visit: &Visit, own: &SignedIn) -> Result<Setup> {
    check_may_change(visit, own)?;
    let (secret, (mut tx, customer)) = (TotpSecret::random(), own_account::edit(visit, own).await?);
    let sealed = visit.app.keys.seal_bytes(&purpose(customer.id), secret.0.clone())?;
    db::authenticators::save_setup(&mut tx, own.session_id(), &sealed, visit.now() + SETUP_LIFETIME).await?;
    visit.app.commit(tx).await?;
    Setup::new(visit, own, &secret)
}

/// What this session has begun.
pub async fn pending(visit: &Visit, own: &SignedIn) -> Result<Option<Setup>> {
    let sealed =
        db::authenticators::setup(&mut *visit.app.db.read().await?, own.session_id(), visit.now()).await?;
    sealed.map(|sealed| Setup::new(visit, own, &open(visit, own.customer().id, sealed)?)).transpose()
}

/// Ends the other sessions, since none of them has shown this factor.
pub async fn confirm(visit: &Visit, own: &SignedIn, code: &Code) -> Result<Vec<RecoveryCode>> {
    let (store, now, (mut tx, customer, before)) = (visit.store().id, visit.now(), edit(visit, own).await?);
    let sealed = db::authenticators::setup(&mut tx, own.session_id(), now).await?.ok_or(Conflict::NoSetup)?;
    let step = open(visit, customer.id, sealed.clone())?.step_of(code, now);
    let step = step.ok_or(Error::field("code", Problem::SecondStepWrong))?;
    db::authenticators::delete_setup(&mut tx, own.session_id()).await?;
    db::authenticators::delete(&mut tx, store, customer.id).await?;
    db::authenticators::insert(&mut tx, store, customer.id, &sealed, step, now).await?;
    count_as_shown(visit, &mut tx, own, true).await?;
    let codes = make_recovery_codes(visit, &mut tx, customer.id).await?;
    announce(visit, &mut tx, &before, Action::AuthenticatorOn, News::AuthenticatorOn).await?;
    visit.app.commit(tx).await.map(|()| codes)
}

pub async fn turn_off(visit: &Visit, own: &SignedIn) -> Result<()> {
    check_may_change(visit, own)?;
    let (mut tx, customer, before) = edit(visit, own).await?;
    if !db::authenticators::delete(&mut tx, visit.store().id, customer.id).await? {
        return Err(Conflict::NoAuthenticator.into());
    }
    check_enough_left(visit, &mut tx, &customer).await?;
    announce(visit, &mut tx, &before, Action::AuthenticatorOff, News::AuthenticatorOff).await?;
    visit.app.commit(tx).await
}

/// The old ones stop working.
pub async fn renew_recovery_codes(visit: &Visit, own: &SignedIn) -> Result<Vec<RecoveryCode>> {
    check_may_change(visit, own)?;
    let (mut tx, customer, before) = edit(visit, own).await?;
    db::authenticators::summary(&mut tx, visit.store().id, customer.id)
        .await?
        .ok_or(Conflict::NoAuthenticator)?;
    let codes = make_recovery_codes(visit, &mut tx, customer.id).await?;
    announce(visit, &mut tx, &before, Action::RecoveryCodesMade, News::RecoveryCodesMade).await?;
    visit.app.commit(tx).await.map(|()| codes)
}

async fn make_recovery_codes(visit: &Visit, tx: &mut Tx, customer: CustomerId) -> Result<Vec<RecoveryCode>> {
    let codes: Vec<_> =
        (0..RECOVERY_CODES).map(|_| RecoveryCode::long_from_random(random::bytes())).collect();
    let digests: Vec<_> = codes.iter().map(|code| digest(visit, customer, code)).collect();
    db::authenticators::replace_recovery_codes(tx, customer, &digests).await?;
    Ok(codes)
}

fn digest(visit: &Visit, customer: CustomerId, code: &RecoveryCode) -> Digest {
    visit.digest("recovery", &format!("{} {}", customer.0, code.expose()))
}

/// Whether the code was right and unused.
pub(super) async fn spend(visit: &Visit, conn: &mut Conn, customer: CustomerId, code: &Code) -> Result<bool> {
    let store = visit.store().id;
    let Some(sealed) = db::authenticators::sealed_secret(conn, store, customer).await? else {
        return Ok(false);
    };
    let Some(step) = open(visit, customer, sealed)?.step_of(code, visit.now()) else { return Ok(false) };
    Ok(db::authenticators::spend_step(conn, store, customer, step).await?)
}

pub(super) async fn spend_recovery_code(
    visit: &Visit,
    conn: &mut Conn,
    customer: CustomerId,
    code: &RecoveryCode,
) -> Result<bool> {
    Ok(db::authenticators::spend_recovery_code(conn, customer, &digest(visit, customer, code)).await?)
}
