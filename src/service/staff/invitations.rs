//! One-time links that make a staff account or set its password, so that there is never a default password.

use super::members;
use crate::{
    crypto::{Digest, random},
    db::{self, Conn, Tx},
    domain::{
        CustomerId, LoginName, NewPassword, Provider, Role, Roles, Staff,
        forms::{InvitationToken, StaffAccount},
    },
    service::{
        Error, Result, Visit,
        access::{
            authority::{Permit, may},
            sessions::{self, Opened},
            staff::roster,
        },
        base::{
            account,
            events::{self, Action, Entry},
        },
    },
};
use anyhow::Context;
use secrecy::ExposeSecret;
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

fn digest(visit: &Visit, InvitationToken(token): &InvitationToken) -> Digest {
    visit.app.keys.digest("invitation", &[token.expose_secret()])
}

async fn issue(visit: &Visit, tx: &mut Tx, invitation: &Invitation) -> Result<String> {
    let (token, until) =
        (InvitationToken(random::token()), visit.now() + visit.app.settings.staff.invitation_lifetime);
    db::invitations::insert(
        tx,
        &digest(visit, &token),
        &visit.app.keys.seal("invitation", invitation)?,
        until,
    )
    .await?;
    Ok(visit.store().link(&format!("{PATH}?token={}", token.0.expose_secret())))
}

/// A link for the first owner, while there is none and the settings name none.
pub async fn for_first_owner(visit: &Visit) -> Result<Option<String>> {
    let (settings, mut tx) = (&visit.app.settings.staff, visit.app.db.write().await?);
    let has_owner = settings.fixed.iter().any(|account| account.role == Role::Owner)
        || !roster::owners(&mut tx).await?.is_empty();
    if has_owner || !settings.uses_database {
        return Ok(None);
    }
    let link = issue(visit, &mut tx, &Invitation::FirstOwner).await?;
    visit.app.commit(tx).await.map(|()| Some(link))
}

async fn issue_audited(
    manager: &Permit<may::Staff>,
    invitation: Invitation,
    entry: Entry<'_>,
) -> Result<String> {
    if !manager.visit().app.settings.staff.uses_database {
        return Err(
            anyhow::anyhow!("LATCHKEY_STAFF_DATABASE is off, so this account could not sign in").into()
        );
    }
    let mut tx = manager.visit().app.db.write().await?;
    let link = issue(manager.visit(), &mut tx, &invitation).await?;
    events::audit(&manager.visit().among_staff(), &mut tx, entry).await?;
    manager.visit().app.commit(tx).await.map(|()| link)
}

pub async fn for_colleague(
    manager: &Permit<may::Staff>,
    roles: Roles,
    username: Option<String>,
    email: Option<String>,
) -> Result<String> {
    members::check_grant(manager, &roles)?;
    let entry = Entry::new(Action::StaffInvited).detail(roles.names());
    issue_audited(manager, Invitation::Colleague { roles, username, email }, entry).await
}

pub async fn for_new_password(manager: &Permit<may::Staff>, name: &LoginName) -> Result<String> {
    let store = manager.visit().among_staff().store().id;
    let account = db::customers::by_login_name(
        &mut *manager.visit().app.db.read().await?,
        store,
        name,
        manager.visit().now(),
    )
    .await?;
    let staff = members::get(
        manager,
        account.filter(|account| account.blocked_at.is_none()).ok_or(Error::NotFound)?.id.0,
    )
    .await?;
    members::check_grant(manager, &staff.roles)?;
    let invitation = Invitation::NewPassword {
        staff: staff.id().0,
        username: staff.username().to_owned(),
        password_version: staff.account.password_version,
    };
    issue_audited(manager, invitation, Entry::about(staff.id(), Action::StaffInvited)).await
}

async fn find(visit: &Visit, conn: &mut Conn, token: &InvitationToken) -> Result<Invitation> {
    let sealed = db::invitations::find(conn, &digest(visit, token), visit.now()).await?;
    let found = sealed.and_then(|sealed| visit.app.keys.open("invitation", &sealed));
    let invitation = found.filter(|_| visit.app.settings.staff.uses_database).ok_or(Error::LinkInvalid)?;
    let still_applies = match &invitation {
        Invitation::FirstOwner => roster::owners(conn).await?.is_empty(),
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

/// Looking spends nothing.
pub async fn peek(visit: &Visit, token: &InvitationToken) -> Result<Invitation> {
    find(visit, &mut *visit.app.db.read().await?, token).await
}

async fn spend(visit: &Visit, token: &InvitationToken) -> Result<(Tx, Invitation)> {
    let mut tx = visit.app.db.write().await?;
    roster::lock(visit, &mut tx).await?;
    let invitation = find(visit, &mut tx, token).await?;
    db::invitations::delete(&mut tx, &digest(visit, token)).await?;
    Ok((tx, invitation))
}

async fn staff(tx: &mut Tx, id: CustomerId) -> Result<Staff> {
    Ok(db::staff::by_id(tx, id).await?.context("a staff member cannot be read back")?)
}

/// Makes the account, and signs it in.
pub async fn join(visit: &Visit, token: &InvitationToken, form: StaffAccount) -> Result<Opened> {
    let visit = &visit.among_staff();
    peek(visit, token).await?;
    let hash = members::hash(visit, "password", &form.password).await?;
    let (mut tx, invitation) = spend(visit, token).await?;
    let roles = match invitation {
        Invitation::FirstOwner => Roles::from_iter([Role::Owner]),
        Invitation::Colleague { roles, .. } => roles,
        Invitation::NewPassword { .. } => return Err(Error::LinkInvalid),
    };
    let id = members::create(visit, &mut tx, &form, &hash, &roles).await?;
    sessions::open_and_commit(visit, tx, id).await
}

pub async fn set_password(visit: &Visit, token: &InvitationToken, password: NewPassword) -> Result<()> {
    let visit = &visit.among_staff();
    peek(visit, token).await?;
    let hash = members::hash(visit, "new_password", &password).await?;
    let (mut tx, Invitation::NewPassword { staff: id, .. }) = spend(visit, token).await? else {
        return Err(Error::LinkInvalid);
    };
    let staff = staff(&mut tx, CustomerId(id)).await?;
    account::lock(visit, &mut tx, &staff.account.email).await?;
    members::replace_password(visit, &mut tx, &staff, &hash).await?;
    visit.app.commit(tx).await
}
