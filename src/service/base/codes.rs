//! Making and checking six-digit codes.

use super::{
    account,
    error::{Error, Result},
    limits::{self, Counter, Limit},
    visit::Visit,
};
use crate::{
    crypto::random,
    db::{
        self, Tx,
        proofs::{Proof, Purpose, Scope},
    },
    domain::{Code, Customer, Email, Problem, RegistrationId, Seconds, forms::MailedCode},
};

/// What a code is for.
pub enum For<'a> {
    Activation(RegistrationId),
    Reset,
    /// With the id of the claim that asked for it.
    Identity(&'a str),
    NewEmail(&'a Email),
    OwnAddress,
    /// With the id of the session that asked for it.
    Proof(&'a str),
    /// With the id in the token that the visitor got.
    SignIn(&'a str),
}

/// A code proves only the address that it went to, and only for the `asker` if it has one.
fn proof(visit: &Visit, purpose: Purpose, email: &Email, asker: Option<&str>, code: &Code) -> Proof {
    let parts: Vec<_> = [email.as_str(), code.expose()].into_iter().chain(asker).collect();
    Proof { purpose, digest: visit.digest(purpose.as_str(), &parts.join(" ")) }
}

pub async fn issue(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    what: For<'_>,
    lifetime: Seconds,
) -> Result<(Code, Proof)> {
    let (purpose, scope) = match what {
        For::Activation(id) => (Purpose::ActivationCode, Scope { registration: Some(id), new_email: None }),
        For::Identity(_) => (Purpose::IdentityCode, Scope::default()),
        For::OwnAddress => (Purpose::OwnAddressCode, Scope::default()),
        For::Proof(_) => (Purpose::ProofCode, Scope::default()),
        For::SignIn(_) => (Purpose::SignInCode, Scope::default()),
        For::Reset => (Purpose::ResetCode, Scope::default()),
        For::NewEmail(email) => {
            (Purpose::EmailChangeCode, Scope { registration: None, new_email: Some(email) })
        }
    };
    let asker = if let For::Identity(asker) | For::Proof(asker) | For::SignIn(asker) = what {
        Some(asker)
    } else {
        None
    };
    let code = random::code();
    let proof = proof(visit, purpose, scope.new_email.unwrap_or(&customer.email), asker, &code);
    account::add_proof(visit, tx, customer, &proof, scope, lifetime).await?;
    Ok((code, proof))
}

pub struct Attempt<'a> {
    pub account: &'a Email,
    pub sent_to: &'a Email,
    pub asker: Option<&'a str>,
    pub code: &'a Code,
    /// Whom wrong codes count against, in place of the e-mail address.
    pub counted_as: Option<&'a str>,
}

impl<'a> Attempt<'a> {
    pub fn at(email: &'a Email, code: &'a Code) -> Self {
        Self { account: email, sent_to: email, asker: None, code, counted_as: None }
    }
}

impl<'a> From<&'a MailedCode> for Attempt<'a> {
    fn from(MailedCode { email, code }: &'a MailedCode) -> Self {
        Self::at(email, code)
    }
}

/// Spends a right code and hands over the open transaction, with the account locked.
/// A wrong one is counted, and looks the same whether or not the address is known.
pub async fn redeem(
    visit: &Visit,
    purpose: Purpose,
    limit: Limit,
    attempt: Attempt<'_>,
) -> Result<(Tx, Customer)> {
    let store = visit.store().id;
    let name = limits::name(attempt.sent_to.as_str());
    let by_address = Counter::by_address(visit, limit);
    let by_email = Counter::new(visit, Limit::AccountCodes, attempt.counted_as.unwrap_or(&name));

    let mut tx = visit.app.db.write().await?;
    by_address.hold(&mut tx).await?;
    by_email.hold(&mut tx).await?;
    if let Some(customer) = account::lock(visit, &mut tx, attempt.account).await? {
        let proof = proof(visit, purpose, attempt.sent_to, attempt.asker, attempt.code);
        if db::proofs::spend(&mut tx, store, customer.id, &proof, visit.now()).await? {
            by_address.forgive(&mut tx, &name).await?;
            return Ok((tx, customer));
        }
        db::proofs::count_wrong_try(
            &mut tx,
            store,
            customer.id,
            purpose,
            visit.app.settings.limits.tries_per_code,
        )
        .await?;
    }
    by_address.count(&mut tx, &name).await?;
    by_email.count(&mut tx, "").await?;
    visit.app.commit(tx).await?;
    Err(Error::field("code", Problem::CodeWrong))
}
