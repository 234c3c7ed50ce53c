//! API keys, for a shop's back end.

use super::{Permit, may};
use crate::{
    crypto::{Digest, random},
    db,
    domain::{ApiKey, Paged, Paging, Permission, Problem, Rights, Seconds, forms::NewApiKey},
    service::{
        Error, Result, Visit,
        events::{self, Action, Entry},
    },
};
use secrecy::{ExposeSecret, SecretString};

const PREFIX: &str = "lk_";
const TOUCH_INTERVAL: Seconds = Seconds::minutes(10);

pub fn is_key(text: &str) -> bool {
    text.starts_with(PREFIX)
}

fn digest(visit: &Visit, secret: &str) -> Digest {
    visit.app.keys.digest("api_key", &[secret])
}

pub(super) async fn find(visit: &Visit, secret: &str) -> Result<ApiKey> {
    let key = db::api_keys::by_digest(&mut *visit.app.db.read().await?, &digest(visit, secret)).await?;
    let key = key.ok_or(Error::NotSignedIn)?;
    if key.last_used_at.is_none_or(|at| at + TOUCH_INTERVAL < visit.now()) {
        let mut tx = visit.app.db.write().await?;
        db::api_keys::touch(&mut tx, key.id, visit.now()).await?;
        visit.app.commit(tx).await?;
    }
    Ok(key)
}

/// No key makes keys: those would outlive its revocation.
pub fn scopes_open_to(rights: &Rights) -> Vec<Permission> {
    Permission::ALL
        .iter()
        .copied()
        .filter(|scope| *scope != Permission::Keys && rights.allow(*scope))
        .collect()
}

pub async fn list(permit: &Permit<may::Keys>, paging: Paging) -> Result<Paged<ApiKey>> {
    Ok(paging.of_all(db::api_keys::all(&mut *permit.app.db.read().await?).await?, |key| key.id))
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
    let mut tx = permit.app.db.write().await?;
    let id = db::api_keys::insert(
        &mut tx,
        permit.staff_id()?,
        name.as_str(),
        &digest(permit, &secret),
        &scopes,
        permit.now(),
    )
    .await?;
    let entry = Entry::on(id, Action::KeyCreated).detail(format!("{} [{scopes}]", name.as_str()));
    events::audit(&permit.among_staff(), &mut tx, entry).await?;
    permit.app.commit(tx).await.map(|()| (id, secret.into()))
}

pub async fn revoke(permit: &Permit<may::Keys>, id: i64) -> Result<()> {
    let mut tx = permit.app.db.write().await?;
    let name = db::api_keys::delete(&mut tx, id).await?.ok_or(Error::NotFound)?;
    events::audit(&permit.among_staff(), &mut tx, Entry::on(id, Action::KeyDeleted).detail(name)).await?;
    permit.app.commit(tx).await
}
