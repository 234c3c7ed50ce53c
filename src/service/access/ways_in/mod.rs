//! The ways into an account. An event changes them only through [`apply`], which follows the table.

mod inventory;
mod table;

pub use inventory::Inventory;
pub use table::Event;

use super::{guest_records, signed_in::SignedIn};
use crate::{
    db::{self, Tx},
    domain::{Customer, CustomerId, PasswordHash, ProviderFailure, Seconds, Social, Timestamp},
    service::{
        Result, Visit,
        base::{
            account, agreements,
            events::{self, Action, Entry},
            mail::News,
        },
    },
};
use table::{Fate, Way};

/// Whoever a reset shuts out may have been in the account for this long.
const RECENT: Seconds = Seconds::days(7);

/// What an event brings along.
#[derive(Clone, Copy, Default)]
pub struct With<'a> {
    /// A fixed account's is in the settings instead.
    pub password: Option<&'a PasswordHash>,
    /// The session that caused it.
    pub session: Option<&'a SignedIn>,
}

/// Does to each way in what the table says. The account is locked. Returns what it had before, for the mail.
pub async fn apply(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    event: Event,
    with: With<'_>,
) -> Result<Inventory> {
    let (store, before) = (visit.store().id, Inventory::of(visit, tx, id).await?);
    let mut removals = Vec::new();
    for way in Way::ALL {
        let fate = event.fate_of(*way);
        let goes = |added_at: Timestamp| {
            fate == Fate::Removed || (fate == Fate::RecentRemoved && visit.now() < added_at + RECENT)
        };
        match way {
            Way::Password if matches!(fate, Fate::Replaced | Fate::Removed | Fate::Suspended) => {
                if fate != Fate::Suspended {
                    db::customers::set_password(tx, store, id, with.password).await?;
                }
                account::void_claims(visit, tx, &before.customer).await?;
                db::known_browsers::forget_all(tx, store, id).await?;
            }
            Way::Passkeys => {
                for passkey in &before.passkeys {
                    if goes(passkey.created_at) {
                        db::passkeys::delete(tx, store, id, passkey.id).await?;
                        removals.push(Entry::new(Action::PasskeyRemoved));
                    }
                }
            }
            Way::Providers => {
                for linked in &before.providers {
                    if goes(linked.linked_at) {
                        db::identities::delete(tx, store, id, linked.id).await?;
                        removals.push(Entry::new(Action::ProviderUnlinked).detail(linked.provider.name()));
                    }
                }
            }
            Way::Authenticator if fate == Fate::Removed && before.authenticator.is_some() => {
                db::authenticators::delete(tx, store, id).await?;
                removals.push(Entry::new(Action::AuthenticatorOff));
            }
            Way::Sessions if matches!(fate, Fate::Removed | Fate::OthersEnded) => {
                let own = with.session.filter(|_| fate == Fate::OthersEnded).map(SignedIn::session_id);
                db::sessions::delete_all(tx, store, id, own).await?;
            }
            Way::Keys if fate == Fate::Removed => {
                for key in &before.keys {
                    db::api_keys::delete(tx, key.id).await?;
                    events::audit(visit, tx, Entry::on(key.id, Action::KeyDeleted).detail(&key.name)).await?;
                }
            }
            Way::Password | Way::Authenticator | Way::Sessions | Way::Keys => {}
        }
    }
    // The audit log has one entry for a reset of all factors.
    if event != Event::FactorsReset {
        for entry in removals {
            events::record(visit, tx, Some(id), entry).await?;
        }
    }
    Ok(before)
}

/// Applies an event by which someone has shown that they read an active account's mail.
pub async fn prove_address(
    visit: &Visit,
    tx: &mut Tx,
    customer: &Customer,
    event: Event,
    with: With<'_>,
) -> Result<Inventory> {
    let (store, before) = (visit.store().id, apply(visit, tx, customer.id, event, with).await?);
    // A stranger's street must not be where the holder's first order goes.
    let may_be_strangers = event == Event::FirstProof && !db::imported::is_vetted(tx, customer.id).await?;
    if may_be_strangers {
        db::addresses::mark_unclaimed(tx, store, customer.id, None).await?;
    }
    db::customers::mark_proven(tx, store, customer.id, visit.now()).await?;
    agreements::address_proven(visit, tx, customer.id, may_be_strangers).await?;
    guest_records::merge_all(visit, tx, customer).await.map(|()| before)
}

/// Whether the provider was not yet linked to this account.
pub async fn link(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    provider: Social,
    subject: &str,
) -> Result<bool> {
    let store = visit.store().id;
    if db::identities::insert(tx, store, id, provider, subject, visit.now()).await? {
        events::audit(visit, tx, Entry::about(id, Action::ProviderLinked).detail(provider.name())).await?;
        return Ok(true);
    }
    let is_theirs = db::identities::owner(tx, store, provider, subject).await? == Some(id);
    is_theirs.then_some(false).ok_or(ProviderFailure::LinkedElsewhere.into())
}

pub async fn link_and_tell(
    visit: &Visit,
    tx: &mut Tx,
    id: CustomerId,
    provider: Social,
    subject: &str,
) -> Result<()> {
    let before = Inventory::of(visit, tx, id).await?;
    if link(visit, tx, id, provider, subject).await? {
        before.tell(visit, tx, News::ProviderLinked).await?;
    }
    Ok(())
}
