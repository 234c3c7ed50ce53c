//! Making and checking six-digit codes.

use super::{
    Error, Result, Visit, account,
    limits::{self, Counter, Limit},
};
use crate::{
    crypto::random,
    db::{
        self, Tx,
        proofs::{Proof, Purpose},
    },
    domain::{Code, Customer, Email, Problem, RegistrationId, Seconds, forms::MailedCode},
};

/// A code proves only the address that it went to.
fn proof(visit: &Visit, purpose: Purpose, email: &Email, code: &Code) -> Proof {
    Proof {
        purpose,
        digest: visit.digest(purpose.as_str(), &format!("{} {}", email.as_str(), code.expose())),
    }
}

pub async fn issue(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    registration: Option<RegistrationId>,
    purpose: Purpose,
    lifetime: Seconds,
) -> Result<Code> {
    let code = random::code();
    let proof = proof(visit, purpose, &customer.email, &code);
    db::proofs::insert(tx, visit.store().id, customer.id, registration, &proof, visit.now() + lifetime)
        .await?;
    Ok(code)
}

/// Spends a right code and hands over the open transaction, with the account locked.
/// A wrong one is counted, and looks the same whether or not the address is known.
pub async fn redeem(
    visit: &Visit,
    purpose: Purpose,
    limit: Limit,
    form: &MailedCode,
) -> Result<(Tx, Customer)> {
    let store = visit.store().id;
    let name = limits::name(form.email.as_str());
    let by_address = Counter::by_address(visit, limit);
    let by_account = Counter::new(visit, Limit::AccountCodes, &name);

    let mut tx = visit.app.db.write().await?;
    by_address.hold(&mut tx).await?;
    by_account.hold(&mut tx).await?;
    if let Some(customer) = account::lock(visit, &mut tx, &form.email).await? {
        let proof = proof(visit, purpose, &form.email, &form.code);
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
    by_account.count(&mut tx, &name).await?;
    visit.app.commit(tx).await?;
    Err(Error::field("code", Problem::CodeWrong))
}
