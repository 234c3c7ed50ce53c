//! Signing in someone who has shown, by a provider's word or a mailed code, that an e-mail address is theirs.

use super::{
    guest_records,
    owed::Shown,
    pending,
    sessions::{self, Opened},
    ways_in::{self, Event, With},
};
use crate::{
    db::{self, Tx},
    domain::{Agreed, Customer, Identity},
    service::{
        Error, Result, Visit,
        base::{
            answers::Answers,
            events::{self, Entry},
            mail::News,
        },
    },
};

/// The account is locked. `names` are for one that is still pending.
pub async fn enter(
    visit: &Visit,
    mut tx: Tx,
    mut customer: Customer,
    [first_name, last_name]: [String; 2],
    agreed: Agreed,
    mut shown: Shown,
) -> Result<Opened> {
    if customer.blocked_at.is_some() {
        return Err(Error::Blocked);
    }
    let (id, was_pending, mut has_lost_ways_in) = (customer.id, customer.is_pending(), false);
    if was_pending {
        // Whatever a registrant of this address chose may be a stranger's.
        pending::activate(
            visit,
            &mut tx,
            &mut customer,
            Identity { username: None, first_name, last_name },
            None,
            Answers::new(visit, None, agreed),
        )
        .await?;
        link_now(visit, &mut tx, &customer, &mut shown).await?;
        // There was no account that someone else could have been signed in to.
        shown = Shown::just_now(visit);
    } else if customer.email_proven_at.is_none() {
        let before =
            ways_in::prove_address(visit, &mut tx, &customer, Event::FirstProof, With::default()).await?;
        let has_linked = link_now(visit, &mut tx, &customer, &mut shown).await?;
        has_lost_ways_in = before.has_lost_any(visit, &mut tx).await?;
        if has_lost_ways_in || has_linked {
            let news = if has_lost_ways_in { News::FirstProof } else { News::ProviderLinked };
            before.tell(visit, &mut tx, news).await?;
        }
    } else {
        guest_records::merge_all(visit, &mut tx, &customer).await?;
    }
    if !was_pending {
        agree(visit, &mut tx, customer, agreed).await?;
    }
    let mut opened = sessions::open_and_commit(visit, tx, id, shown).await?;
    opened.signed_in.has_lost_ways_in = has_lost_ways_in;
    Ok(opened)
}

/// Someone who has an account may tick the box too. The terms are about making one, so they count only for an
/// account that staff or an import have made, when it is first used.
async fn agree(visit: &Visit, tx: &mut Tx, mut customer: Customer, agreed: Agreed) -> Result<()> {
    let mut answers = Answers::new(visit, None, agreed);
    if customer.password_hash.is_some() || has_signed_in(visit, tx, &customer).await? {
        answers = answers.without_terms();
    }
    customer.email_proven_at.get_or_insert(visit.now());
    if answers.agree(visit, tx, &customer).await? {
        events::record(visit, tx, Some(customer.id), Entry::updated(&[Agreed::MARKETING])).await?;
    }
    Ok(())
}

async fn has_signed_in(visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<bool> {
    let profile = db::details::of_customer(tx, visit.store().id, customer.id).await?;
    Ok(profile.is_some_and(|profile| profile.last_sign_in_at.is_some()))
}

/// For an account that has no second step to wait for. Says whether there was a provider to link.
async fn link_now(visit: &Visit, tx: &mut Tx, customer: &Customer, shown: &mut Shown) -> Result<bool> {
    let Some((provider, subject)) = shown.link.take() else { return Ok(false) };
    ways_in::link(visit, tx, customer.id, provider, &subject).await.map(|_| true)
}
