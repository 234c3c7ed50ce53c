//! Storing and reading the staff's one-time links.

use crate::{
    crypto::{Digest, random},
    db::{self, Conn, Tx},
    domain::{CustomerId, Provider, Role, Roles, Seconds, Staff, forms::InvitationToken},
    service::{Error, Result, Visit, access::staff::roster},
};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

pub const PATH: &str = "/admin/setup";

/// Stored, so later releases must still read it.
#[derive(Clone, Serialize, Deserialize)]
pub enum Invitation {
    /// Works only while there is no owner.
    FirstOwner,
    /// The username and the address only fill in the form.
    Colleague { roles: Roles, username: Option<String>, email: Option<String> },
    /// Works only until the password next changes.
    NewPassword { staff: i64, username: String, password_version: i64 },
}

impl Invitation {
    pub(super) fn new_password(staff: &Staff) -> Self {
        let (username, password_version) = (staff.username().to_owned(), staff.account.password_version);
        Self::NewPassword { staff: staff.id().0, username, password_version }
    }
}

pub(super) fn digest(visit: &Visit, InvitationToken(token): &InvitationToken) -> Digest {
    visit.app.keys.digest("invitation", &[token.expose_secret()])
}

/// Returns the link's path.
pub(super) async fn issue(
    visit: &Visit,
    tx: &mut Tx,
    invitation: &Invitation,
    lifetime: Seconds,
) -> Result<SecretString> {
    let (token, sealed) = (InvitationToken(random::token()), visit.app.keys.seal("invitation", invitation)?);
    let staff = if let Invitation::NewPassword { staff, .. } = invitation { Some(*staff) } else { None };
    db::invitations::insert(tx, &digest(visit, &token), &sealed, staff, visit.now() + lifetime).await?;
    Ok(format!("{PATH}?token={}", token.0.expose_secret()).into())
}

/// In the database or in the settings.
pub(super) async fn has_owner(visit: &Visit, conn: &mut Conn) -> Result<bool> {
    let is_fixed = visit.app.settings.staff.fixed.iter().any(|account| account.role == Role::Owner);
    Ok(is_fixed || !roster::owners(conn).await?.is_empty())
}

/// Or they would work again once a fixed owner is taken out of the settings.
pub(in crate::service) async fn void_for_first_owner_if_any(visit: &Visit, tx: &mut Tx) -> Result<()> {
    if has_owner(visit, tx).await? {
        for (digest, sealed) in db::invitations::all(tx).await? {
            if let Some(Invitation::FirstOwner) = visit.app.keys.open("invitation", &sealed) {
                db::invitations::delete(tx, &digest).await?;
            }
        }
    }
    Ok(())
}

pub(super) async fn find(visit: &Visit, conn: &mut Conn, token: &InvitationToken) -> Result<Invitation> {
    let sealed = db::invitations::find(conn, &digest(visit, token), visit.now()).await?;
    let found = sealed.and_then(|sealed| visit.app.keys.open("invitation", &sealed));
    let invitation = found.filter(|_| visit.app.settings.staff.uses_database).ok_or(Error::LinkInvalid)?;
    let still_applies = match &invitation {
        Invitation::FirstOwner => !has_owner(visit, conn).await?,
        Invitation::Colleague { .. } => true,
        Invitation::NewPassword { staff, password_version, .. } => {
            db::staff::by_id(conn, CustomerId(*staff)).await?.is_some_and(|staff| {
                staff.provider == Provider::Database
                    && !staff.is_deleted()
                    && staff.account.password_version == *password_version
            })
        }
    };
    still_applies.then_some(invitation).ok_or(Error::LinkInvalid)
}
