//! Opening a session. Every sign-in ends here.

use super::{
    browsers::remember_browser,
    check::{STAFF_COOKIE_PREFIX, named_by, signed_in_as},
    tokens::{self, Kind},
};
use crate::{
    crypto::random,
    db::{
        self, Tx,
        sessions::{NewSession, Session, SessionProof},
    },
    domain::{CustomerId, Seconds},
    service::{
        Error, Result, Visit,
        access::{
            factors::{self, ticket},
            guest_records,
            owed::{Owed, Shown},
            signed_in::SignedIn,
            ways_in,
        },
        base::events::{self, Action, Entry},
    },
};
use secrecy::{ExposeSecret, SecretString};
use std::sync::Arc;

/// A new session, with the values of its cookies.
pub struct Opened {
    pub signed_in: SignedIn,
    pub cookie: SecretString,
    pub browser: SecretString,
}

/// Returns the session and the value for its cookie.
async fn insert(
    visit: &Visit,
    tx: &mut Tx,
    customer: CustomerId,
    proof: Option<SessionProof>,
    lifetime: Seconds,
) -> Result<(Arc<Session>, SecretString)> {
    let (store, now) = (visit.store().id, visit.now());
    let prefix = if visit.is_among_staff() { STAFF_COOKIE_PREFIX } else { "" };
    let (id, cookie) =
        (random::id(), SecretString::from(format!("{prefix}{}", random::token().expose_secret())));
    let session = NewSession {
        id: &id,
        customer,
        cookie: &visit.digest("session", cookie.expose_secret()),
        user_agent: &visit.user_agent,
        address: &visit.address.to_string(),
        now,
        expires_at: now + lifetime,
    };
    db::sessions::insert(tx, store, &session).await?;
    if let Some(proof) = proof {
        db::sessions::save_proof(tx, &id, proof).await?;
    }
    // No query finds a blocked account's session.
    Ok((db::sessions::by_id(tx, store, &id, now).await?.ok_or(Error::Blocked)?, cookie))
}

/// Every sign-in ends here. While a second step is owed, it fails with a ticket and adds nothing to the account.
pub(in crate::service) async fn open(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    shown: Shown,
) -> Result<Opened> {
    let proof = shown.proof(visit);
    if Owed::new(visit, Some(&factors::of_account(visit, tx, id).await?), proof).second_step {
        return Err(Error::SecondStepNeeded(ticket::issue(visit, tx, id, shown).await?));
    }
    if let Some((provider, subject)) = &shown.link {
        ways_in::link_and_tell(visit, tx, id, *provider, subject).await?;
    }
    db::customers::record_sign_in(tx, visit.store().id, id, visit.now()).await?;
    let (session, cookie) = insert(visit, tx, id, Some(proof), visit.app.settings.lifetimes.session).await?;
    let browser = remember_browser(visit, tx, id).await?;
    let mut guest = None;
    if let Some(token) = &visit.guest_token {
        guest = named_by(visit, tx, Kind::Guest, token.expose_secret())
            .await?
            .map(|session| session.customer.clone());
    }
    let signed_in = signed_in_as(visit, tx, session).await?;
    let mut entry = Entry::about(id, Action::SignedIn).subject(guest.as_ref().map(|guest| guest.id.0));
    if let Some(factor) = shown.factor {
        entry = entry.detail(factor.name());
    }
    events::audit(&visit.of_account(&signed_in), tx, entry).await?;
    let member = signed_in.customer();
    if let Some(guest) = guest.filter(|guest| guest.email == member.email && member.email_proven_at.is_some())
    {
        guest_records::merge(visit, tx, member, guest.id).await?;
    }
    Ok(Opened { signed_in, cookie, browser })
}

/// After a right password or a provider's word. What the transaction holds is kept also when a second step is due.
pub(in crate::service) async fn open_and_commit(
    visit: &Visit,
    mut tx: Tx,
    id: CustomerId,
    shown: Shown,
) -> Result<Opened> {
    let outcome = open(visit, &mut tx, id, shown).await;
    if matches!(outcome, Ok(_) | Err(Error::SecondStepNeeded(_))) {
        visit.app.commit(tx).await?;
    }
    outcome
}

/// A guest gets a token and no cookie.
pub(in crate::service) async fn open_for_guest(
    visit: &Visit,
    tx: &mut Tx,
    guest: CustomerId,
) -> Result<SecretString> {
    let lifetime = visit.app.settings.lifetimes.guest_token;
    tokens::sign(visit, Kind::Guest, &insert(visit, tx, guest, None, lifetime).await?.0, None, lifetime)
}
