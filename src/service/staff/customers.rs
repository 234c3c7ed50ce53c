//! Staff looking after customers.

use crate::{
    db::{self, Tx},
    domain::{
        Agreement, Customer, CustomerRow, Device, Email, Factors, Identity, Paged, Problem, Seconds,
        Standing,
        forms::{CustomerFilter, CustomerPatch, LimitSubject, NewCustomer},
    },
    service::{
        Conflict, Error, Result, Visit,
        access::{
            authority::{Case, Permit, may},
            factors, forgot_password,
            ways_in::{self, Event, With},
        },
        base::{
            account,
            agreements::{self, History, Said},
            events::{self, Action, Entry},
            hook, limits,
            mail::{self, Letter},
        },
        profile::{
            delete_account,
            details::{self, Profile},
            devices,
            export::{self, Export},
        },
    },
};

/// Also says whether a search matched more customers than it looked at.
pub async fn list(
    permit: &Permit<may::ReadCustomers>,
    filter: &CustomerFilter,
) -> Result<(Paged<CustomerRow>, bool)> {
    let mut conn = permit.visit().app.db.read().await?;
    let (rows, is_cut_short) =
        db::customer_list::find(&mut conn, permit.visit().store().id, filter, permit.visit().now()).await?;
    Ok((filter.paging.cut(rows, |row| row.id), is_cut_short))
}

#[derive(Clone)]
pub struct Record {
    pub store: String,
    pub customer: Customer,
    pub profile: Profile,
    /// How long failed sign-ins still lock one of their names.
    pub locked_for: Option<Seconds>,
    pub sessions: Vec<Device>,
    pub factors: Factors,
}

/// Anyone who may act on a customer is shown what came of it.
pub async fn record<N>(case: &Case<N>) -> Result<Record> {
    let (store, mut conn) = (case.visit().store(), case.visit().app.db.read().await?);
    let customer = db::customers::by_id(&mut conn, store.id, case.customer.id, case.visit().now())
        .await?
        .ok_or(Error::NotFound)?;
    Ok(Record {
        store: store.code.clone(),
        profile: db::details::of_customer(&mut conn, store.id, customer.id).await?.ok_or(Error::NotFound)?,
        locked_for: limits::standing::locked_for(case.visit(), &mut conn, &customer).await?,
        sessions: devices::of_customer(case.visit(), &mut conn, &customer).await?,
        factors: factors::of_account(case.visit(), &mut conn, customer.id).await?,
        customer,
    })
}

