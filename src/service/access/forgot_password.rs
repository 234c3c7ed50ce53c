use super::reset_password;
use crate::{
    crypto::random,
    db::{
        self, Tx,
        proofs::{Purpose, Scope},
    },
    domain::{Customer, Email, Seconds, forms::MailedCode},
    service::{
        Result, Visit,
        base::{
            account, codes,
            events::{self, Action},
            limits::{self, Limit},
            mail::{self, Letter},
        },
    },
};
use secrecy::SecretString;

const INVITATION_LIFETIME: Seconds = Seconds::days(7);

/// Answers the same, in the same time, for every address.
pub async fn request(visit: &Visit, email: &Email) -> Result<()> {
    account::at_steady_pace(async {
        let mut tx = visit.app.db.write().await?;
        limits::take_mail(visit, &mut tx, Limit::Forgot, email).await?;
        match account::lock(visit, &mut tx, email).await? {
            Some(customer) if customer.blocked_at.is_some() => {
                let lifetimes = &visit.app.settings.lifetimes;
                account::keep_registrations(
                    visit,
                    &mut tx,
                    &customer,
                    lifetimes.reset_code.max(lifetimes.reset_link),
                )
                .await?;
            }
            Some(customer) => mail_code_and_link(visit, &mut tx, &customer).await?,
            None => {}
        }
        visit.app.commit(tx).await
    })
    .await
}

pub(in crate::service) async fn mail_code_and_link(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
) -> Result<()> {
    let (store, lifetimes) = (visit.store().id, &visit.app.settings.lifetimes);
    let (code_lifetime, link_lifetime) = (lifetimes.reset_code, lifetimes.reset_link);
    for purpose in [Purpose::ResetCode, Purpose::ResetLink, Purpose::ResetToken] {
        db::proofs::void(tx, store, customer.id, purpose, 0).await?;
    }
    let (code, _) = codes::issue(visit, tx, customer, codes::For::Reset, code_lifetime).await?;
    let token = random::token();
    let link = reset_password::link_proof(visit, &token);
    account::add_proof(visit, tx, customer, &link, Scope::default(), link_lifetime).await?;
    events::record(visit, tx, Some(customer.id), Action::ResetRequested).await?;
    let letter = Letter::Reset { code, code_lifetime, token, link_lifetime };
    mail::queue_with(visit, tx, customer, &customer.email, letter, Some(link)).await
}

/// For a customer whom staff have added. Its link leads to the reset panel, and no request for a reset voids it.
pub(in crate::service) async fn mail_invitation(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
) -> Result<()> {
    let (token, lifetime) = (random::token(), INVITATION_LIFETIME);
    let link = reset_password::invitation_proof(visit, &token);
    db::proofs::void(tx, visit.store().id, customer.id, Purpose::Invitation, 0).await?;
    account::add_proof(visit, tx, customer, &link, Scope::default(), lifetime).await?;
    events::record(visit, tx, Some(customer.id), Action::Invited).await?;
    mail::queue_with(visit, tx, customer, &customer.email, Letter::Invitation { token, lifetime }, Some(link))
        .await
}

/// Trades the mailed code, and the link with it, for a token that sets a password once.
pub async fn verify_code(visit: &Visit, form: MailedCode) -> Result<SecretString> {
    account::at_steady_pace(async {
        let (mut tx, customer) =
            codes::redeem(visit, Purpose::ResetCode, Limit::ResetCode, (&form).into()).await?;
        let token = reset_password::grant(visit, &mut tx, &customer).await?;
        visit.app.commit(tx).await?;
        Ok(token)
    })
    .await
}
