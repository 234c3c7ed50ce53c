//! A new identity meets the account at its address, once that address is proven.

use super::links;
use crate::{
    db::{self, Tx, proofs::Purpose},
    domain::{Customer, Email, Identity, ProviderFailure, Seconds, Social, forms::MailedCode},
    service::{
        Error, Result, Visit,
        access::{
            pending,
            sessions::{self, Opened},
            ways_in,
        },
        base::{
            account, codes,
            events::{self, Action},
            hook,
            limits::{self, Counter, Limit},
            mail::{self, Letter},
        },
    },
};
use serde::{Deserialize, Serialize};

const CLAIM_LIFETIME: Seconds = Seconds::hours(1);

/// An identity that a provider has confirmed, and that has no account yet. The browser keeps it, encrypted.
#[derive(Clone, Serialize, Deserialize)]
pub struct Claim {
    pub provider: Social,
    subject: String,
    pub(super) names: [String; 2],
    expires_at: i64,
}

impl Claim {
    pub(super) fn new(visit: &Visit, provider: Social, subject: String, names: [String; 2]) -> Self {
        Self { provider, subject, names, expires_at: (visit.now() + CLAIM_LIFETIME).0 }
    }

    pub fn is_live(&self, visit: &Visit) -> bool {
        visit.now().0 < self.expires_at && visit.store().social_provider(self.provider).is_some()
    }

    fn check(&self, visit: &Visit) -> Result<()> {
        self.is_live(visit).then_some(()).ok_or(ProviderFailure::WrongState.into())
    }
}

async fn lock_or_create(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<Customer> {
    match account::lock(visit, tx, email).await? {
        Some(customer) => Ok(customer),
        None => {
            let customer = pending::create_pending(visit, tx, email).await?;
            events::record(visit, tx, Some(customer.id), Action::Registered).await.map(|()| customer)
        }
    }
}

pub(super) async fn by_vouched_address(visit: &Visit, claim: &Claim, email: &Email) -> Result<Opened> {
    let mut tx = visit.app.db.write().await?;
    let customer = lock_or_create(visit, &mut tx, email).await?;
    join(visit, tx, customer, claim).await
}

/// Answers the same whether or not the address has an account. Returns the claim as the shop's hook left it.
pub async fn request_code(visit: &Visit, mut claim: Claim, email: &Email) -> Result<Claim> {
    claim.check(visit)?;
    let by_identity = format!("identity {} {}", claim.provider.name(), claim.subject);
    let counters = [by_identity, limits::name(email.as_str())]
        .map(|subject| Counter::new(visit, Limit::Resend, &subject));
    counters[0].check(&mut *visit.app.db.read().await?).await?;
    claim.names = hook::new_customer(visit, email, claim.names.each_ref().map(String::as_str), false).await?;
    account::at_steady_pace(async {
        let (lifetime, mut tx) = (visit.app.settings.lifetimes.activation_code, visit.app.db.write().await?);
        for counter in &counters {
            counter.hold(&mut tx).await?;
        }
        let customer = lock_or_create(visit, &mut tx, email).await?;
        for counter in &counters {
            counter.count(&mut tx, "").await?;
        }
        db::proofs::void(&mut tx, visit.store().id, customer.id, Purpose::IdentityCode, 0).await?;
        let (code, proof) = codes::issue(visit, &mut tx, &customer, codes::For::Identity, lifetime).await?;
        mail::queue_with(
            visit,
            &mut tx,
            &customer,
            email,
            Letter::ProviderCode { code, lifetime },
            Some(proof),
        )
        .await?;
        visit.app.commit(tx).await
    })
    .await?;
    Ok(claim)
}

pub async fn confirm(visit: &Visit, claim: &Claim, form: MailedCode) -> Result<Opened> {
    claim.check(visit)?;
    account::at_steady_pace(async {
        let (tx, customer) =
            codes::redeem(visit, Purpose::IdentityCode, Limit::ActivationCode, (&form).into()).await?;
        join(visit, tx, customer, claim).await
    })
    .await
}

async fn join(visit: &Visit, mut tx: Tx, mut customer: Customer, claim: &Claim) -> Result<Opened> {
    if customer.blocked_at.is_some() {
        return Err(Error::Blocked);
    }
    let is_new = customer.is_pending();
    if is_new {
        // Whatever a registrant of this address chose may be a stranger's.
        let [first_name, last_name] = claim.names.clone();
        pending::activate(
            visit,
            &mut tx,
            &mut customer,
            Identity { username: None, first_name, last_name },
            None,
        )
        .await?;
    } else {
        ways_in::prove_address(visit, &mut tx, &customer).await?;
    }
    if links::add(visit, &mut tx, &customer, claim.provider, &claim.subject).await? && !is_new {
        mail::queue(visit, &mut tx, &customer, Letter::ProviderLinked).await?;
    }
    sessions::open_and_commit(visit, tx, customer.id).await
}
