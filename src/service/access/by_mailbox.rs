//! Signing in someone who has shown, by a provider's word or a mailed code, that an e-mail address is theirs.

use super::{
    guest_records,
    owed::Shown,
    pending,
    sessions::{self, Opened},
    ways_in::{self, Event, With},
};
use crate::{
    db::Tx,
    domain::{Customer, Identity},
    service::{Error, Result, Visit, base::mail::News},
};

/// The account is locked. `names` are for one that is still pending.
pub async fn enter(
    visit: &Visit,
    mut tx: Tx,
    mut customer: Customer,
    [first_name, last_name]: [String; 2],
    mut shown: Shown,
) -> Result<Opened> {
    if customer.blocked_at.is_some() {
        return Err(Error::Blocked);
    }
    let (id, mut has_lost_ways_in) = (customer.id, false);
    if customer.is_pending() {
        // Whatever a registrant of this address chose may be a stranger's.
        pending::activate(
            visit,
            &mut tx,
            &mut customer,
            Identity { username: None, first_name, last_name },
            None,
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
    let mut opened = sessions::open_and_commit(visit, tx, id, shown).await?;
    opened.signed_in.has_lost_ways_in = has_lost_ways_in;
    Ok(opened)
}

/// For an account that has no second step to wait for. Says whether there was a provider to link.
async fn link_now(visit: &Visit, tx: &mut Tx, customer: &Customer, shown: &mut Shown) -> Result<bool> {
    let Some((provider, subject)) = shown.link.take() else { return Ok(false) };
    ways_in::link(visit, tx, customer.id, provider, &subject).await.map(|_| true)
}
