//! Passkeys. One always verifies its user, so it signs in alone.

use super::{announce, check_enough_left, check_may_change, count_as_shown, edit, of_account, ticket};
use crate::{
    crypto::random,
    db::{self, Tx},
    domain::{
        Ceremony, Customer, CustomerId, Factor, Seconds, browser_and_system,
        forms::{NewPasskey, PasskeyAnswer, PasskeyName},
    },
    service::{
        Conflict, Error, Result, Visit,
        access::{
            owed::{self, Shown},
            own_account,
            sessions::{self, Opened, SignedIn},
            sign_in_limits,
            ways_in::Inventory,
        },
        base::{account, events::Action, mail::News, once},
    },
};
use anyhow::Context;
use secrecy::SecretString;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use webauthn_rs::prelude::{
    DiscoverableAuthentication, Passkey, PasskeyRegistration, PublicKeyCredential,
    RegisterPublicKeyCredential, Url, Uuid, Webauthn, WebauthnBuilder,
};

const MAX_PASSKEYS: usize = 20;
/// The browser's autofill waits for as long as the page is open. `once` must remember a challenge for as long.
const SIGN_IN_LIFETIME: Seconds = Seconds::hours(1);
const ADDING_LIFETIME: Seconds = Seconds::minutes(10);
const SIGNING_IN: &str = "passkey sign-in";

/// Browsers offer passkeys only under a host name, and only over https or on the visitor's own machine.
pub fn are_possible(visit: &Visit) -> bool {
    let (url, host) = (&visit.store().url, visit.store().url.host());
    let is_local = host == "localhost" || host.ends_with(".localhost");
    (url.is_https() || is_local) && matches!(url::Host::parse(host), Ok(url::Host::Domain(_)))
}

/// Bound to the store's own host and origin, so that no other store or site can use its passkeys.
fn relying_party(visit: &Visit) -> Result<Webauthn> {
    let store = Some(visit.store()).filter(|_| are_possible(visit)).ok_or(Error::PasskeyRefused)?;
    let origin = Url::parse(store.url.as_str()).context("the store's address is no URL")?;
    let party =
        WebauthnBuilder::new(store.url.host(), &origin).and_then(|party| party.rp_name(&store.name).build());
    Ok(party.context("the store's address cannot have passkeys")?)
}

/// Tells a device nothing about the account.
fn user_handle(visit: &Visit, customer: CustomerId) -> Result<Uuid> {
    let digest = visit.digest("passkey", &customer.0.to_string()).0;
    Ok(digest[..32].parse().context("a digest is not hex")?)
}

fn adding(own: &SignedIn) -> String {
    format!("passkey for {}", own.session_id())
}

/// The state travels with the browser, so that showing the sign-in page writes nothing.
fn ceremony(
    visit: &Visit,
    purpose: &str,
    options: &Value,
    state: impl Serialize,
    lifetime: Seconds,
) -> Result<Ceremony> {
    Ok(Ceremony {
        options: options.to_string(),
        state: visit.seal(purpose, &(random::id(), state), lifetime)?,
    })
}

fn read<State: DeserializeOwned, Credential: DeserializeOwned>(
    visit: &Visit,
    purpose: &str,
    answer: &PasskeyAnswer,
) -> Result<(String, State, Credential)> {
    let (id, state) = visit.unseal(purpose, &answer.ceremony).ok_or(Error::PasskeyRefused)?;
    Ok((id, state, serde_json::from_str(&answer.credential).map_err(|_| Error::PasskeyRefused)?))
}

pub async fn begin_adding(visit: &Visit, own: &SignedIn) -> Result<Ceremony> {
    check_may_change(visit, own)?;
    let customer = own.customer();
    let known =
        db::passkeys::credential_ids(&mut *visit.app.db.read().await?, visit.store().id, customer.id).await?;
    if known.len() >= MAX_PASSKEYS {
        return Err(Conflict::TooManyPasskeys.into());
    }
    let (challenge, state) = relying_party(visit)?
        .start_passkey_registration(
            user_handle(visit, customer.id)?,
            &own.account_name(),
            &customer.display_name(),
            Some(known),
        )
        .context("a passkey cannot be asked for")?;
    let mut options = json!(challenge.public_key);
    // Signing in without a name needs a key that the device can find by itself.
    options["authenticatorSelection"] =
        json!({ "residentKey": "required", "requireResidentKey": true, "userVerification": "required" });
    ceremony(visit, &adding(own), &options, state, ADDING_LIFETIME)
}

pub async fn add(visit: &Visit, own: &SignedIn, form: NewPasskey) -> Result<()> {
    let (id, state, credential): (_, PasskeyRegistration, RegisterPublicKeyCredential) =
        read(visit, &adding(own), &form.answer)?;
    let passkey = relying_party(visit)?.finish_passkey_registration(&credential, &state).map_err(refused)?;
    let name = form.name.unwrap_or_else(|| match browser_and_system(&visit.user_agent) {
        [Some(browser), Some(system)] => {
            visit.text().with("device-name", [("browser", browser), ("system", system)])
        }
        _ => visit.text().get("passkey"),
    });

    let (store, (mut tx, customer, before)) = (visit.store().id, edit(visit, own).await?);
    spend(visit, &mut tx, &id).await?;
    let factors = of_account(visit, &mut tx, customer.id).await?;
    count_as_shown(visit, &mut tx, own, owed::factors_are_required(visit) && !factors.has_any()).await?;
    if factors.passkeys.len() >= MAX_PASSKEYS {
        return Err(Conflict::TooManyPasskeys.into());
    }
    if !db::passkeys::insert(
        &mut tx,
        store,
        customer.id,
        passkey.cred_id(),
        &json!(passkey).to_string(),
        &name,
        visit.now(),
    )
    .await?
    {
        return Err(Error::PasskeyRefused);
    }
    announce(visit, &mut tx, &before, Action::PasskeyAdded, News::PasskeyAdded).await?;
    visit.app.commit(tx).await
}

