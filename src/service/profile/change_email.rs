use crate::{
    db::{self, proofs::Purpose},
    domain::{
        Code, Customer, Email, Problem,
        forms::{EmailChange, NewEmail},
    },
    service::{
        Error, Result, Visit,
        access::{guest_records, own_account, proof::confirm_owner, sessions::SignedIn},
        base::{
            account, agreements, codes,
            events::{self, Action, Entry},
            hook,
            limits::{self, Counter, Limit},
            mail::{self, Letter},
        },
    },
};

/// The address that is waiting for its code.
pub async fn pending(visit: &Visit, signed_in: &SignedIn) -> Result<Option<Email>> {
    Ok(db::proofs::new_email(
        &mut *visit.app.db.read().await?,
        visit.store().id,
        signed_in.customer().id,
        visit.now(),
    )
    .await?)
}

/// Answers the same whether or not the new address has an account. If it has, its owner is told and gets no code.
pub async fn request(visit: &Visit, signed_in: &SignedIn, form: EmailChange) -> Result<()> {
    request_with(visit, signed_in, NewEmail { address: form.new_email, proof: form.current.into() }).await
}

/// The same for any account, also one without a password.
pub(crate) async fn request_with(visit: &Visit, signed_in: &SignedIn, form: NewEmail) -> Result<()> {
    if form.address == signed_in.customer().email {
        return Err(Error::field("new_email", Problem::EmailUnchanged));
    }
    confirm_owner(visit, signed_in, form.proof).await?;
    if visit.is_fixed_name(form.address.as_str()) {
        return Err(Error::field("new_email", Problem::EmailTaken));
    }
    hook::new_email(visit, signed_in.customer(), &form.address).await?;

    let (store, lifetime) = (visit.store().id, visit.app.settings.lifetimes.email_change_code);
    let limit = Counter::by_account(visit, Limit::EmailChange, signed_in.customer());
    let mut tx = visit.app.db.write().await?;
    limit.take(&mut tx).await?;
    limits::take_mail(visit, &mut tx, Limit::MailRecipient, &form.address).await?;
    let (mut tx, customer) = own_account::lock_own(visit, tx, signed_in).await?;
    let holder = db::customers::by_email(&mut tx, store, &form.address, visit.now()).await?;
    db::proofs::void(&mut tx, store, customer.id, Purpose::EmailChangeCode, 0).await?;
    let (code, proof) =
        codes::issue(visit, &mut tx, &customer, codes::For::NewEmail(&form.address), lifetime).await?;
    match holder.filter(|holder| !holder.is_pending()) {
        Some(holder) => mail::queue(visit, &mut tx, &holder, Letter::EmailInUse).await?,
        None => {
            let letter = Letter::EmailChange { code, lifetime };
            mail::queue_with(visit, &mut tx, &customer, &form.address, letter, Some(proof)).await?;
        }
    }
    visit.app.commit(tx).await
}

pub async fn cancel(visit: &Visit, signed_in: &SignedIn) -> Result<()> {
    let (mut tx, customer) = own_account::edit(visit, signed_in).await?;
    db::proofs::void(&mut tx, visit.store().id, customer.id, Purpose::EmailChangeCode, 0).await?;
    visit.app.commit(tx).await
}

pub async fn confirm(visit: &Visit, signed_in: &SignedIn, code: Code) -> Result<()> {
    let store = visit.store().id;
    let new_email = pending(visit, signed_in).await?.ok_or(Error::field("code", Problem::CodeWrong))?;
    let attempt =
        codes::Attempt { sent_to: &new_email, ..codes::Attempt::at(&signed_in.customer().email, &code) };
    let (mut tx, customer) =
        codes::redeem(visit, Purpose::EmailChangeCode, Limit::ActivationCode, attempt).await?;
    if customer.id != signed_in.customer().id {
        return Err(Error::NotSignedIn);
    }
    if account::lock(visit, &mut tx, &new_email).await?.is_some_and(|holder| !holder.is_pending()) {
        return Err(Error::field("code", Problem::EmailTaken));
    }
    // Whoever registered the new address has not proven it, and this customer just has.
    db::customers::delete_pending(&mut tx, store, &new_email).await?;
    db::customers::set_email(&mut tx, store, customer.id, &new_email, Some(visit.now())).await?;
    account::void_claims(visit, &mut tx, &customer).await?;
    events::record(visit, &mut tx, Some(customer.id), Action::EmailChanged).await?;
    events::record(visit, &mut tx, Some(customer.id), Entry::updated(&["email"])).await?;
    agreements::address_proven(visit, &mut tx, customer.id, false).await?;
    guest_records::merge_all(visit, &mut tx, &Customer { email: new_email, ..customer.clone() }).await?;
    // `customer` still holds the old address.
    mail::queue(visit, &mut tx, &customer, Letter::EmailChanged).await?;
    visit.app.commit(tx).await
}
