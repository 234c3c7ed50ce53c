use super::{after_proof::AfterProof, pending, reset_password};
use crate::{
    db::{self, Tx, proofs::Purpose},
    domain::{Customer, Email, Registration, RegistrationId, forms::MailedCode},
    service::{
        Result, Visit,
        base::{
            account,
            answers::Answers,
            codes,
            limits::{self, Limit},
            mail::{self, Letter},
        },
    },
};
use secrecy::SecretString;

/// Each live code is one more that a guess can hit, so a flood of registrations must not add them freely.
const MAX_LIVE_CODES: u32 = 3;

pub enum Activation {
    Done,
    /// The address is proven, but not whose password is the owner's. This token sets a new one.
    ChoosePassword(SecretString),
}

/// `own` is the registration that this visitor is known to have made.
///
/// The code proves the address and nothing else: its owner gets the codes of strangers' registrations too.
pub async fn activate(visit: &Visit, form: MailedCode, own: Option<RegistrationId>) -> Result<Activation> {
    Ok(activate_customer(visit, form, own).await?.0)
}

/// The same, with the account that the code was for.
pub(crate) async fn activate_customer(
    visit: &Visit,
    form: MailedCode,
    own: Option<RegistrationId>,
) -> Result<(Activation, Customer)> {
    account::at_steady_pace(async {
        let (tx, outcome, customer) = redeem(visit, form, own).await?;
        visit.app.commit(tx).await.map(|()| (outcome, customer))
    })
    .await
}

/// For the pages. Where the store wants that, it signs in the browser that chose the password.
pub(crate) async fn activate_and_enter(
    visit: &Visit,
    form: MailedCode,
    own: Option<RegistrationId>,
) -> Result<AfterProof<Activation>> {
    account::at_steady_pace(async {
        let (tx, outcome, customer) = redeem(visit, form, own).await?;
        let chose_password = own.is_some() && matches!(outcome, Activation::Done);
        AfterProof::commit(visit, tx, chose_password.then_some(customer.id), outcome).await
    })
    .await
}

async fn redeem(
    visit: &Visit,
    form: MailedCode,
    own: Option<RegistrationId>,
) -> Result<(Tx, Activation, Customer)> {
    let (mut tx, mut customer) =
        codes::redeem(visit, Purpose::ActivationCode, Limit::ActivationCode, (&form).into()).await?;
    let registrations =
        db::registrations::of_customer(&mut tx, visit.store().id, customer.id, visit.now()).await?;
    // The owner's registration may have lapsed, and left a stranger's as the only one.
    let none_lapsed = !pending::has_lapsed_before(visit, &mut tx, &customer.email).await?;
    let chosen = match (own, registrations.as_slice()) {
        (Some(own), all) => all.iter().find(|registration| registration.id == own),
        (None, [only]) if none_lapsed => Some(only),
        (None, _) => None,
    };
    let outcome = match chosen {
        Some(Registration { id, identity, password_hash, .. }) => {
            let answers = Answers::kept(&mut tx, *id).await?;
            pending::activate(visit, &mut tx, &mut customer, identity.clone(), Some(password_hash), answers)
                .await?;
            Activation::Done
        }
        None => Activation::ChoosePassword(reset_password::grant(visit, &mut tx, &customer).await?),
    };
    Ok((tx, outcome, customer))
}

/// Answers the same for every address.
pub async fn resend(visit: &Visit, email: &Email, own: Option<RegistrationId>) -> Result<()> {
    account::at_steady_pace(async {
        let store = visit.store().id;
        let mut tx = visit.app.db.write().await?;
        limits::take_mail(visit, &mut tx, Limit::Resend, email).await?;
        let customer = account::lock(visit, &mut tx, email).await?;
        if let Some(customer) = customer {
            let registrations =
                db::registrations::of_customer(&mut tx, store, customer.id, visit.now()).await?;
            let own = registrations.iter().find(|registration| Some(registration.id) == own);
            if own.is_none() {
                // It cannot be told whose code this one replaces, so it replaces them all.
                db::proofs::void(&mut tx, store, customer.id, Purpose::ActivationCode, 0).await?;
            }
            if let Some(registration) = own.or(registrations.first()) {
                mail_registrant(visit, &mut tx, &customer, registration.id).await?;
            }
        }
        visit.app.commit(tx).await
    })
    .await
}

/// Mails a fresh code for a registration, or tells the owner of an active account that they have one.
pub(in crate::service) async fn mail_registrant(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    registration: RegistrationId,
) -> Result<()> {
    let (store, lifetime) = (visit.store().id, visit.app.settings.lifetimes.activation_code);
    if !customer.is_pending() {
        account::keep_registrations(visit, tx, customer, lifetime).await?;
        return mail::queue(visit, tx, customer, Letter::AlreadyRegistered).await;
    }
    db::proofs::void_of_registration(tx, store, registration).await?;
    db::proofs::void(tx, store, customer.id, Purpose::ActivationCode, MAX_LIVE_CODES - 1).await?;
    let (code, proof) =
        codes::issue(visit, tx, customer, codes::For::Activation(registration), lifetime).await?;
    mail::queue_with(visit, tx, customer, &customer.email, Letter::Activation { code, lifetime }, Some(proof))
        .await
}
