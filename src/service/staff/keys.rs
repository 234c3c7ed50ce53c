//! API keys, for a shop's back end.

pub use crate::service::access::staff::api_keys::is_key;

use crate::{
    crypto::random,
    db,
    domain::{
        ApiKey, CustomerId, Paged, Paging, Permission, Problem, Rights,
        forms::{DatedKey, NewApiKey},
    },
    service::{
        Error, Result,
        access::{
            authority::{Permit, may},
            staff::{
                api_keys::{PREFIX, digest},
                roster,
            },
            ways_in::Inventory,
        },
        base::{
            events::{self, Action, Entry},
            mail::News,
        },
    },
};
use secrecy::{ExposeSecret, SecretString};

/// No key makes keys: those would outlive its revocation.
pub fn scopes_open_to(rights: &Rights) -> Vec<Permission> {
    Permission::ALL
        .iter()
        .copied()
        .filter(|scope| *scope != Permission::Keys && rights.allow(*scope))
        .collect()
}

pub async fn list(permit: &Permit<may::Keys>, paging: Paging) -> Result<Paged<ApiKey>> {
    Ok(paging.of_all(db::api_keys::all(&mut *permit.visit().app.db.read().await?).await?, |key| key.id))
}

/// The secret cannot be read again.
pub async fn create(permit: &Permit<may::Keys>, key: NewApiKey) -> Result<(i64, SecretString)> {
    create_dated(permit, DatedKey { key, expires_on: None }).await
}

pub(crate) async fn create_dated(permit: &Permit<may::Keys>, form: DatedKey) -> Result<(i64, SecretString)> {
    let DatedKey { key: NewApiKey { name, scopes }, expires_on } = form;
    let open = scopes_open_to(permit.rights());
    if !scopes.iter().all(|scope| open.contains(scope)) {
        return Err(Error::field("scopes", Problem::BeyondOwnRights));
    }
    let scopes: Vec<_> =
        open.iter().filter(|scope| scopes.contains(scope)).map(|scope| scope.name()).collect();
    let (scopes, secret) = (scopes.join(","), format!("{PREFIX}{}", random::token().expose_secret()));
    permit.require_proof()?;
    let (visit, maker) = (&permit.visit().among_staff(), permit.staff_id()?);
    let mut tx = visit.app.db.write().await?;
    roster::lock(visit, &mut tx).await?;
    let before = Inventory::of(visit, &mut tx, maker).await?;
    permit.check_still_signed_in(&mut tx).await?;
    let id = db::api_keys::insert(
        &mut tx,
        maker,
        name.as_str(),
        &digest(visit, &secret),
        &scopes,
        expires_on.as_deref(),
        visit.now(),
    )
    .await?;
    let entry = Entry::on(id, Action::KeyCreated).detail(format!("{} [{scopes}]", name.as_str()));
    events::audit(visit, &mut tx, entry).await?;
    before.tell(visit, &mut tx, News::KeyMade).await?;
    visit.app.commit(tx).await.map(|()| (id, secret.into()))
}

pub async fn revoke(permit: &Permit<may::Keys>, id: i64) -> Result<()> {
    let visit = &permit.visit().among_staff();
    let mut tx = visit.app.db.write().await?;
    roster::lock(visit, &mut tx).await?;
    let key = db::api_keys::by_id(&mut tx, id).await?.ok_or(Error::NotFound)?;
    let before = Inventory::of(visit, &mut tx, CustomerId(key.made_by.id)).await?;
    db::api_keys::delete(&mut tx, id).await?;
    events::audit(visit, &mut tx, Entry::on(id, Action::KeyDeleted).detail(key.name)).await?;
    before.tell(visit, &mut tx, News::KeyRevoked).await?;
    visit.app.commit(tx).await
}
