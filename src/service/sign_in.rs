use super::{
    Error, Result, Visit, account, activate,
    events::{self, Action, Entry},
    limits::{self, Counter, Limit},
    sessions::{self, Opened},
    sign_in_limits::Guard,
};
use crate::{
    db::{self, Tx},
    domain::{Customer, Email, PasswordHash, Registration, RegistrationId, forms::Credentials},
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
    let customer = db::customers::by_login_name(&mut conn, store, &form.name, now).await?;
    let guard = Guard::new(visit, &mut conn, &form, customer.as_ref()).await?;
    guard.check(&mut conn).await?;
    let registrations = db::registrations::by_login_name(&mut conn, store, &form.name, now).await?;
    drop(conn);

    let verdict = verify(visit, &form, customer.as_ref(), &registrations).await?;

    let mut tx = visit.app.db.write().await?;
    guard.hold(&mut tx).await?;
    let outcome = match verdict {
        Verdict::Customer(customer, rehashed) => {
            match account::lock_unchanged(visit, &mut tx, customer).await? {
                Some(customer) if customer.blocked_at.is_some() => {
                    events::record(
                        visit,
                        &mut tx,
                        Some(customer.id),
                        Entry::new(Action::SignInFailed).detail("blocked"),
                    )
                    .await?;
                    return visit.app.commit(tx).await.and(Err(Error::Blocked));
                }
                Some(customer) => {
                    guard.forgive(&mut tx, &customer).await?;
                    if let Some(hash) = rehashed {
                        db::customers::rehash(&mut tx, store, customer.id, &hash).await?;
                    }
                    return sessions::open_and_commit(visit, tx, customer.id)
                        .await
                        .map(|opened| SignIn::Done(opened.into()));
                }
                None => None,
            }
        }
        Verdict::Registration(registration) => {
            let outcome = remind(visit, &mut tx, registration).await?;
            // Or registering a guess as one's password would be a way to try it without being counted.
            if outcome.is_some() {
                guard.extend_streak(&mut tx).await?;
            }
            outcome
        }
        Verdict::Wrong => None,
    };
    if outcome.is_none() {
        // An account that has just been deleted gets no new event with a client address.
        let tried = match &customer {
            Some(customer) => account::lock(visit, &mut tx, &customer.email).await?,
            None => None,
        };
        guard.count_failure(&mut tx).await?;
        events::record(visit, &mut tx, tried.map(|customer| customer.id), Action::SignInFailed).await?;
    }
    visit.app.commit(tx).await?;
    outcome.ok_or(Error::WrongCredentials)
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

/// `None` when the registration has ended since it was read.
async fn remind(visit: &Visit, tx: &mut Tx, registration: &Registration) -> Result<Option<SignIn>> {
    let resends = Counter::new(visit, Limit::Resend, &limits::name(registration.email.as_str()));
    let may_send = match resends.hold(tx).await {
        Err(Error::Limited { .. }) => false,
        other => other.map(|()| true)?,
    };
    let Some(customer) = account::lock(visit, tx, &registration.email).await? else { return Ok(None) };
    let live = db::registrations::of_customer(tx, visit.store().id, customer.id, visit.now()).await?;
    if !live.iter().any(|other| other.id == registration.id) {
        return Ok(None);
    }
    if may_send {
        resends.count(tx, "").await?;
        activate::mail_registrant(visit, tx, &customer, registration.id).await?;
    }
    Ok(Some(SignIn::NotActivated { email: customer.email, registration: registration.id }))
}
