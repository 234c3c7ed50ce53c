use super::{
    activate,
    owed::Shown,
    sessions::{self, Opened},
    sign_in_limits::SignInLimits,
};
use crate::{
    db::{self, Tx},
    domain::{Customer, Email, PasswordHash, Registration, RegistrationId, forms::Credentials},
    service::{
        Error, Result, Visit,
        base::{
            account,
            limits::{self, Limit},
        },
    },
};

pub enum SignIn {
    Done(Box<Opened>),
    /// The password is that of a registration. A fresh code is on its way, within the limit on resending.
    NotActivated {
        email: Email,
        registration: RegistrationId,
    },
}

pub async fn sign_in(visit: &Visit, form: Credentials) -> Result<SignIn> {
    visit.app.hasher.check_room().await?;
    let (store, now) = (visit.store().id, visit.now());
    let mut conn = visit.app.db.read().await?;
    let named = db::customers::by_login_name(&mut conn, store, &form.name, now).await?;
    let limits = SignInLimits::new(visit, &mut conn, &form, named.as_ref()).await?;
    limits.check(&mut conn).await?;
    let registrations = db::registrations::by_login_name(&mut conn, store, &form.name, now).await?;
    drop(conn);

    let verdict = verify(visit, &form, named.as_ref(), &registrations).await?;

    let mut tx = visit.app.db.write().await?;
    limits.hold(&mut tx).await?;
    let outcome = match verdict {
        Verdict::Customer(customer, rehashed) => admit(visit, &mut tx, &limits, customer, rehashed).await,
        Verdict::Registration(registration) => remind(visit, &mut tx, registration).await,
        Verdict::Wrong => Err(Error::WrongCredentials),
    };
    let cause = match &outcome {
        Ok(SignIn::Done(_)) | Err(Error::SecondStepNeeded(_)) => {
            return visit.app.commit(tx).await.and(outcome);
        }
        // Or registering a guess as one's password would be a way to try it without being counted.
        Ok(SignIn::NotActivated { .. }) => Some("not_activated"),
        Err(Error::Blocked) => Some("blocked"),
        Err(Error::WrongCredentials) => None,
        Err(_) => return outcome,
    };
    // An account that has just been deleted gets no new event with a client address.
    let tried = match &named {
        Some(customer) => account::lock(visit, &mut tx, &customer.email).await?,
        None => None,
    };
    limits.record_failure(&mut tx, tried.map(|customer| customer.id), cause).await?;
    visit.app.commit(tx).await.and(outcome)
}

/// The password was right when it was read. It may have been changed while it was being hashed.
async fn admit(
    visit: &Visit,
    tx: &mut Tx,
    limits: &SignInLimits<'_>,
    customer: &Customer,
    rehashed: Option<PasswordHash>,
) -> Result<SignIn> {
    let customer = account::lock_unchanged(visit, tx, customer).await?.ok_or(Error::WrongCredentials)?;
    if customer.blocked_at.is_some() {
        return Err(Error::Blocked);
    }
    limits.forgive(tx, &customer).await?;
    if let Some(hash) = rehashed {
        db::customers::rehash(tx, visit.store().id, customer.id, &hash).await?;
    }
    Ok(SignIn::Done(sessions::open(visit, tx, customer.id, Shown::just_now(visit)).await?.into()))
}

enum Verdict<'a> {
    /// With a new hash when the stored one is outdated.
    Customer(&'a Customer, Option<PasswordHash>),
    Registration(&'a Registration),
    Wrong,
}

async fn verify<'a>(
    visit: &Visit,
    form: &Credentials,
    customer: Option<&'a Customer>,
    registrations: &'a [Registration],
) -> Result<Verdict<'a>> {
    let hasher = &visit.app.hasher;
    let own = customer.and_then(|customer| customer.password_hash.as_ref());
    let hashes = own.into_iter().chain(registrations.iter().map(|registration| &registration.password_hash));
    let Some(found) = hasher.find_match(&form.password, hashes.cloned().collect()).await? else {
        return Ok(Verdict::Wrong);
    };
    Ok(match (found.index.checked_sub(own.iter().count()), customer) {
        (Some(index), _) => registrations.get(index).map_or(Verdict::Wrong, Verdict::Registration),
        (None, Some(customer)) => {
            Verdict::Customer(customer, hasher.upgrade(&form.password, &found, own).await)
        }
        (None, None) => Verdict::Wrong,
    })
}

/// Mails a fresh code. If the registration has ended since it was read, its password is a wrong one.
async fn remind(visit: &Visit, tx: &mut Tx, registration: &Registration) -> Result<SignIn> {
    let may_send = limits::is_within(limits::take_mail(visit, tx, Limit::Resend, &registration.email).await)?;
    let customer = account::lock(visit, tx, &registration.email).await?.ok_or(Error::WrongCredentials)?;
    let live = db::registrations::of_customer(tx, visit.store().id, customer.id, visit.now()).await?;
    if !live.iter().any(|other| other.id == registration.id) {
        return Err(Error::WrongCredentials);
    }
    if may_send {
        activate::mail_registrant(visit, tx, &customer, registration.id).await?;
    }
    Ok(SignIn::NotActivated { email: customer.email, registration: registration.id })
}
