pub use crate::domain::client::Kind;

use super::{fault, keys, trouble};
use crate::{
    crypto::{self, random},
    db::{self, Conn, Tx},
    domain::{
        Name,
        client::{Client, Setup, Trouble},
        oidc::Fault,
    },
    service::{
        Error, Result, Visit,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};
use secrecy::{ExposeSecret, SecretString};

/// A plain client.
pub struct NewClient {
    pub name: Name,
    pub kind: Kind,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
}

/// Returns its id, and its secret this once.
pub async fn add(permit: &Permit<may::Keys>, new: NewClient) -> Result<(String, Option<SecretString>)> {
    let NewClient { name, kind, redirect_uris, logout_uris } = new;
    let setup =
        Setup { name, kind, redirect_uris, logout_uris, platform: None, backchannel_logout_uri: None };
    connect(permit, setup).await
}

/// The same for any client.
pub(crate) async fn connect(
    permit: &Permit<may::Keys>,
    setup: Setup,
) -> Result<(String, Option<SecretString>)> {
    let (visit, id) = (permit.visit(), random::id());
    // So that the client's first request need not wait for them.
    keys::published(visit).await?;
    let mut tx = begin_change(permit).await?;
    db::oidc_clients::save(&mut tx, visit.store().id, &id, &setup, visit.now()).await?;
    let secret = match setup.kind {
        Kind::Public => None,
        _ => Some(new_secret(visit, &mut tx, &id).await?),
    };
    events::audit(visit, &mut tx, Entry::new(Action::ClientCreated).detail(setup.name.as_str())).await?;
    visit.app.commit(tx).await.map(|()| (id, secret))
}

/// Its platform stays, since that decides what it knows its customers by. So does whether it has a secret.
pub(crate) async fn change(permit: &Permit<may::Keys>, id: &str, setup: Setup) -> Result<()> {
    let (visit, mut tx) = (permit.visit(), begin_change(permit).await?);
    let is_of_the_kind = |client: &Client| {
        client.platform == setup.platform && client.is_public() == (setup.kind == Kind::Public)
    };
    find_in(visit, &mut tx, id).await?.filter(is_of_the_kind).ok_or(Error::NotFound)?;
    db::oidc_clients::save(&mut tx, visit.store().id, id, &setup, visit.now()).await?;
    events::audit(visit, &mut tx, Entry::new(Action::ClientUpdated).detail(setup.name.as_str())).await?;
    visit.app.commit(tx).await
}

/// The old one stops working at once.
pub(crate) async fn replace_secret(permit: &Permit<may::Keys>, id: &str) -> Result<SecretString> {
    let (visit, mut tx) = (permit.visit(), begin_change(permit).await?);
    let client =
        find_in(visit, &mut tx, id).await?.filter(|client| !client.is_public()).ok_or(Error::NotFound)?;
    let secret = new_secret(visit, &mut tx, id).await?;
    events::audit(visit, &mut tx, Entry::new(Action::ClientSecretReplaced).detail(client.name)).await?;
    visit.app.commit(tx).await.map(|()| secret)
}

/// Whoever sets up a client decides where customers' tokens go, so that takes fresh proof.
async fn begin_change(permit: &Permit<may::Keys>) -> Result<Tx> {
    permit.require_proof()?;
    let mut tx = permit.visit().app.db.write().await?;
    tx.lock(&permit.visit().digest("clients", "")).await?;
    permit.check_still_signed_in(&mut tx).await.map(|()| tx)
}

async fn new_secret(visit: &Visit, tx: &mut Tx, id: &str) -> Result<SecretString> {
    let secret = random::token();
    let digest = visit.digest("client", secret.expose_secret());
    db::oidc_clients::set_secret(tx, visit.store().id, id, &digest.0).await?;
    Ok(secret)
}

pub async fn list(permit: &Permit<may::Keys>) -> Result<Vec<Client>> {
    all(permit.visit()).await
}

pub(crate) async fn get(permit: &Permit<may::Keys>, id: &str) -> Result<Client> {
    find(permit.visit(), id).await?.ok_or(Error::NotFound)
}

/// Its codes and tokens go with it.
pub async fn remove(permit: &Permit<may::Keys>, id: &str) -> Result<()> {
    let (visit, mut tx) = (permit.visit(), permit.visit().app.db.write().await?);
    tx.lock(&visit.digest("clients", "")).await?;
    let name = db::oidc_clients::delete(&mut tx, visit.store().id, id).await?.ok_or(Error::NotFound)?;
    events::audit(visit, &mut tx, Entry::new(Action::ClientDeleted).detail(name)).await?;
    visit.app.commit(tx).await
}

pub(in crate::service) async fn all(visit: &Visit) -> Result<Vec<Client>> {
    Ok(db::oidc_clients::all(&mut *visit.app.db.read().await?, visit.store().id).await?)
}

pub(super) async fn find(visit: &Visit, id: &str) -> Result<Option<Client>> {
    find_in(visit, &mut *visit.app.db.read().await?, id).await
}

async fn find_in(visit: &Visit, conn: &mut Conn, id: &str) -> Result<Option<Client>> {
    Ok(db::oidc_clients::all(conn, visit.store().id).await?.into_iter().find(|client| client.id == id))
}

/// A client that has shown its secret, or a public one that has named itself.
pub struct Authenticated(pub(super) Client);

pub async fn authenticate(visit: &Visit, id: &str, secret: Option<&str>) -> Result<Authenticated> {
    let refused =
        || fault(Fault::InvalidClient, "the client is unknown at this store, or its secret is wrong");
    let client = find(visit, id).await?.ok_or_else(refused)?;
    let is_theirs = match (&client.secret_digest, secret) {
        (Some(digest), Some(secret)) => crypto::same(digest, &visit.digest("client", secret).0),
        (digest, secret) => digest.is_none() && secret.is_none(),
    };
    if !is_theirs {
        trouble::note(visit, &client, Trouble::WrongSecret, "").await?;
        return Err(refused());
    }
    Ok(Authenticated(client))
}
