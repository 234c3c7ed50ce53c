//! What Keycloak gave for a staff session. The session lasts for as long as Keycloak renews it.

use super::{providers, roster};
use crate::{
    config::SsoSettings,
    db::{self, Conn, Tx},
    domain::{CustomerId, ProviderFailure, Role, Roles, Seconds, Staff, Timestamp},
    outside::identity::{
        self, Trouble,
        openid::{self, OpenId, Tokens},
    },
    service::{
        Error, Result, Visit,
        access::ways_in::{self, Event, With},
        base::events::{self, Action, Entry},
    },
};
use anyhow::Context;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::time::Duration;
use url::Url;

/// Longer than a refresh can take.
const HOLD: Seconds = Seconds(15);

/// Stored, encrypted, so later releases must still read it.
#[derive(Serialize, Deserialize)]
pub(super) struct Grant {
    pub subject: String,
    pub id_token: String,
    pub refresh_token: Option<String>,
    pub end_session_endpoint: Option<Url>,
}

impl Grant {
    fn open(visit: &Visit, sealed: &[u8]) -> Result<Self> {
        Ok(visit.app.keys.open("sso", sealed).context("an SSO grant cannot be decrypted")?)
    }

    pub(super) async fn save(
        &self,
        visit: &Visit,
        tx: &mut Tx,
        session: &str,
        expires_at: Timestamp,
    ) -> Result<()> {
        Ok(db::sso_grants::save(tx, session, &visit.app.keys.seal("sso", self)?, expires_at).await?)
    }
}

pub(super) fn settings(visit: &Visit) -> Result<&SsoSettings> {
    Ok(visit.app.settings.staff.sso.as_ref().ok_or(ProviderFailure::Off)?)
}

pub(super) async fn discover<'a>(visit: &'a Visit, settings: &'a SsoSettings) -> Result<OpenId<'a>, Trouble> {
    OpenId::discover(visit.app.providers.errand(visit.now()), &settings.provider).await
}

/// The role that an access token gives, and when that must be asked again.
pub(super) async fn judge(
    keycloak: &OpenId<'_>,
    settings: &SsoSettings,
    tokens: &Tokens,
    subject: &str,
) -> Result<(Role, Timestamp), Trouble> {
    let claims = keycloak.access_claims(tokens, subject).await?;
    let texts = |list: &Value| {
        Some(list.as_array()?.iter().filter_map(|item| item.as_str().map(str::to_owned)).collect::<Vec<_>>())
    };
    let (roles, groups) =
        (texts(&claims["realm_access"]["roles"]).unwrap_or_default(), texts(&claims["groups"]));
    let role = settings.site.role(&roles, groups.as_deref());
    let role = role.map_err(|failure| {
        Trouble::refused(failure, format!("{subject} has the roles {roles:?} and the groups {groups:?}"))
    })?;
    Ok((role, Timestamp(openid::time(&claims, "exp").unwrap_or_default())))
}

