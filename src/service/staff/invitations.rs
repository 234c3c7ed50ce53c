//! One-time links that make a staff account or set its password, so that there is never a default password.

pub use super::links::{Invitation, PATH};
use super::{links, members};
use crate::{
    db::{self, Tx},
    domain::{
        CustomerId, Email, LoginName, NewPassword, Provider, Role, Roles,
        forms::{InvitationToken, StaffAccount},
    },
    service::{
        Error, Result, Visit,
        access::{
            authority::{Permit, may},
            owed::Shown,
            sessions::{self, Opened},
            staff::{providers, roster},
            ways_in::Event,
        },
        base::{
            account,
            events::{self, Action, Entry},
            limits::{self, Limit},
            mail::{self, Letter},
        },
    },
};
use secrecy::ExposeSecret;

/// A link for the first owner, while there is none and the settings name none.
pub async fn for_first_owner(visit: &Visit) -> Result<Option<String>> {
    let (settings, mut tx) = (&visit.app.settings.staff, visit.app.db.write().await?);
    if !settings.uses_database || links::has_owner(visit, &mut tx).await? {
        return Ok(None);
    }
    let path = links::issue(visit, &mut tx, &Invitation::FirstOwner, settings.invitation_lifetime).await?;
    visit.app.commit(tx).await.map(|()| Some(visit.store().link(path.expose_secret())))
}

async fn issue_audited(
    manager: &Permit<may::Staff>,
    invitation: Invitation,
    entry: Entry<'_>,
    mail_to: Option<&Email>,
) -> Result<String> {
    if !manager.visit().app.settings.staff.uses_database {
        return Err(
            anyhow::anyhow!("LATCHKEY_STAFF_DATABASE is off, so this account could not sign in").into()
        );
    }
    manager.require_proof()?;
    let (visit, mut tx) = (&manager.visit().among_staff(), manager.visit().app.db.write().await?);
    let lifetime = visit.app.settings.staff.invitation_lifetime;
    let path = links::issue(visit, &mut tx, &invitation, lifetime).await?;
    let link = visit.store().link(path.expose_secret());
    if let Some(to) = mail_to {
        let letter = match invitation {
            Invitation::NewPassword { .. } => Letter::StaffReset { path, lifetime },
            _ => Letter::StaffInvitation { path, lifetime },
        };
        mail::queue_to(visit, &mut tx, to, letter).await?;
    }
    events::audit(visit, &mut tx, entry).await?;
    visit.app.commit(tx).await.map(|()| link)
}

pub async fn for_colleague(
    manager: &Permit<may::Staff>,
    roles: Roles,
    username: Option<String>,
    email: Option<String>,
) -> Result<String> {
    invite(manager, roles, username, email, false).await
}

/// With `by_mail`, the link also goes to the address, if there is one.
pub(crate) async fn invite(
    manager: &Permit<may::Staff>,
    roles: Roles,
    username: Option<String>,
    email: Option<String>,
    by_mail: bool,
) -> Result<String> {
    members::check_grant(manager, &roles)?;
    let entry = Entry::new(Action::StaffInvited).detail(roles.names());
    let to = email.as_deref().filter(|_| by_mail).and_then(|email| Email::parse(email).ok());
    issue_audited(manager, Invitation::Colleague { roles, username, email }, entry, to.as_ref()).await
}

pub async fn for_new_password(manager: &Permit<may::Staff>, name: &LoginName) -> Result<String> {
    offer_new_password(manager, name, false).await
}

pub(crate) async fn offer_new_password(
    manager: &Permit<may::Staff>,
    name: &LoginName,
    by_mail: bool,
) -> Result<String> {
    let visit = &manager.visit().among_staff();
    let account =
        db::customers::by_login_name(&mut *visit.app.db.read().await?, visit.store().id, name, visit.now())
            .await?;
    let account = account.filter(|account| account.blocked_at.is_none()).ok_or(Error::NotFound)?;
    let staff = members::get(manager, account.id.0).await?;
    members::check_grant(manager, &staff.roles)?;
    let entry = Entry::about(staff.id(), Action::StaffInvited);
    issue_audited(manager, Invitation::new_password(&staff), entry, staff.email().filter(|_| by_mail)).await
}

/// "Forgot password" for staff. Answers the same, in the same time, for every address.
pub(crate) async fn request_reset(visit: &Visit, email: &Email) -> Result<()> {
    // Admins can point other stores at any site, so the link leads to the first.
    let visit = &visit.at_first_store().among_staff();
    account::at_steady_pace(async {
        let mut tx = visit.app.db.write().await?;
        limits::take_mail(visit, &mut tx, Limit::Forgot, email).await?;
        if let Some(account) = account::lock(visit, &mut tx, email).await?
            && let Some(staff) = db::staff::by_id(&mut tx, account.id).await?
            && staff.provider == Provider::Database
            && providers::vouch_for(visit, &staff)
        {
            let lifetime = visit.app.settings.lifetimes.reset_link;
            let path = links::issue(visit, &mut tx, &Invitation::new_password(&staff), lifetime).await?;
            events::audit(visit, &mut tx, Entry::about(staff.id(), Action::StaffInvited)).await?;
            mail::queue(visit, &mut tx, &account, Letter::StaffReset { path, lifetime }).await?;
        }
        visit.app.commit(tx).await
    })
    .await
}

/// Looking spends nothing.
pub async fn peek(visit: &Visit, token: &InvitationToken) -> Result<Invitation> {
    links::find(visit, &mut *visit.app.db.read().await?, token).await
}

async fn spend(visit: &Visit, token: &InvitationToken) -> Result<(Tx, Invitation)> {
    let mut tx = visit.app.db.write().await?;
    roster::lock(visit, &mut tx).await?;
    let invitation = links::find(visit, &mut tx, token).await?;
    db::invitations::delete(&mut tx, &links::digest(visit, token)).await?;
    Ok((tx, invitation))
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
    let staff = members::create(visit, &mut tx, (&form.email, &form.identity), Some(&hash), &roles).await?;
    sessions::open_and_commit(visit, tx, staff.id(), Shown::just_now(visit)).await
}

pub async fn set_password(visit: &Visit, token: &InvitationToken, password: NewPassword) -> Result<()> {
    let visit = &visit.among_staff();
    peek(visit, token).await?;
    let hash = members::hash(visit, "new_password", &password).await?;
    let (mut tx, Invitation::NewPassword { staff: id, .. }) = spend(visit, token).await? else {
        return Err(Error::LinkInvalid);
    };
    let staff = db::staff::by_id(&mut tx, CustomerId(id)).await?.ok_or(Error::LinkInvalid)?;
    account::lock(visit, &mut tx, &staff.account.email).await?;
    members::replace_password(visit, &mut tx, &staff, Event::StaffReset, &hash).await?;
    visit.app.commit(tx).await
}
