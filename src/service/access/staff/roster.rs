//! The staff's accounts: what the sign-in providers, the staff's tools and the import all do to them.

use crate::{
    db::{self, Conn, Tx},
    domain::{CustomerId, Email, Identity, Problem, Provider, Role, Roles, Staff, Username},
    service::{
        Error, Result, Visit,
        base::{
            account,
            events::{self, Action, Entry},
        },
    },
};

/// Changes to staff take turns, so that two owners cannot remove each other at once.
pub async fn lock(visit: &Visit, tx: &mut Tx) -> Result<()> {
    Ok(tx.lock(&visit.app.keys.digest("staff", &[])).await?)
}

/// Only an account in the database counts: a fixed or SSO owner can vanish with a setting.
pub async fn owners(conn: &mut Conn) -> Result<Vec<CustomerId>> {
    let is_owner = |staff: &&Staff| {
        staff.provider == Provider::Database && !staff.is_deleted() && staff.roles.contains(&Role::Owner)
    };
    Ok(db::staff::all(conn).await?.iter().filter(is_owner).map(Staff::id).collect())
}

pub async fn refuse_taken(
    visit: &Visit,
    tx: &mut Tx,
    email: Option<&Email>,
    username: Option<&Username>,
) -> Result<()> {
    if let Some(email) = email
        && (visit.is_fixed_name(email.as_str()) || account::lock(visit, tx, email).await?.is_some())
    {
        return Err(Error::field("email", Problem::EmailTaken));
    }
    let Some(username) = username else { return Ok(()) };
    let is_taken = db::staff::all(tx)
        .await?
        .iter()
        .any(|other| other.account.identity.username.as_ref().map(Username::key) == Some(username.key()));
    if is_taken || visit.is_fixed_name(&username.key()) {
        Err(Error::field("username", Problem::UsernameTaken))
    } else {
        Ok(())
    }
}

pub async fn insert(
    visit: &Visit,
    tx: &mut Tx,
    email: &Email,
    identity: &Identity,
    (provider, subject): (Provider, Option<&str>),
    roles: &Roles,
) -> Result<CustomerId> {
    let id = account::create(visit, tx, email, identity).await?.id;
    db::staff::insert(tx, id, provider, subject, roles).await?;
    Ok(id)
}

/// Sets the roles, and records that together with the other `fields` that have changed.
pub async fn change(
    visit: &Visit,
    tx: &mut Tx,
    staff: &Staff,
    roles: Option<Roles>,
    mut fields: Vec<&'static str>,
) -> Result<()> {
    let mut entry = Entry::about(staff.id(), Action::StaffUpdated);
    if let Some(roles) = roles.filter(|roles| *roles != staff.roles) {
        db::staff::set_roles(tx, staff.id(), &roles).await?;
        entry = entry.detail(format!("{} → {}", staff.roles.names(), roles.names()));
        fields.push("roles");
    }
    if fields.is_empty() { Ok(()) } else { events::audit(visit, tx, entry.fields(&fields)).await }
}
