//! A new identity meets the account at its address, once that address is proven.

use crate::{
    crypto::random,
    db::{self, Tx, proofs::Purpose},
    domain::{Agreed, Customer, Email, ProviderFailure, Seconds, Social, forms::MailedCode},
    service::{
        Error, Result, Visit,
        access::{by_mailbox, owed::Shown, pending, sessions::Opened, sign_in_limits},
        base::{
            account, codes, hook,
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
    /// Ties a mailed code to this claim.
    #[serde(default)]
    id: String,
}

impl Claim {
    pub(super) fn new(visit: &Visit, provider: Social, subject: String, names: [String; 2]) -> Self {
        Self { provider, subject, names, id: random::id(), expires_at: (visit.now() + CLAIM_LIFETIME).0 }
    }

    pub fn is_live(&self, visit: &Visit) -> bool {
        visit.now().0 < self.expires_at && visit.store().social_provider(self.provider).is_some()
    }

    fn check(&self, visit: &Visit) -> Result<()> {
        self.is_live(visit).then_some(()).ok_or(ProviderFailure::WrongState.into())
    }
}

pub(super) async fn by_vouched_address(
    visit: &Visit,
    claim: &Claim,
    email: &Email,
    shown: Shown,
) -> Result<Opened> {
    let mut tx = visit.app.db.write().await?;
    let customer = pending::lock_or_create(visit, &mut tx, email).await?;
    join(visit, tx, customer, claim, shown).await
}

/// Answers the same whether or not the address has an account. Returns the claim as the shop's hook left it.
pub async fn request_code(visit: &Visit, mut claim: Claim, email: &Email) -> Result<Claim> {
    claim.check(visit)?;
    let by_identity =
        Counter::new(visit, Limit::Resend, &format!("identity {} {}", claim.provider.name(), claim.subject));
    by_identity.check(&mut *visit.app.db.read().await?).await?;
    claim.names = hook::new_customer(visit, email, claim.names.each_ref().map(String::as_str), false).await?;
    account::at_steady_pace(async {
        let (lifetime, mut tx) = (visit.app.settings.lifetimes.activation_code, visit.app.db.write().await?);
        by_identity.take(&mut tx).await?;
        limits::take_mail(visit, &mut tx, Limit::Resend, email).await?;
        let customer = pending::lock_or_create(visit, &mut tx, email).await?;
        db::proofs::void(&mut tx, visit.store().id, customer.id, Purpose::IdentityCode, 0).await?;
        let (code, proof) =
            codes::issue(visit, &mut tx, &customer, codes::For::Identity(&claim.id), lifetime).await?;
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
        let attempt = codes::Attempt { asker: Some(&claim.id), ..(&form).into() };
        let (tx, customer) =
            match codes::redeem(visit, Purpose::IdentityCode, Limit::ActivationCode, attempt).await {
                Err(wrong @ Error::Invalid(_)) => {
                    let cause = format!("{}: code_wrong", claim.provider.name());
                    return sign_in_limits::record_refusal(visit, None, &cause).await.and(Err(wrong));
                }
                other => other?,
            };
        let outcome = join(visit, tx, customer, claim, Shown::just_now(visit)).await;
        sign_in_limits::record_trip(visit, claim.provider.name(), outcome).await
    })
    .await
}

async fn join(visit: &Visit, tx: Tx, customer: Customer, claim: &Claim, shown: Shown) -> Result<Opened> {
    let link = Some((claim.provider, claim.subject.clone()));
    by_mailbox::enter(visit, tx, customer, claim.names.clone(), Agreed::default(), Shown { link, ..shown })
        .await
}
