use crate::{
    domain::{Password, Problem, forms::PasswordChange},
    service::{
        Error, Result, Visit,
        access::{
            own_account,
            sessions::{self, SignedIn},
        },
        base::{
            account,
            events::{self, Action},
            limits::{Counter, Limit},
            mail::{self, Letter},
        },
    },
};

pub async fn change_password(visit: &Visit, signed_in: &SignedIn, form: PasswordChange) -> Result<()> {
    confirm_current(visit, signed_in, &form.current).await?;
    if form.new.expose() == form.current.expose() {
        return Err(Error::field("new_password", Problem::PasswordUnchanged));
    }
    account::refuse_breached(visit, "new_password", &form.new).await?;
    let hash = visit.app.hasher.hash(&form.new).await?;

    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    account::set_password(visit, &mut tx, &customer, &hash).await?;
    sessions::shut_out_others(visit, &mut tx, customer.id, Some(signed_in)).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::PasswordChanged).await?;
    let letter = if visit.is_among_staff() { Letter::StaffPasswordChanged } else { Letter::PasswordChanged };
    mail::queue(visit, &mut tx, &customer, letter).await?;
    visit.app.commit(tx).await
}

/// Checks the `current_password` field, within a limit: a stolen session must not be a way to guess it.
pub(in crate::service) async fn confirm_current(
    visit: &Visit,
    signed_in: &SignedIn,
    password: &Password,
) -> Result<()> {
    let customer = signed_in.customer();
    let limit = Counter::by_account(visit, Limit::CurrentPassword, customer);
    limit.check(&mut *visit.app.db.read().await?).await?;
    let found =
        visit.app.hasher.find_match(password, customer.password_hash.iter().cloned().collect()).await?;

    let mut tx = visit.app.db.write().await?;
    limit.hold(&mut tx).await?;
    match found {
        Some(_) => limit.empty(&mut tx).await?,
        None => limit.count(&mut tx, "").await?,
    }
    visit.app.commit(tx).await?;
    found.map(drop).ok_or(Error::field("current_password", Problem::PasswordWrong))
}