pub async fn rename(visit: &Visit, own: &SignedIn, id: i64, PasskeyName(name): PasskeyName) -> Result<()> {
    let (mut tx, customer) = own_account::edit(visit, own).await?;
    if !db::passkeys::rename(&mut tx, visit.store().id, customer.id, id, &name).await? {
        return Err(Error::NotFound);
    }
    visit.app.commit(tx).await
}

pub async fn remove(visit: &Visit, own: &SignedIn, id: i64) -> Result<()> {
    check_may_change(visit, own)?;
    let (mut tx, customer, before) = edit(visit, own).await?;
    if !db::passkeys::delete(&mut tx, visit.store().id, customer.id, id).await? {
        return Err(Error::NotFound);
    }
    if own.staff().is_none() && !Inventory::of(visit, &mut tx, customer.id).await?.can_sign_in(visit) {
        return Err(Conflict::LastWayIn.into());
    }
    check_enough_left(visit, &mut tx, &customer).await?;
    announce(visit, &mut tx, &before, Action::PasskeyRemoved, News::PasskeyRemoved).await?;
    visit.app.commit(tx).await
}

pub fn begin_sign_in(visit: &Visit) -> Result<Ceremony> {
    let (challenge, state) =
        relying_party(visit)?.start_discoverable_authentication().context("a passkey cannot be asked for")?;
    ceremony(visit, SIGNING_IN, &json!(challenge.public_key), state, SIGN_IN_LIFETIME)
}

pub async fn sign_in(visit: &Visit, answer: PasskeyAnswer) -> Result<Opened> {
    sign_in_after(visit, answer, None).await
}

/// With the `ticket` of a first step, the passkey is its second. No limit refuses a passkey: a signature cannot be guessed.
pub(crate) async fn sign_in_after(
    visit: &Visit,
    answer: PasskeyAnswer,
    ticket: Option<SecretString>,
) -> Result<Opened> {
    let (mut tx, customer) = match verify(visit, &answer).await {
        Err(error @ (Error::PasskeyRefused | Error::PasskeyUnknown)) => {
            return sign_in_limits::record_refusal(visit, None, Factor::Passkey.name()).await.and(Err(error));
        }
        other => other?,
    };
    let mut shown = Shown { factor: Some(Factor::Passkey), ..Shown::just_now(visit) };
    if let Some(sealed) = &ticket {
        shown.link = ticket::take_link(visit, &mut tx, sealed, customer.id).await?;
    }
    let (cause, error) = match sessions::open(visit, &mut tx, customer.id, shown).await {
        Ok(opened) => return visit.app.commit(tx).await.map(|()| opened),
        Err(Error::Blocked) => ("blocked", Error::Blocked),
        // The settings no longer vouch for this staff member.
        Err(Error::NotSignedIn) => (Factor::Passkey.name(), Error::PasskeyUnknown),
        Err(error) => return Err(error),
    };
    drop(tx);
    sign_in_limits::record_refusal(visit, Some(customer.id), cause).await.and(Err(error))
}

/// Whose passkey has answered. Hands over the open transaction, with that account locked.
pub(in crate::service) async fn verify(visit: &Visit, answer: &PasskeyAnswer) -> Result<(Tx, Customer)> {
    let (id, state, credential): (_, DiscoverableAuthentication, PublicKeyCredential) =
        read(visit, SIGNING_IN, answer)?;
    let (party, store) = (relying_party(visit)?, visit.store().id);
    let (handle, credential_id) = party.identify_discoverable_authentication(&credential).map_err(refused)?;

    let mut conn = visit.app.db.read().await?;
    let (owner, stored) =
        db::passkeys::find(&mut conn, store, credential_id).await?.ok_or(Error::PasskeyUnknown)?;
    let customer =
        db::customers::by_id(&mut conn, store, owner, visit.now()).await?.ok_or(Error::PasskeyUnknown)?;
    drop(conn);
    let mut passkey: Passkey = serde_json::from_str(&stored).context("a stored passkey cannot be read")?;
    let proof = party.finish_discoverable_authentication_v2(&credential, state, &passkey).map_err(refused)?;
    if handle != user_handle(visit, owner)? {
        return Err(Error::PasskeyRefused);
    }
    passkey.update_credential(&proof);

    let mut tx = visit.app.db.write().await?;
    spend(visit, &mut tx, &id).await?;
    let customer = account::lock_unchanged(visit, &mut tx, &customer).await?.ok_or(Error::PasskeyRefused)?;
    // It may have been removed, or its counter moved, while this waited for the lock.
    if db::passkeys::find(&mut tx, store, credential_id).await? != Some((owner, stored)) {
        return Err(Error::PasskeyRefused);
    }
    db::passkeys::record_use(&mut tx, store, credential_id, &json!(passkey).to_string(), visit.now()).await?;
    Ok((tx, customer))
}

async fn spend(visit: &Visit, tx: &mut Tx, ceremony: &str) -> Result<()> {
    once::hold(visit, tx, ceremony).await?.ok_or(Error::PasskeyRefused)?.spend(visit, tx).await
}

fn refused(cause: impl std::fmt::Display) -> Error {
    tracing::info!("a passkey was refused: {cause}");
    Error::PasskeyRefused
}
