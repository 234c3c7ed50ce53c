use super::{
    after_proof::AfterProof,
    pending, sessions,
    signed_in::SignedIn,
    ways_in::{self, Event, Inventory, With},
};
use crate::{
    crypto::random,
    db::{
        self, Tx,
        proofs::{Proof, Purpose, Scope},
    },
    domain::{Customer, Identity, Problem, Registration, RegistrationId, forms::PasswordReset},
    service::{
        Error, Result, Visit,
        base::{
            account,
            answers::Answers,
            events::{self, Action},
            limits,
            mail::News,
        },
    },
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct ResetClaims {
    sub: String,
    jti: String,
    purpose: TokenPurpose,
    email: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum TokenPurpose {
    PasswordReset,
}

fn proof(visit: &Visit, purpose: Purpose, secret: &str) -> Proof {
    Proof { purpose, digest: visit.digest(purpose.as_str(), secret) }
}

pub(in crate::service) fn link_proof(visit: &Visit, token: &SecretString) -> Proof {
    proof(visit, Purpose::ResetLink, token.expose_secret())
}

pub(in crate::service) fn invitation_proof(visit: &Visit, token: &SecretString) -> Proof {
    proof(visit, Purpose::Invitation, token.expose_secret())
}

/// Gives someone who has proven the address a reset token, in place of every other code and link.
pub(in crate::service) async fn grant(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
) -> Result<SecretString> {
    let (store, now, jti) = (visit.store().id, visit.now(), random::id());
    let lifetime = visit.app.settings.lifetimes.reset_token;
    db::proofs::void_all(tx, store, customer.id).await?;
    account::add_proof(
        visit,
        tx,
        customer,
        &proof(visit, Purpose::ResetToken, &jti),
        Scope::default(),
        lifetime,
    )
    .await?;
    let (sub, email) = (customer.id.0.to_string(), customer.email.as_str().to_owned());
    let claims = ResetClaims { sub, jti, purpose: TokenPurpose::PasswordReset, email };
    Ok(visit.tenant.reset_key.sign(claims, now, now + lifetime)?)
}

/// Whose password the token, from a link or a code, would reset. Looking spends nothing.
pub async fn peek(visit: &Visit, token: &SecretString) -> Result<Customer> {
    Ok(resolve(visit, token).await?.0)
}

async fn resolve(visit: &Visit, token: &SecretString) -> Result<(Customer, Proof)> {
    let (store, now) = (visit.store().id, visit.now());
    let readings = if token.expose_secret().len() == 64 {
        vec![link_proof(visit, token), invitation_proof(visit, token)]
    } else {
        let claims = visit.tenant.reset_key.verify::<ResetClaims>(token.expose_secret(), now);
        vec![proof(visit, Purpose::ResetToken, &claims.ok_or(Error::ResetTokenInvalid)?.jti)]
    };
    let mut conn = visit.app.db.read().await?;
    for proof in readings {
        if let Some(owner) = db::proofs::owner(&mut conn, store, &proof, now).await? {
            let customer = db::customers::by_id(&mut conn, store, owner, now).await?;
            return Ok((customer.ok_or(Error::ResetTokenInvalid)?, proof));
        }
    }
    Err(Error::ResetTokenInvalid)
}

pub struct Reset {
    pub customer: Customer,
    /// For the cookie that gets this browser past a stranger's failures.
    pub browser: SecretString,
}

/// A refused password leaves the token unspent. `own` is a registration that this visitor is known to have made.
pub async fn reset(visit: &Visit, form: PasswordReset, own: Option<RegistrationId>) -> Result<Reset> {
    Ok(reset_by(visit, form, own, None).await?.0)
}

/// The same for a `visitor` who may be signed in. Also says whether ways in were removed.
pub(crate) async fn reset_by(
    visit: &Visit,
    form: PasswordReset,
    own: Option<RegistrationId>,
    visitor: Option<SignedIn>,
) -> Result<(Reset, bool)> {
    let (tx, outcome) = save(visit, form, own, visitor).await?;
    visit.app.commit(tx).await.map(|()| outcome)
}

/// The same for the pages. Where the store wants that, it signs the browser in.
pub(crate) async fn reset_and_enter(
    visit: &Visit,
    form: PasswordReset,
    own: Option<RegistrationId>,
    visitor: Option<SignedIn>,
) -> Result<AfterProof<(Reset, bool)>> {
    let (tx, outcome) = save(visit, form, own, visitor).await?;
    // Someone who has lost other ways in must read that on the login panel first.
    let (reset, has_lost_any) = &outcome;
    AfterProof::commit(visit, tx, (!has_lost_any).then_some(reset.customer.id), outcome).await
}

async fn save(
    visit: &Visit,
    form: PasswordReset,
    own: Option<RegistrationId>,
    visitor: Option<SignedIn>,
) -> Result<(Tx, (Reset, bool))> {
    let (store, hasher) = (visit.store().id, &visit.app.hasher);
    let (customer, proof) = resolve(visit, &form.token).await?;
    account::refuse_guessable(visit, "new_password", &form.password).await?;
    let mut same_password = None;
    if let Some(current) = &customer.password_hash {
        if hasher.find_match(&form.password, vec![current.clone()]).await?.is_some() {
            return Err(Error::field("new_password", Problem::PasswordUnchanged));
        }
    } else if customer.is_pending() {
        let all =
            db::registrations::of_customer(&mut *visit.app.db.read().await?, store, customer.id, visit.now())
                .await?;
        let found = hasher
            .find_match(&form.password, all.iter().map(|each| each.password_hash.clone()).collect())
            .await?;
        same_password = found.and_then(|found| all.get(found.index)).map(|registration| registration.id);
    }
    let hash = hasher.hash(&form.password).await?;

    let mut tx = visit.app.db.write().await?;
    let mut customer =
        account::lock_unchanged(visit, &mut tx, &customer).await?.ok_or(Error::ResetTokenInvalid)?;
    if !db::proofs::spend(&mut tx, store, customer.id, &proof, visit.now()).await? {
        return Err(Error::ResetTokenInvalid);
    }
    let before = if customer.is_pending() {
        let before = Inventory::of(visit, &mut tx, customer.id).await?;
        let all = db::registrations::of_customer(&mut tx, store, customer.id, visit.now()).await?;
        let own = [own, same_password].into_iter().find_map(|id| all.iter().find(|each| Some(each.id) == id));
        let identity = own.map_or_else(|| undisputed(&all), |own| own.identity.clone());
        let answers = match own {
            Some(own) => Answers::kept(&mut tx, own.id).await?,
            None => Answers::default(),
        };
        pending::activate(
            visit,
            &mut tx,
            &mut customer,
            identity,
            Some(&hash),
            answers.or_shown_terms(visit),
        )
        .await?;
        before
    } else {
        let event = event_of(visit, &mut tx, &customer, visitor).await?;
        limits::unlock(visit, &mut tx, &customer).await?;
        // The panel shows the terms to anyone who chooses their first password.
        if customer.password_hash.is_none() {
            Answers::of_page(visit).agree(visit, &mut tx, &customer).await?;
        }
        ways_in::prove_address(
            visit,
            &mut tx,
            &customer,
            event,
            With { password: Some(&hash), session: None },
        )
        .await?
    };
    let browser = sessions::remember_browser(visit, &mut tx, customer.id).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::PasswordChanged).await?;
    let has_lost_any = before.has_lost_any(visit, &mut tx).await?;
    // Someone who has followed an invitation had no password to reset.
    if proof.purpose != Purpose::Invitation || customer.password_hash.is_some() || has_lost_any {
        before.tell(visit, &mut tx, News::PasswordReset).await?;
    }
    Ok((tx, (Reset { customer, browser }, has_lost_any)))
}

/// Someone who shows both the account and its mailbox has no stranger to fear, unless they are replacing a password.
async fn event_of(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    visitor: Option<SignedIn>,
) -> Result<Event> {
    let mut is_own = false;
    if let Some(visitor) = visitor.filter(|visitor| visitor.customer().id == customer.id) {
        is_own =
            db::sessions::by_id(tx, visit.store().id, visitor.session_id(), visit.now()).await?.is_some();
    }
    Ok(match (customer.email_proven_at, &customer.password_hash) {
        (None, _) | (_, None) if is_own => Event::OwnReset,
        (None, _) => Event::FirstProof,
        (Some(_), _) => Event::Reset,
    })
}

/// The details that all registrations agree on. Any other may be a stranger's.
fn undisputed(registrations: &[Registration]) -> Identity {
    fn agreed<T: PartialEq + Default>(a: T, b: T) -> T {
        if a == b { a } else { T::default() }
    }
    let merge = |a: Identity, b: Identity| Identity {
        username: agreed(a.username, b.username),
        first_name: agreed(a.first_name, b.first_name),
        last_name: agreed(a.last_name, b.last_name),
    };
    registrations.iter().map(|registration| registration.identity.clone()).reduce(merge).unwrap_or_default()
}
