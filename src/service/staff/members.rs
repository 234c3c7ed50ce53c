//! Managing staff accounts.

use super::links::{self, Invitation};
use crate::domain::Name;
use crate::{
    db::{self, Tx},
    domain::{
        CustomerId, Email, Identity, NewPassword, Paged, Paging, PasswordHash, Provider, Role, Roles, Staff,
        Username,
        forms::{NewColleague, NewStaff, StaffPatch},
    },
    service::{
        Conflict, Error, Result, Visit,
        access::{
            authority::{Permit, may},
            factors,
            staff::{
                providers,
                roster::{change, insert, lock, owners, refuse_taken},
            },
            ways_in::{self, Event, With},
        },
        base::{
            account,
            events::{self, Action, Entry},
            limits,
            mail::{self, Letter, News},
        },
    },
};
use anyhow::Context;

type Manager = Permit<may::Staff>;

pub async fn list(manager: &Manager, paging: Paging) -> Result<Paged<Staff>> {
    let mut all = db::staff::all(&mut *manager.visit().app.db.read().await?).await?;
    all.retain(|staff| manager.rights().can_see(&staff.roles));
    Ok(paging.of_all(all, |staff| staff.id().0))
}

pub async fn get(manager: &Manager, id: i64) -> Result<Staff> {
    let found = db::staff::by_id(&mut *manager.visit().app.db.read().await?, CustomerId(id)).await?;
    found.filter(|staff| manager.rights().can_see(&staff.roles)).ok_or(Error::NotFound)
}

/// Begins a change to someone whom the manager may touch.
async fn edit(manager: &Manager, id: i64) -> Result<(Visit, Tx, Staff)> {
    let (visit, mut tx) = (manager.visit().among_staff(), manager.visit().app.db.write().await?);
    lock(&visit, &mut tx).await?;
    let found = db::staff::by_id(&mut tx, CustomerId(id)).await?;
    let staff = found.filter(|staff| manager.rights().can_see(&staff.roles)).ok_or(Error::NotFound)?;
    check_grant(manager, &staff.roles)?;
    account::lock(&visit, &mut tx, &staff.account.email).await?;
    Ok((visit, tx, staff))
}

pub(super) fn check_grant(manager: &Manager, roles: &Roles) -> Result<()> {
    manager.rights().can_manage(roles).then_some(()).ok_or(Error::Forbidden)
}

fn refuse_outsider(staff: &Staff) -> Result<()> {
    (staff.provider == Provider::Database).then_some(()).ok_or(Conflict::ManagedElsewhere.into())
}

async fn refuse_last_owner(tx: &mut Tx, staff: &Staff) -> Result<()> {
    if owners(tx).await? == [staff.id()] { Err(Conflict::LastOwner.into()) } else { Ok(()) }
}

pub(super) async fn hash(visit: &Visit, field: &'static str, password: &NewPassword) -> Result<PasswordHash> {
    account::refuse_guessable(visit, field, password).await?;
    Ok(visit.app.hasher.hash(password).await?)
}

/// `visit` is among the staff, and the transaction holds their [`lock`].
pub(super) async fn create(
    visit: &Visit,
    tx: &mut Tx,
    (email, identity): (&Email, &Identity),
    hash: Option<&PasswordHash>,
    roles: &Roles,
) -> Result<Staff> {
    refuse_taken(visit, tx, Some(email), identity.username.as_ref()).await?;
    let id = insert(visit, tx, email, identity, (Provider::Database, None), roles).await?;
    db::customers::set_password(tx, visit.store().id, id, hash).await?;
    events::audit(visit, tx, Entry::about(id, Action::StaffCreated).detail(roles.names())).await?;
    Ok(db::staff::by_id(tx, id).await?.context("a staff member cannot be read back")?)
}

pub async fn add(manager: &Manager, form: NewStaff) -> Result<i64> {
    add_colleague(manager, form.into()).await
}

/// Tells them by mail, with a link to choose a password if they were given none.
pub(crate) async fn add_colleague(manager: &Manager, form: NewColleague) -> Result<i64> {
    check_grant(manager, &form.roles)?;
    manager.require_proof()?;
    let visit = &manager.visit().among_staff();
    let hash = match &form.password {
        Some(password) => Some(hash(visit, "password", password).await?),
        None if !visit.app.settings.staff.uses_database => return Err(Conflict::ManagedElsewhere.into()),
        None => None,
    };
    let mut tx = visit.app.db.write().await?;
    lock(visit, &mut tx).await?;
    let staff = create(visit, &mut tx, (&form.email, &form.identity), hash.as_ref(), &form.roles).await?;
    let letter = if hash.is_some() {
        Letter::StaffAdded { path: providers::LOGIN_PATH }
    } else {
        let lifetime = visit.app.settings.staff.invitation_lifetime;
        let path = links::issue(visit, &mut tx, &Invitation::new_password(&staff), lifetime).await?;
        Letter::StaffInvitation { path, lifetime }
    };
    mail::queue(visit, &mut tx, &staff.account, letter).await?;
    visit.app.commit(tx).await.map(|()| staff.id().0)
}

