use super::{
    activate, pending,
    sessions::{self, Opened},
};
use crate::{
    db::{self, Conn, Tx},
    domain::{Customer, PasswordHash, Problem, RegistrationId, forms::NewAccount},
    service::{
        Error, Result, Visit,
        base::{
            account,
            events::{self, Action},
            hook,
            limits::{Counter, Limit},
            mail::{self, Letter},
        },
    },
};

pub enum Registered {
    /// The same for a new, a pending and a known address.
    AwaitingCode(RegistrationId),
    /// The store does not ask for activation.
    SignedIn(Box<Opened>),
}

/// `replaced` is this visitor's own earlier registration of the address.
pub async fn register(
    visit: &Visit,
    mut form: NewAccount,
    replaced: Option<RegistrationId>,
) -> Result<Registered> {
    let limit = Counter::by_address(visit, Limit::Register);
    let sibling = {
        let mut conn = visit.app.db.read().await?;
        limit.check(&mut conn).await?;
        refuse_taken_username(visit, &mut conn, &form).await?;
        sibling_hash(visit, &mut conn, &form).await?
    };
    account::refuse_breached(visit, "password", &form.password).await?;
    let identity = &mut form.identity;
    [identity.first_name, identity.last_name] =
        hook::new_customer(visit, &form.email, [&identity.first_name, &identity.last_name], false).await?;
    let hash = visit.app.hasher.hash_beside(&form.password, sibling.as_ref()).await?;

    account::at_steady_pace(async {
        let mut tx = visit.app.db.write().await?;
        limit.hold(&mut tx).await?;
        let existing = account::lock(visit, &mut tx, &form.email).await?;
        if let Some(username) = &form.identity.username {
            tx.lock(&visit.digest("username", &username.key())).await?;
        }
        refuse_taken_username(visit, &mut tx, &form).await?;
        limit.count(&mut tx, "").await?;

        let customer = match existing {
            Some(customer) => {
                // Or the ids of accounts made before and after would tell that this address was known.
                db::customers::skip_id(&mut tx, visit.store().id, visit.now()).await?;
                customer
            }
            None => create(visit, &mut tx, &form).await?,
        };
        let outcome = if visit.store().requires_activation {
            Ok(Registered::AwaitingCode(await_code(visit, &mut tx, &customer, &form, &hash, replaced).await?))
        } else if customer.is_pending() {
            Ok(Registered::SignedIn(admit(visit, &mut tx, customer, &form, &hash).await?.into()))
        } else {
            // Counted, because this reply tells that the address is a customer's.
            Err(Error::field("email", Problem::EmailTaken))
        };
        visit.app.commit(tx).await?;
        outcome
    })
    .await
}

async fn refuse_taken_username(visit: &Visit, conn: &mut Conn, form: &NewAccount) -> Result<()> {
    let Some(username) = &form.identity.username else { return Ok(()) };
    if db::customers::is_username_taken(conn, visit.store().id, username, &form.email, visit.now()).await? {
        return Err(Error::field("username", Problem::UsernameTaken));
    }
    Ok(())
}

/// Another hash that a sign-in with this address will be checked against.
async fn sibling_hash(visit: &Visit, conn: &mut Conn, form: &NewAccount) -> Result<Option<PasswordHash>> {
    let (store, now) = (visit.store().id, visit.now());
    let Some(customer) = db::customers::by_email(conn, store, &form.email, now).await? else {
        return Ok(None);
    };
    if customer.password_hash.is_some() {
        return Ok(customer.password_hash.filter(|_| visit.store().requires_activation));
    }
    let registrations = db::registrations::of_customer(conn, store, customer.id, now).await?;
    Ok(registrations.into_iter().next().map(|registration| registration.password_hash))
}

async fn create(visit: &Visit, tx: &mut Tx, form: &NewAccount) -> Result<Customer> {
    let customer = pending::create_pending(visit, tx, &form.email).await?;
    // Without activation, `admit` records it once the account has its names.
    if visit.store().requires_activation {
        events::record(visit, tx, Some(customer.id), Action::Registered).await?;
    }
    Ok(customer)
}

async fn await_code(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    form: &NewAccount,
    hash: &PasswordHash,
    replaced: Option<RegistrationId>,
) -> Result<RegistrationId> {
    let (store, now) = (visit.store().id, visit.now());
    let until = now + visit.app.settings.lifetimes.registration;
    db::customers::keep_registrations(tx, store, customer.id, now, until).await?;
    if let Some(replaced) = replaced {
        db::registrations::delete(tx, store, customer.id, replaced).await?;
    }
    let id = db::registrations::save(tx, store, customer.id, &form.identity, hash, until).await?;
    activate::mail_registrant(visit, tx, customer, id).await?;
    Ok(id)
}

/// Opens the account with its address unproven.
async fn admit(
    visit: &Visit,
    tx: &mut Tx,
    customer: Customer,
    form: &NewAccount,
    hash: &PasswordHash,
) -> Result<Opened> {
    db::customers::activate(tx, visit.store().id, customer.id, &form.identity).await?;
    account::set_password(visit, tx, &customer, hash).await?;
    events::record(visit, tx, Some(customer.id), Action::Registered).await?;
    mail::queue(visit, tx, &customer, Letter::Welcome).await?;
    sessions::open(visit, tx, customer.id, None).await
}