/// Returns once the session's access token is current. Parallel requests wait for one refresh, since a refresh token may work only once.
pub(in crate::service) async fn keep_fresh(visit: &Visit, session: &str, staff: CustomerId) -> Result<()> {
    let started = tokio::time::Instant::now();
    while started.elapsed() < identity::PATIENCE {
        let grant = db::sso_grants::of_session(&mut *visit.app.db.read().await?, session).await?;
        if visit.now() < grant.ok_or(Error::NotSignedIn)?.1 {
            return Ok(());
        }
        let mut tx = visit.app.db.write().await?;
        let held = db::sso_grants::hold(&mut tx, session, visit.now(), visit.now() + HOLD).await?;
        visit.app.commit(tx).await?;
        if let Some(sealed) = held {
            // On a task of its own, or a closed tab would lose the new refresh token.
            let (visit, session) = (visit.clone(), session.to_owned());
            let refreshing =
                tokio::spawn(
                    async move { refresh(&visit, &session, staff, Grant::open(&visit, &sealed)?).await },
                );
            return tokio::time::timeout_at(
                started + identity::PATIENCE + Duration::from_secs(1),
                refreshing,
            )
            .await
            .map_err(|_| Error::ProviderAway)?
            .context("a refresh")?;
        }
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
    Err(Error::ProviderAway)
}

async fn ask_again(
    visit: &Visit,
    settings: &SsoSettings,
    grant: &mut Grant,
) -> Result<(Role, Timestamp), Trouble> {
    let token = grant
        .refresh_token
        .as_ref()
        .ok_or_else(|| Trouble::refused(ProviderFailure::RefreshFailed, "it gave no refresh token"))?;
    let keycloak = discover(visit, settings).await?;
    let tokens = keycloak.refresh(token).await?;
    grant.refresh_token = tokens.refresh.clone().or(grant.refresh_token.take());
    grant.id_token = tokens.id.clone().unwrap_or(std::mem::take(&mut grant.id_token));
    judge(&keycloak, settings, &tokens, &grant.subject).await
}

/// Their API keys and other sessions must not outlast Keycloak's refusal of the person.
pub(super) async fn apply_refusal(
    visit: &Visit,
    tx: &mut Tx,
    staff: &Staff,
    trouble: &Trouble,
) -> Result<()> {
    use ProviderFailure::{NoGroupsClaim, NoMatchingGroup, UnknownRole};
    if trouble.is_about_person || matches!(trouble.failure, NoGroupsClaim | NoMatchingGroup | UnknownRole) {
        roster::change(visit, tx, staff, Some(Roles::default()), Vec::new()).await?;
        ways_in::apply(visit, tx, staff.id(), Event::SsoRefusal, With::default()).await?;
    }
    Ok(())
}

async fn refresh(visit: &Visit, session: &str, id: CustomerId, mut grant: Grant) -> Result<()> {
    let answer = ask_again(visit, settings(visit)?, &mut grant).await;
    if let Err(trouble) = &answer {
        tracing::warn!(
            failure = trouble.failure.name(),
            "an SSO session could not be refreshed: {}",
            trouble.cause
        );
    }
    let mut tx = visit.app.db.write().await?;
    roster::lock(visit, &mut tx).await?;
    let staff = db::staff::by_id(&mut tx, id).await?.ok_or(Error::NotSignedIn)?;
    let outcome = match answer {
        Ok((role, expires_at)) => {
            roster::change(visit, &mut tx, &staff, Some(Roles::from_iter([role])), Vec::new()).await?;
            grant.save(visit, &mut tx, session, expires_at).await
        }
        // Only a definite refusal signs out.
        Err(trouble) if trouble.is_outage => {
            grant.save(visit, &mut tx, session, visit.now()).await.and(Err(Error::ProviderAway))
        }
        Err(trouble) => {
            apply_refusal(visit, &mut tx, &staff, &trouble).await?;
            db::sessions::delete(&mut tx, visit.store().id, id, session).await?;
            let entry = Entry::about(id, Action::StaffSessionsEnded)
                .detail(format!("sso: {}", trouble.failure.name()));
            events::audit(visit, &mut tx, entry).await.and(Err(ProviderFailure::RefreshFailed.into()))
        }
    };
    visit.app.commit(tx).await.and(outcome)
}

/// Where the browser goes to end Keycloak's own session. It must be read before ours ends.
pub(in crate::service) async fn logout_url(
    visit: &Visit,
    conn: &mut Conn,
    session: &str,
) -> Result<Option<Url>> {
    let (Some((sealed, _)), Ok(settings)) =
        (db::sso_grants::of_session(conn, session).await?, settings(visit))
    else {
        return Ok(None);
    };
    let grant = Grant::open(visit, &sealed)?;
    Ok(grant.end_session_endpoint.map(|mut url| {
        url.query_pairs_mut()
            .append_pair("client_id", &settings.provider.client.id)
            .append_pair("id_token_hint", &grant.id_token)
            .append_pair("post_logout_redirect_uri", &visit.store().link(providers::LOGIN_PATH));
        url
    }))
}

/// For an API key of theirs. Keycloak can be asked only while they have a session, and its outage must not stop a shop.
pub(in crate::service) async fn ask_about(visit: &Visit, staff: CustomerId) -> Result<()> {
    let session =
        db::sso_grants::newest_session(&mut *visit.app.db.read().await?, staff, visit.now()).await?;
    let Some(session) = session else { return Ok(()) };
    match keep_fresh(visit, &session, staff).await {
        Err(Error::ProviderAway | Error::Provider(_) | Error::NotSignedIn) => Ok(()),
        other => other,
    }
}
