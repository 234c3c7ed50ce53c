//! Fresh proof: someone who is signed in shows once more who they are, and their session goes on.

use super::{
    factors::{self, passkeys, second_step},
    owed, own_account,
    signed_in::SignedIn,
    staff::providers,
};
use crate::{
    db::{self, Tx, proofs::Purpose, sessions::SessionProof},
    domain::{
        Password, Problem, Provider,
        forms::{FreshProof, OwnProof},
    },
    service::{
        Error, Result, Visit,
        base::{
            codes,
            limits::{Counter, Limit},
            mail::{self, Letter},
        },
    },
};

/// What comes before any second step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstStep {
    Password,
    /// For an account without a password.
    MailedCode,
    /// Only a new sign-in there counts.
    Sso,
    /// A factor is required and they have only passkeys, so nothing else would do.
    Passkey,
}

/// What an account can be asked for.
#[derive(Clone, Copy)]
pub struct Means {
    pub first: FirstStep,
    pub app: bool,
    /// It stands in for both steps.
    pub passkey: bool,
}

pub async fn means(visit: &Visit, own: &SignedIn) -> Result<Means> {
    let factors = factors::list(visit, own).await?;
    let app = factors.authenticator_since.is_some();
    let first = match own.staff().map(|staff| staff.provider) {
        Some(Provider::Sso) => FirstStep::Sso,
        _ if !app && owed::has_second_step(visit, &factors) => FirstStep::Passkey,
        None if own.customer().password_hash.is_none() => FirstStep::MailedCode,
        _ => FirstStep::Password,
    };
    Ok(Means { first, app, passkey: !factors.passkeys.is_empty() })
}

fn code_limit<'a>(visit: &'a Visit, own: &SignedIn) -> Counter<'a> {
    Counter::by_account(visit, Limit::Resend, own.customer())
}

/// Mails a code to an account that needs one for its proof. It works only in this session. Past the limit, the last one must do.
pub async fn prepare(visit: &Visit, own: &SignedIn) -> Result<()> {
    if means(visit, own).await?.first != FirstStep::MailedCode {
        return Ok(());
    }
    let (mut tx, customer) = match own_account::edit_within(visit, own, &code_limit(visit, own)).await {
        Err(Error::Limited { .. }) => return Ok(()),
        other => other?,
    };
    let lifetime = visit.app.settings.lifetimes.reset_code;
    db::proofs::void(&mut tx, visit.store().id, customer.id, Purpose::ProofCode, 0).await?;
    let (code, proof) =
        codes::issue(visit, &mut tx, &customer, codes::For::Proof(own.session_id()), lifetime).await?;
    mail::queue_with(
        visit,
        &mut tx,
        &customer,
        &customer.email,
        Letter::ProofCode { code, lifetime },
        Some(proof),
    )
    .await?;
    visit.app.commit(tx).await
}

/// Makes the session fresh. Where no field can hold the proof, or a mailed code is still to come, it changes nothing.
pub(crate) async fn give(visit: &Visit, own: &SignedIn, form: FreshProof) -> Result<()> {
    let (customer, means) = (own.customer(), means(visit, own).await?);
    match (means.first, &form.password, &form.mailed_code, &form.passkey) {
        (.., Some(answer)) if means.passkey => {
            let (tx, holder) = passkeys::verify(visit, answer).await?;
            return if holder.id == customer.id {
                record(visit, tx, own, true).await
            } else {
                Err(Error::PasskeyRefused)
            };
        }
        (FirstStep::Password, Some((field, password)), ..) => {
            check_password(visit, own, field, password).await?
        }
        // Someone who asks for another code is told when none will come.
        (FirstStep::MailedCode, _, None, _) => {
            return code_limit(visit, own).check(&mut *visit.app.db.read().await?).await;
        }
        (FirstStep::Password, None, ..) => return Err(Error::field(FreshProof::PASSWORD, Problem::Required)),
        (FirstStep::MailedCode, _, Some(code), _) => {
            let attempt =
                codes::Attempt { asker: Some(own.session_id()), ..codes::Attempt::at(&customer.email, code) };
            let checked = codes::redeem(visit, Purpose::ProofCode, Limit::ActivationCode, attempt).await;
            let (tx, _) = checked.map_err(|error| error.at_field(FreshProof::MAILED_CODE))?;
            if !means.app {
                return record(visit, own_account::lock_own(visit, tx, own).await?.0, own, false).await;
            }
            // Rolled back, so that a slip at the second step does not use this code up.
            drop(tx);
        }
        _ => return Ok(()),
    }
    if !means.app {
        return record(visit, own_account::edit(visit, own).await?.0, own, false).await;
    }
    let code = form.app_code.ok_or(Error::field(FreshProof::APP_CODE, Problem::Required))?;
    let checked = second_step::check(visit, customer, &code, None).await;
    record(visit, checked.map_err(|error| error.at_field(FreshProof::APP_CODE))?.0, own, true).await
}

