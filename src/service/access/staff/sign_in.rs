use super::{
    outage,
    providers::{self, Outsider},
};
use crate::{
    config::FixedAccount,
    db,
    domain::{Customer, PasswordHash, Provider, Staff, forms::Credentials},
    service::{
        Error, Result, Visit,
        access::{
            owed::Shown,
            sessions::{self, Opened},
            sign_in_limits::SignInLimits,
        },
        base::{account, limits::Limit},
    },
};
use secrecy::SecretString;

pub const PATH: &str = providers::LOGIN_PATH;

pub enum StaffSignIn {
    Done(Box<Opened>),
    /// The database is down, and this token opens the status page alone.
    StatusOnly(SecretString),
}

pub async fn sign_in(visit: &Visit, form: Credentials) -> Result<StaffSignIn> {
    let visit = &visit.among_staff();
    let fixed = visit.app.settings.staff.fixed.iter().find(|account| account.name == form.name);
    match (with_database(visit, &form, fixed).await, fixed) {
        (Err(Error::Unavailable(_)), Some(account)) => {
            outage::sign_in(visit, account, &form.password).await.map(StaffSignIn::StatusOnly)
        }
        // The words for a lock point to the customers' reset.
        (Err(Error::Limited { wait, .. }), _) => Err(Error::Limited { limit: Limit::SignIn, wait }),
        (outcome, _) => outcome.map(|opened| StaffSignIn::Done(opened.into())),
    }
}

enum Verdict<'a> {
    /// With a new hash when the stored one is outdated.
    Stored(&'a Customer, Option<PasswordHash>),
    Fixed(&'a FixedAccount),
    Wrong,
}

async fn with_database(visit: &Visit, form: &Credentials, fixed: Option<&FixedAccount>) -> Result<Opened> {
    let mut conn = visit.app.db.read().await?;
    let stored = db::customers::by_login_name(&mut conn, visit.store().id, &form.name, visit.now()).await?;
    let stored = stored.filter(|_| visit.app.settings.staff.uses_database);
    let mut named = stored.clone();
    // The name's limits guard the fixed account, also where a colleague had the name first.
    if fixed.is_some() {
        named = db::staff::by_subject(&mut conn, Provider::Fixed, form.name.as_str())
            .await?
            .map(|staff| staff.account);
    }
    let limits = SignInLimits::new(visit, &mut conn, form, named.as_ref()).await?;
    limits.check(&mut conn).await?;
    drop(conn);

    let verdict =
        verify(visit, form, stored.as_ref().filter(|account| account.blocked_at.is_none()), fixed).await?;

    let mut tx = visit.app.db.write().await?;
    limits.hold(&mut tx).await?;
    let (staff, rehashed) = match verdict {
        Verdict::Stored(account, rehashed) => match account::lock_unchanged(visit, &mut tx, account).await? {
            Some(account) => (db::staff::by_id(&mut tx, account.id).await?, rehashed),
            None => (None, None),
        },
        Verdict::Fixed(account) => (Some(Outsider::fixed(visit, account).admit(visit, &mut tx).await?), None),
        Verdict::Wrong => (None, None),
    };
    let Some(staff) = staff else {
        limits.record_failure(&mut tx, named.map(|account| account.id), None).await?;
        visit.app.commit(tx).await?;
        return Err(Error::WrongCredentials);
    };
    if fixed.is_none() || staff.provider == Provider::Fixed {
        limits.forgive(&mut tx, &staff.account).await?;
    }
    if let Some(hash) = rehashed {
        db::customers::rehash(&mut tx, visit.store().id, staff.id(), &hash).await?;
    }
    sessions::open_and_commit(visit, tx, staff.id(), Shown::just_now(visit)).await
}

async fn verify<'a>(
    visit: &Visit,
    form: &Credentials,
    stored: Option<&'a Customer>,
    fixed: Option<&'a FixedAccount>,
) -> Result<Verdict<'a>> {
    let hasher = &visit.app.hasher;
    let hashes = stored.and_then(|account| account.password_hash.clone()).into_iter().collect();
    if let Some((found, account)) = hasher.find_match(&form.password, hashes).await?.zip(stored) {
        return Ok(Verdict::Stored(account, hasher.upgrade(&form.password, &found, None).await));
    }
    Ok(match fixed {
        Some(account) if providers::is_password_of(visit, account, &form.password).await? => {
            Verdict::Fixed(account)
        }
        _ => Verdict::Wrong,
    })
}

/// Where a sign-in leads: a path on this site, or a whole address.
pub fn home<'a>(visit: &'a Visit, staff: &Staff) -> Option<&'a str> {
    visit.app.settings.staff.home(*staff.roles.first()?)
}
