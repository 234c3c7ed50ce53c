use super::{
    activate,
    owed::Shown,
    pending,
    sessions::{self, Opened},
};
use crate::{
    db::{self, Conn, Tx},
    domain::{
        Agreed, Customer, Email, Identity, PasswordHash, Problem, RegistrationId,
        forms::{NewAccount, ProfilePatch},
    },
    service::{
        Error, Result, Visit,
        base::{
            account,
            answers::Answers,
            events::{self, Action},
            hook,
            limits::{self, Counter, Limit},
            mail,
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
    form: NewAccount,
    replaced: Option<RegistrationId>,
) -> Result<Registered> {
    let earlier = replaced.map(|id| (form.email.clone(), id));
    register_with(visit, form, ProfilePatch::default(), Agreed::default(), earlier).await
}

/// The names in a registration that this visitor has made, for correcting it.
pub(crate) async fn names_in(visit: &Visit, email: &Email, id: RegistrationId) -> Result<Option<Identity>> {
    let (store, now, mut conn) = (visit.store().id, visit.now(), visit.app.db.read().await?);
    let Some(customer) = db::customers::by_email(&mut conn, store, email, now).await? else {
        return Ok(None);
    };
    let all = db::registrations::of_customer(&mut conn, store, customer.id, now).await?;
    Ok(all.into_iter().find(|registration| registration.id == id).map(|registration| registration.identity))
}

/// `earlier` is this visitor's own registration, of the same address or of a mistyped one. It is withdrawn.
pub(crate) async fn register_with(
    visit: &Visit,
    mut form: NewAccount,
    details: ProfilePatch,
    agreed: Agreed,
    earlier: Option<(Email, RegistrationId)>,
) -> Result<Registered> {
    let withdrawn = earlier.as_ref().map(|(_, id)| *id);
    let limit = Counter::by_address(visit, Limit::Register);
    let known = {
        let mut conn = visit.app.db.read().await?;
        limit.check(&mut conn).await?;
        refuse_taken_username(visit, &mut conn, &form, withdrawn).await?;
        db::customers::by_email(&mut conn, visit.store().id, &form.email, visit.now()).await?
    };
    account::refuse_guessable(visit, "password", &form.password).await?;
    let Identity { first_name, last_name, .. } = &mut form.identity;
    let (names, details) =
        hook::new_with_details(visit, &form.email, [first_name, last_name], false, details).await?;
    [*first_name, *last_name] = names;
    let answers = Answers::new(visit, Some(details), agreed);
    let own = known.and_then(|customer| customer.password_hash).filter(|_| visit.store().requires_activation);
    let hash =
        visit.app.hasher.hash_like(&form.password, own, visit.digest("salt", form.email.as_str())).await?;

    account::at_steady_pace(async {
        let mut tx = visit.app.db.write().await?;
        limit.hold(&mut tx).await?;
        // The client's mails are counted by the limit on registering, which refuses openly.
        let by_recipient = Counter::new(visit, Limit::MailRecipient, &limits::name(form.email.as_str()));
        let may_mail = limits::is_within(by_recipient.take(&mut tx).await)?;
        let existing = account::lock(visit, &mut tx, &form.email).await?;
        if let Some(username) = &form.identity.username {
            tx.lock(&visit.digest("username", &username.key())).await?;
        }
        refuse_taken_username(visit, &mut tx, &form, withdrawn).await?;
        limit.count(&mut tx, "").await?;

        if let Some((email, id)) = &earlier
            && let Some(holder) =
                db::customers::by_email(&mut tx, visit.store().id, email, visit.now()).await?
        {
            db::registrations::delete(&mut tx, visit.store().id, holder.id, *id).await?;
        }

        let mut customer = match existing {
            Some(customer) => {
                // Or the ids of accounts made before and after would tell that this address was known.
                db::customers::skip_id(&mut tx, visit.store().id, visit.now()).await?;
                customer
            }
            None => create(visit, &mut tx, &form).await?,
        };
        pending::take_language(visit, &mut tx, &mut customer).await?;
        let outcome = if visit.store().requires_activation {
            let id = await_code(visit, &mut tx, &customer, &form, &hash).await?;
            answers.keep(&mut tx, id).await?;
            // Over the limit the registration still stands, or a stranger could keep an address from being registered.
            if may_mail {
                activate::mail_registrant(visit, &mut tx, &customer, id).await?;
            }
            Ok(Registered::AwaitingCode(id))
        } else if customer.is_pending() {
            if may_mail {
                mail::welcome(visit, &mut tx, &customer).await?;
            }
            Ok(Registered::SignedIn(admit(visit, &mut tx, customer, &form, &hash, answers).await?.into()))
        } else {
            // Counted, because this reply tells that the address is a customer's.
            Err(Error::field("email", Problem::EmailTaken))
        };
        visit.app.commit(tx).await?;
        outcome
    })
    .await
}

async fn refuse_taken_username(
    visit: &Visit,
    conn: &mut Conn,
    form: &NewAccount,
    withdrawn: Option<RegistrationId>,
) -> Result<()> {
    let Some(username) = &form.identity.username else { return Ok(()) };
    if db::customers::is_username_taken(conn, visit.store().id, username, &form.email, withdrawn, visit.now())
        .await?
    {
        return Err(Error::field("username", Problem::UsernameTaken));
    }
    Ok(())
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
) -> Result<RegistrationId> {
    let (store, now) = (visit.store().id, visit.now());
    let until = now + visit.app.settings.lifetimes.registration;
    db::customers::keep_registrations(tx, store, customer.id, now, until).await?;
    Ok(db::registrations::save(tx, store, customer.id, &form.identity, hash, until).await?)
}

/// Opens the account with its address unproven.
async fn admit(
    visit: &Visit,
    tx: &mut Tx,
    mut customer: Customer,
    form: &NewAccount,
    hash: &PasswordHash,
    answers: Answers,
) -> Result<Opened> {
    db::customers::activate(tx, visit.store().id, customer.id, &form.identity).await?;
    customer.identity = form.identity.clone();
    answers.open_account(visit, tx, &customer).await?;
    account::set_password(visit, tx, &customer, hash).await?;
    events::record(visit, tx, Some(customer.id), Action::Registered).await?;
    sessions::open(visit, tx, customer.id, Shown::just_now(visit)).await
}