/// The account is locked.
async fn record(visit: &Visit, mut tx: Tx, own: &SignedIn, shows_factor: bool) -> Result<()> {
    let (store, now) = (visit.store().id, visit.now());
    let earlier =
        db::sessions::by_id(&mut tx, store, own.session_id(), now).await?.ok_or(Error::NotSignedIn)?.proof;
    let proof =
        SessionProof { proven_at: now, showed_factor: earlier.showed_factor || shows_factor, ..earlier };
    db::sessions::save_proof(&mut tx, own.session_id(), proof).await?;
    db::proofs::void(&mut tx, store, own.customer().id, Purpose::ProofCode, 0).await?;
    visit.app.commit(tx).await
}

/// For a form that always asks for the current password. An old session from the pages owes the second step too.
pub(in crate::service) async fn confirm_current(
    visit: &Visit,
    own: &SignedIn,
    password: &Password,
) -> Result<()> {
    check_password(visit, own, FreshProof::CURRENT_PASSWORD, password).await?;
    if own.owes_proof_on_pages(visit) && owed::has_second_step(visit, &factors::list(visit, own).await?) {
        return Err(Error::ProofNeeded);
    }
    Ok(())
}

/// The same for a step that an account without a password may take too, with a mailed code or a passkey.
/// Like a password, that is asked for however fresh the session is.
pub(in crate::service) async fn confirm_owner(visit: &Visit, own: &SignedIn, form: OwnProof) -> Result<()> {
    let OwnProof { password, mut instead } = form;
    if let Some(password) = password {
        return confirm_current(visit, own, &password).await;
    }
    let means = means(visit, own).await?;
    if means.first != FirstStep::MailedCode {
        return Err(Error::field(FreshProof::CURRENT_PASSWORD, Problem::Required));
    }
    instead.passkey = instead.passkey.filter(|_| means.passkey);
    if instead.mailed_code.is_some() || instead.passkey.is_some() {
        return give(visit, own, instead).await;
    }
    code_limit(visit, own).check(&mut *visit.app.db.read().await?).await?;
    // The pages send the code themselves, whenever a form is refused for lack of proof.
    if !visit.on_pages {
        prepare(visit, own).await?;
    }
    Err(Error::ProofNeeded)
}

/// Within a limit: a stolen session must not be a way to guess it.
async fn check_password(
    visit: &Visit,
    own: &SignedIn,
    field: &'static str,
    password: &Password,
) -> Result<()> {
    let limit = Counter::by_account(visit, Limit::CurrentPassword, own.customer());
    limit.check(&mut *visit.app.db.read().await?).await?;
    // A fixed account's password gives proof, but no form that changes an account takes it.
    let fixed = own
        .staff()
        .filter(|_| field == FreshProof::PASSWORD)
        .and_then(|staff| providers::fixed_account(visit, staff));
    let is_right = match fixed {
        Some(account) => providers::is_password_of(visit, account, password).await?,
        None => visit
            .app
            .hasher
            .find_match(password, Vec::from_iter(own.customer().password_hash.clone()))
            .await?
            .is_some(),
    };

    let mut tx = visit.app.db.write().await?;
    limit.hold(&mut tx).await?;
    if is_right {
        limit.empty(&mut tx).await?
    } else {
        limit.count(&mut tx, "").await?
    }
    visit.app.commit(tx).await?;
    is_right.then_some(()).ok_or(Error::field(field, Problem::PasswordWrong))
}