pub async fn update(manager: &Manager, id: i64, patch: StaffPatch) -> Result<()> {
    let (visit, mut tx, staff) = edit(manager, id).await?;
    refuse_outsider(&staff)?;
    let (store, old) = (visit.store().id, &staff.account.identity);
    if let Some(roles) = &patch.roles {
        check_grant(manager, roles)?;
        if !roles.contains(&Role::Owner) {
            refuse_last_owner(&mut tx, &staff).await?;
        }
    }
    let email = patch.email.filter(|email| *email != staff.account.email);
    // Whoever reads an account's mail can reset its password.
    if email.is_some()
        || patch.roles.as_ref().is_some_and(|roles| roles.iter().any(|role| !staff.roles.contains(role)))
    {
        manager.require_proof()?;
    }
    let new = Identity {
        username: patch.username.or_else(|| old.username.clone()),
        first_name: patch.first_name.unwrap_or_else(|| old.first_name.clone()),
        last_name: patch.last_name.unwrap_or_else(|| old.last_name.clone()),
    };
    Name::keep_one([&old.first_name, &old.last_name], [&new.first_name, &new.last_name])?;
    let other_name =
        new.username.as_ref().filter(|name| Some(name.key()) != old.username.as_ref().map(Username::key));
    refuse_taken(&visit, &mut tx, email.as_ref(), other_name).await?;
    db::customers::activate(&mut tx, store, staff.id(), &new).await?;
    if let Some(email) = &email {
        db::customers::set_email(&mut tx, store, staff.id(), email, None).await?;
        account::void_claims(&visit, &mut tx, &staff.account).await?;
        mail::queue(&visit, &mut tx, &staff.account, Letter::EmailChanged).await?;
    }
    let fields = events::changed([
        ("username", new.username != old.username),
        ("email", email.is_some()),
        ("first_name", new.first_name != old.first_name),
        ("last_name", new.last_name != old.last_name),
    ]);
    change(&visit, &mut tx, &staff, patch.roles, fields).await?;
    visit.app.commit(tx).await
}

/// Their own password needs the current one, on the profile page.
pub async fn set_password(manager: &Manager, id: i64, password: NewPassword) -> Result<()> {
    check_grant(manager, &get(manager, id).await?.roles)?;
    if manager.staff_id().is_ok_and(|own| own.0 == id) {
        return Err(Conflict::OwnPassword.into());
    }
    manager.require_proof()?;
    let hash = hash(manager.visit(), "new_password", &password).await?;
    let (visit, mut tx, staff) = edit(manager, id).await?;
    refuse_outsider(&staff)?;
    replace_password(&visit, &mut tx, &staff, Event::PasswordSetByColleague, &hash).await?;
    visit.app.commit(tx).await
}

pub(super) async fn replace_password(
    visit: &Visit,
    tx: &mut Tx,
    staff: &Staff,
    event: Event,
    hash: &PasswordHash,
) -> Result<()> {
    let before =
        ways_in::apply(visit, tx, staff.id(), event, With { password: Some(hash), session: None }).await?;
    limits::unlock(visit, tx, &staff.account).await?;
    events::record(visit, tx, Some(staff.id()), Action::PasswordChanged).await?;
    before.tell(visit, tx, News::StaffPasswordChanged).await
}

pub async fn has_factor(manager: &Manager, staff: &Staff) -> Result<bool> {
    Ok(factors::of_account(
        &manager.visit().among_staff(),
        &mut *manager.visit().app.db.read().await?,
        staff.id(),
    )
    .await?
    .has_any())
}

/// Their own factors are changed on the profile page.
pub async fn reset_factors(manager: &Manager, id: i64) -> Result<()> {
    let (visit, mut tx, staff) = edit(manager, id).await?;
    if manager.staff_id().is_ok_and(|own| own.0 == id) {
        return Err(Conflict::OwnFactors.into());
    }
    manager.require_proof()?;
    factors::reset(&visit, &mut tx, &staff.account).await?;
    visit.app.commit(tx).await
}

/// The account stays, for the audit log and for [`restore`]. Its sessions and API keys do not.
pub async fn delete(manager: &Manager, id: i64) -> Result<()> {
    let (visit, mut tx, staff) = edit(manager, id).await?;
    if staff.provider == Provider::Fixed {
        return Err(Conflict::ManagedElsewhere.into());
    }
    refuse_last_owner(&mut tx, &staff).await?;
    if !staff.is_deleted() {
        db::customers::set_blocked(&mut tx, visit.store().id, staff.id(), Some(visit.now())).await?;
        ways_in::apply(&visit, &mut tx, staff.id(), Event::Block, With::default()).await?;
        events::audit(&visit, &mut tx, Entry::about(staff.id(), Action::StaffDeleted)).await?;
    }
    visit.app.commit(tx).await
}

pub async fn restore(manager: &Manager, id: i64) -> Result<()> {
    let (visit, mut tx, staff) = edit(manager, id).await?;
    if staff.is_deleted() {
        manager.require_proof()?;
        db::customers::set_blocked(&mut tx, visit.store().id, staff.id(), None).await?;
        events::audit(&visit, &mut tx, Entry::about(staff.id(), Action::StaffRestored)).await?;
    }
    visit.app.commit(tx).await
}
