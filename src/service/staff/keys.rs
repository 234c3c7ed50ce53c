//! API keys, for a shop's back end.

pub use crate::service::access::staff::api_keys::is_key;

use crate::{
    crypto::random,
    db,
    domain::{ApiKey, Paged, Paging, Permission, Problem, Rights, forms::NewApiKey},
    service::{
        Error, Result,
        access::{
            authority::{Permit, may},
            staff::api_keys::{PREFIX, digest},
        },
        base::events::{self, Action, Entry},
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
pub async fn create(
    permit: &Permit<may::Keys>,
    NewApiKey { name, scopes }: NewApiKey,
) -> Result<(i64, SecretString)> {
    let open = scopes_open_to(permit.rights());
    if !scopes.iter().all(|scope| open.contains(scope)) {
        return Err(Error::field("scopes", Problem::BeyondOwnRights));
    }
    let scopes: Vec<_> =
        open.iter().filter(|scope| scopes.contains(scope)).map(|scope| scope.name()).collect();
    let (scopes, secret) = (scopes.join(","), format!("{PREFIX}{}", random::token().expose_secret()));
    let mut tx = permit.visit().app.db.write().await?;
    let id = db::api_keys::insert(
        &mut tx,
        permit.staff_id()?,
        name.as_str(),
        &digest(permit.visit(), &secret),
        &scopes,
        permit.visit().now(),
    )
    .await?;
    let entry = Entry::on(id, Action::KeyCreated).detail(format!("{} [{scopes}]", name.as_str()));
    events::audit(&permit.visit().among_staff(), &mut tx, entry).await?;
    permit.visit().app.commit(tx).await.map(|()| (id, secret.into()))
}

pub async fn revoke(permit: &Permit<may::Keys>, id: i64) -> Result<()> {
    let mut tx = permit.visit().app.db.write().await?;
    let name = db::api_keys::delete(&mut tx, id).await?.ok_or(Error::NotFound)?;
    events::audit(&permit.visit().among_staff(), &mut tx, Entry::on(id, Action::KeyDeleted).detail(name))
        .await?;
    permit.visit().app.commit(tx).await
}
