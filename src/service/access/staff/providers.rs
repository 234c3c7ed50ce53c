//! What vouches for staff: the database, the settings, or single sign-on.

use super::roster;
use crate::{
    config::{FixedAccount, FixedSecret},
    crypto::{self, random},
    db::{self, Tx},
    domain::{Actor, Email, Identity, Password, Provider, Roles, Staff},
    service::{
        Error, Result, Visit,
        access::ways_in::{self, Event, With},
        base::events::{self, Action, Entry},
    },
};
use anyhow::Context;

pub const LOGIN_PATH: &str = "/admin/login";

/// Asked at every request, so that switching a provider off or changing a fixed account ends its sessions.
pub fn vouch_for(visit: &Visit, staff: &Staff) -> bool {
    let settings = &visit.app.settings.staff;
    !staff.is_deleted()
        && match staff.provider {
            Provider::Database => settings.uses_database,
            Provider::Fixed => fixed_account(visit, staff).is_some(),
            Provider::Sso => settings.sso.as_ref().is_some_and(|sso| sso.provider.issuer == staff.stamp),
        }
}

pub fn fixed_account<'a>(visit: &'a Visit, staff: &Staff) -> Option<&'a FixedAccount> {
    visit.app.settings.staff.fixed.iter().find(|account| Some(stamp(visit, account)) == staff.stamp)
}

pub fn stamp(visit: &Visit, account: &FixedAccount) -> String {
    let secret = match &account.secret {
        FixedSecret::Plain(password) => password.expose(),
        FixedSecret::Hash(hash) => &hash.0,
    };
    visit.app.keys.digest("fixed", &[account.name.as_str(), account.role.name(), secret]).0
}

pub async fn is_password_of(visit: &Visit, account: &FixedAccount, typed: &Password) -> Result<bool> {
    Ok(match &account.secret {
        FixedSecret::Plain(password) => {
            let digest = |password: &Password| visit.digest("fixed", password.expose()).0;
            crypto::same(&digest(password), &digest(typed))
        }
        FixedSecret::Hash(hash) => visit.app.hasher.find_match(typed, vec![hash.clone()]).await?.is_some(),
    })
}

/// What a provider other than the database says of someone.
pub struct Outsider<'a> {
    pub provider: Provider,
    pub subject: &'a str,
    pub name: &'a str,
    /// For a new account.
    pub identity: Identity,
    pub roles: Roles,
    pub stamp: Option<String>,
}

impl<'a> Outsider<'a> {
    pub fn fixed(visit: &Visit, account: &'a FixedAccount) -> Self {
        let name = account.name.as_str();
        Self {
            provider: Provider::Fixed,
            subject: name,
            name,
            identity: Identity { first_name: name.to_owned(), ..Identity::default() },
            roles: Roles::from_iter([account.role]),
            stamp: Some(stamp(visit, account)),
        }
    }

    /// Makes their account, or brings it up to date. `visit` is among the staff.
    pub async fn admit(self, visit: &Visit, tx: &mut Tx) -> Result<Staff> {
        roster::lock(visit, tx).await?;
        let known = db::staff::by_subject(tx, self.provider, self.subject).await?;
        let id = match &known {
            Some(known) if known.is_deleted() => return Err(Error::Blocked),
            Some(known) => known.id(),
            None => {
                let placeholder = Email::from_stored(format!("{}@staff.invalid", random::id()));
                roster::insert(
                    visit,
                    tx,
                    &placeholder,
                    &self.identity,
                    (self.provider, Some(self.subject)),
                    &self.roles,
                )
                .await?
            }
        };
        db::staff::describe_outsider(tx, id, self.name, self.stamp.as_deref()).await?;
        let visit = &visit.acting(Actor::Staff { id, provider: self.provider, api_key: None });
        match known {
            None => {
                events::audit(visit, tx, Entry::about(id, Action::StaffCreated).detail(self.roles.names()))
                    .await?
            }
            Some(known) => {
                if known.stamp.is_some() && known.stamp != self.stamp {
                    ways_in::apply(visit, tx, id, Event::FixedPassword, With::default()).await?;
                }
                roster::change(visit, tx, &known, Some(self.roles), Vec::new()).await?;
            }
        }
        Ok(db::staff::by_id(tx, id).await?.context("a staff member cannot be read back")?)
    }
}

/// At the start of a server: applies the new password of each fixed account that the settings have changed or dropped.
pub async fn settle_fixed_accounts(visit: &Visit, tx: &mut Tx) -> Result<()> {
    roster::lock(visit, tx).await?;
    for staff in db::staff::all(tx).await? {
        if staff.provider == Provider::Fixed && staff.stamp.is_some() && !vouch_for(visit, &staff) {
            ways_in::apply(visit, tx, staff.id(), Event::FixedPassword, With::default()).await?;
            db::staff::describe_outsider(tx, staff.id(), staff.username(), None).await?;
            events::record(visit, tx, Some(staff.id()), Action::PasswordChanged).await?;
        }
    }
    Ok(())
}
