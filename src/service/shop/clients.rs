use super::{fault, keys};
use crate::{
    crypto::{self, random},
    db,
    domain::{
        Name,
        oidc::{Client, Fault},
    },
    service::{
        Error, Result, Visit,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};
use secrecy::{ExposeSecret, SecretString};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Confidential,
    /// For a plug-in that cannot send a challenge.
    ConfidentialWithoutPkce,
    /// An app or a script, which can keep no secret.
    Public,
}

pub struct NewClient {
    pub name: Name,
    pub kind: Kind,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
}

/// Returns its id, and its secret this once.
pub async fn add(permit: &Permit<may::Keys>, new: NewClient) -> Result<(String, Option<SecretString>)> {
    // So that the client's first request need not wait for them.
    keys::published(permit.visit()).await?;
    let secret = (new.kind != Kind::Public).then(random::token);
    let client = Client {
        id: random::id(),
        name: new.name.as_str().to_owned(),
        secret_digest: secret
            .as_ref()
            .map(|secret| permit.visit().digest("client", secret.expose_secret()).0),
        redirect_uris: new.redirect_uris,
        logout_uris: new.logout_uris,
        needs_pkce: new.kind != Kind::ConfidentialWithoutPkce,
    };
    let mut tx = permit.visit().app.db.write().await?;
    db::oidc_clients::insert(&mut tx, permit.visit().store().id, &client, permit.visit().now()).await?;
    events::audit(permit.visit(), &mut tx, Entry::new(Action::ClientCreated).detail(client.name)).await?;
    permit.visit().app.commit(tx).await.map(|()| (client.id, secret))
}

pub async fn list(permit: &Permit<may::Keys>) -> Result<Vec<Client>> {
    Ok(db::oidc_clients::all(&mut *permit.visit().app.db.read().await?, permit.visit().store().id).await?)
}

/// Its codes and tokens go with it.
pub async fn remove(permit: &Permit<may::Keys>, id: &str) -> Result<()> {
    let mut tx = permit.visit().app.db.write().await?;
    let name =
        db::oidc_clients::delete(&mut tx, permit.visit().store().id, id).await?.ok_or(Error::NotFound)?;
    events::audit(permit.visit(), &mut tx, Entry::new(Action::ClientDeleted).detail(name)).await?;
    permit.visit().app.commit(tx).await
}

pub(super) async fn find(visit: &Visit, id: &str) -> Result<Option<Client>> {
    let all = db::oidc_clients::all(&mut *visit.app.db.read().await?, visit.store().id).await?;
    Ok(all.into_iter().find(|client| client.id == id))
}

/// A client that has shown its secret, or a public one that has named itself.
pub struct Authenticated(pub(super) Client);

pub async fn authenticate(visit: &Visit, id: &str, secret: Option<&str>) -> Result<Authenticated> {
    let is_theirs = |client: &Client| match (&client.secret_digest, secret) {
        (Some(digest), Some(secret)) => crypto::same(digest, &visit.digest("client", secret).0),
        (digest, secret) => digest.is_none() && secret.is_none(),
    };
    let client = find(visit, id).await?.filter(is_theirs);
    client.map(Authenticated).ok_or_else(|| {
        fault(Fault::InvalidClient, "the client is unknown at this store, or its secret is wrong")
    })
}
