//! A new identity meets the account at its address, once that address is proven.

use crate::{
    crypto::random,
    db::{self, Tx, proofs::Purpose},
    domain::{Customer, Email, Identity, ProviderFailure, Seconds, Social, forms::MailedCode},
    service::{
        Error, Result, Visit,
        access::{
            guest_records,
            owed::Shown,
            pending,
            sessions::{self, Opened},
            sign_in_limits,
            ways_in::{self, Event, With},
        },
        base::{
            account, codes,
            events::{self, Action},
            hook,
            limits::{self, Counter, Limit},
            mail::{self, Letter, News},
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

async fn lock_or_create(visit: &Visit, tx: &mut Tx, email: &Email) -> Result<Customer> {
    match account::lock(visit, tx, email).await? {
        Some(customer) => {
            // As for a new address, or the next account's id would tell them apart.
            db::customers::skip_id(tx, visit.store().id, visit.now()).await?;
            Ok(customer)
        }
        None => {
            let customer = pending::create_pending(visit, tx, email).await?;
            events::record(visit, tx, Some(customer.id), Action::Registered).await.map(|()| customer)
        }
    }
}

pub(super) async fn by_vouched_address(
    visit: &Visit,
    claim: &Claim,
    email: &Email,
    shown: Shown,
) -> Result<Opened> {
    let mut tx = visit.app.db.write().await?;
    let customer = lock_or_create(visit, &mut tx, email).await?;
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
        let customer = lock_or_create(visit, &mut tx, email).await?;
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

async fn join(
    visit: &Visit,
    mut tx: Tx,
    mut customer: Customer,
    claim: &Claim,
    mut shown: Shown,
) -> Result<Opened> {
    if customer.blocked_at.is_some() {
        return Err(Error::Blocked);
    }
    let mut has_lost_ways_in = false;
    if customer.is_pending() {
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
        ways_in::link(visit, &mut tx, customer.id, claim.provider, &claim.subject).await?;
        // There was no account that someone else could have been signed in to.
        shown = Shown::just_now(visit);
    } else if customer.email_proven_at.is_none() {
        let before =
            ways_in::prove_address(visit, &mut tx, &customer, Event::FirstProof, With::default()).await?;
        ways_in::link(visit, &mut tx, customer.id, claim.provider, &claim.subject).await?;
        has_lost_ways_in = before.has_lost_any(visit, &mut tx).await?;
        before
            .tell(visit, &mut tx, if has_lost_ways_in { News::FirstProof } else { News::ProviderLinked })
            .await?;
    } else {
        guest_records::merge_all(visit, &mut tx, &customer).await?;
        shown.link = Some((claim.provider, claim.subject.clone()));
    }
    let mut opened = sessions::open_and_commit(visit, tx, customer.id, shown).await?;
    opened.signed_in.has_lost_ways_in = has_lost_ways_in;
    Ok(opened)
}