/// Frees an address that was only ever registered, as its activation by anyone else would.
async fn claim(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<()> {
    if account::lock(visit, tx, email).await?.is_some_and(|holder| !holder.is_pending()) {
        return Err(Error::field("email", Problem::EmailTaken));
    }
    Ok(db::customers::delete_pending(tx, visit.store().id, email).await?)
}

/// The account is active, and its address unproven.
pub async fn create(permit: &Permit<may::ManageCustomers>, form: NewCustomer) -> Result<i64> {
    if form.password.is_some() {
        permit.require_proof()?;
    }
    let [first, last] = form.profile.names_over(["", ""]);
    let ([first_name, last_name], profile) =
        hook::new_with_details(permit.visit(), &form.email, [&first, &last], false, form.profile).await?;
    let hash = match &form.password {
        Some(password) => Some(super::members::hash(permit.visit(), "password", password).await?),
        None => None,
    };
    let (store, mut tx) = (permit.visit().store().id, permit.visit().app.db.write().await?);
    claim(permit.visit(), &mut tx, &form.email).await?;
    let (identity, details) =
        (Identity { username: None, first_name, last_name }, profile.details_over(&Default::default()));
    let customer = Customer {
        language: details.language.clone(),
        ..account::create(permit.visit(), &mut tx, &form.email, &identity).await?
    };
    db::details::save(&mut tx, store, customer.id, [&identity.first_name, &identity.last_name], &details)
        .await?;
    db::own_fields::save(&mut tx, store, customer.id, &profile.own_fields.over(&Default::default())).await?;
    if profile.marketing_consent == Some(true) {
        let said = Said::to_marketing(permit.visit(), "", &permit.visit().text_for(&customer));
        agreements::set_marketing(permit.visit(), &mut tx, &customer, true, said).await?;
    }
    db::customers::set_password(&mut tx, store, customer.id, hash.as_ref()).await?;
    db::imported::mark_vetted(&mut tx, customer.id).await?;
    events::record(permit.visit(), &mut tx, Some(customer.id), Action::Registered).await?;
    // Programs that ask for the reset mail go on getting it.
    if form.send_reset && permit.visit().on_pages {
        forgot_password::mail_invitation(permit.visit(), &mut tx, &customer).await?;
    } else if form.send_reset {
        forgot_password::mail_code_and_link(permit.visit(), &mut tx, &customer).await?;
    }
    permit.visit().app.commit(tx).await.map(|()| customer.id.0)
}

/// A new address takes effect at once, counts as unproven, and the old one is told.
pub async fn update(
    case: &Case<may::ManageCustomers>,
    CustomerPatch { email, profile }: CustomerPatch,
) -> Result<()> {
    let email = email.filter(|email| *email != case.customer.email);
    if let Some(email) = &email {
        case.permit.require_proof()?;
        hook::new_email(case.visit(), &case.customer, email).await?;
    }
    let patch = hook::profile(case.visit(), &case.customer, profile).await?;
    let (mut tx, mut customer) = case.edit().await?;
    if let Some(email) = email {
        if !customer.is_guest {
            claim(case.visit(), &mut tx, &email).await?;
        }
        db::customers::set_email(&mut tx, case.visit().store().id, customer.id, &email, None).await?;
        db::imported::mark_vetted(&mut tx, customer.id).await?;
        account::void_claims(case.visit(), &mut tx, &customer).await?;
        events::record(case.visit(), &mut tx, Some(customer.id), Action::EmailChanged).await?;
        events::record(case.visit(), &mut tx, Some(customer.id), Entry::updated(&["email"])).await?;
        if customer.email_proven_at.is_some() {
            mail::queue(case.visit(), &mut tx, &customer, Letter::EmailChanged).await?;
        }
        customer.email_proven_at = None;
        agreements::address_unproven(case.visit(), &mut tx, customer.id).await?;
    }
    details::apply(case.visit(), &mut tx, &mut customer, &patch).await?;
    case.visit().app.commit(tx).await
}

/// A block ends every session and voids every code. No reset lifts it.
pub async fn set_blocked(case: &Case<may::ManageCustomers>, blocked: bool) -> Result<()> {
    let (store, (mut tx, customer)) = (case.visit().store().id, case.edit().await?);
    if customer.is_guest {
        return Err(Conflict::CannotSignIn.into());
    }
    if customer.blocked_at.is_some() != blocked {
        db::customers::set_blocked(&mut tx, store, customer.id, blocked.then(|| case.visit().now())).await?;
        if blocked {
            ways_in::apply(case.visit(), &mut tx, customer.id, Event::Block, With::default()).await?;
        }
        events::record(
            case.visit(),
            &mut tx,
            Some(customer.id),
            if blocked { Action::Blocked } else { Action::Unblocked },
        )
        .await?;
    }
    case.visit().app.commit(tx).await
}

pub async fn unlock(case: &Case<may::HelpCustomers>) -> Result<()> {
    let (mut tx, customer) = case.edit().await?;
    limits::clear_account(case.visit(), &mut tx, &customer).await?;
    case.visit().app.commit(tx).await
}

/// Says how many attempts it forgot.
pub async fn clear_limit(permit: &Permit<may::HelpCustomers>, subject: &LimitSubject) -> Result<u64> {
    let mut cleared = limits::clear(permit.visit(), subject).await?;
    // Or staff could lift the limit on guessing each other's passwords.
    if permit.rights().allow(crate::domain::Permission::Owners) {
        cleared += limits::clear(&permit.visit().among_staff(), subject).await?;
    }
    Ok(cleared)
}

pub async fn end_sessions(case: &Case<may::ManageCustomers>) -> Result<()> {
    let (mut tx, customer) = case.edit().await?;
    db::sessions::delete_all(&mut tx, case.visit().store().id, customer.id, None).await?;
    events::record(case.visit(), &mut tx, Some(customer.id), Action::SessionsEnded).await?;
    case.visit().app.commit(tx).await
}

pub async fn reset_factors(case: &Case<may::ManageCustomers>) -> Result<()> {
    case.permit.require_proof()?;
    let (mut tx, customer) = case.edit().await?;
    factors::reset(case.visit(), &mut tx, &customer).await?;
    case.visit().app.commit(tx).await
}

pub async fn send_reset(case: &Case<may::HelpCustomers>) -> Result<()> {
    let (mut tx, customer) = case.edit().await?;
    if matches!(customer.standing(), Standing::Guest | Standing::Blocked) {
        return Err(Conflict::CannotSignIn.into());
    }
    forgot_password::mail_code_and_link(case.visit(), &mut tx, &customer).await?;
    case.visit().app.commit(tx).await
}

/// Accepted terms, and each change of marketing consent, the oldest first.
pub(crate) async fn agreements<N>(case: &Case<N>) -> Result<Vec<Agreement>> {
    let mut conn = case.visit().app.db.read().await?;
    Ok(History::of(case.visit(), &mut conn, case.customer.id).await?.into_all())
}

pub async fn export(case: &Case<may::ManageCustomers>) -> Result<Export> {
    let (tx, customer) = case.edit().await?;
    let mut everything = export::gather(case.visit(), tx, customer).await?;
    everything.notes = Some(super::notes::list(case).await?);
    Ok(everything)
}

pub async fn delete(case: &Case<may::ManageCustomers>) -> Result<()> {
    let (tx, customer) = case.edit().await?;
    delete_account::erase(case.visit(), tx, &customer).await
}
