//! Staff signing in through Keycloak. Their session lasts for as long as Keycloak renews its tokens.

use super::{members, providers::Outsider, sign_in};
use crate::{
    config::SsoSettings,
    db::{self, Conn, Tx},
    domain::{
        CustomerId, Fields, Identity, Provider, ProviderFailure, Role, Roles, Seconds, Staff, Timestamp,
    },
    outside::identity::{
        self, Trouble,
        openid::{self, OpenId, Tokens},
    },
    service::{
        Error, Result, Visit,
        departure::{self, Departure},
        events::{self, Action, Entry},
        limits::{self, Counter, Limit},
        sessions::{self, Opened},
    },
};
use anyhow::Context;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::time::Duration;
use url::Url;

pub const CALLBACK: &str = "/admin/sso/callback";
/// Longer than a refresh can take.
const HOLD: Seconds = Seconds(15);

/// Stored, encrypted, so later releases must still read it.
#[derive(Serialize, Deserialize)]
struct Grant {
    subject: String,
    id_token: String,
    refresh_token: Option<String>,
    end_session_endpoint: Option<Url>,
}

impl Grant {
    fn open(visit: &Visit, sealed: &[u8]) -> Result<Self> {
        Ok(visit.app.keys.open("sso", sealed).context("an SSO grant cannot be decrypted")?)
    }

    async fn save(&self, visit: &Visit, tx: &mut Tx, session: &str, expires_at: Timestamp) -> Result<()> {
        Ok(db::sso_grants::save(tx, session, &visit.app.keys.seal("sso", self)?, expires_at).await?)
    }
}

fn settings(visit: &Visit) -> Result<&SsoSettings> {
    Ok(visit.app.settings.staff.sso.as_ref().ok_or(ProviderFailure::Off)?)
}

async fn discover<'a>(visit: &'a Visit, settings: &'a SsoSettings) -> Result<OpenId<'a>, Trouble> {
    OpenId::discover(visit.app.providers.errand(visit.now()), &settings.provider).await
}

/// The role that an access token gives, and when that must be asked again.
async fn judge(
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

/// Keycloak's page to send the browser to.
pub async fn depart(visit: &Visit, departure: &Departure) -> Result<Url> {
    Ok(discover(visit, settings(visit)?)
        .await?
        .authorize_url(&departure.callback_url(visit)?, &departure.secrets))
}

pub async fn come_back(visit: &Visit, departure: &Departure, answer: &Fields) -> Result<Opened> {
    let (visit, settings) = (&visit.among_staff(), settings(visit)?);
    departure.spend(visit).await?;
    let outcome = sign_in(visit, settings, departure, answer).await;
    if let Err(Error::Provider(failure)) = &outcome {
        // Anyone can cause these, so one address gets only so many into the log.
        let logged = Counter::new(visit, Limit::SignIn, &format!("sso {}", limits::network(visit.address)));
        if logged.spend().await.is_err() {
            return outcome;
        }
        let mut tx = visit.app.db.write().await?;
        events::audit(
            visit,
            &mut tx,
            Entry::new(Action::StaffSignInFailed).detail(format!("sso: {}", failure.name())),
        )
        .await?;
        visit.app.commit(tx).await?;
    }
    outcome
}

async fn sign_in(
    visit: &Visit,
    settings: &SsoSettings,
    departure: &Departure,
    answer: &Fields,
) -> Result<Opened> {
    let (code, keycloak) = (departure::code(answer)?, discover(visit, settings).await?);
    keycloak.check_callback_issuer(answer.text("iss"))?;
    let (tokens, claims) =
        keycloak.exchange(&departure.callback_url(visit)?, &departure.secrets, code).await?;
    let person = openid::person(&claims);
    let subject = format!("{} {}", keycloak.issuer(), person.subject);
    let (role, expires_at) = match judge(&keycloak, settings, &tokens, &person.subject).await {
        Ok(judged) => judged,
        Err(trouble) => {
            let mut tx = visit.app.db.write().await?;
            members::lock(visit, &mut tx).await?;
            if let Some(known) = db::staff::by_subject(&mut tx, Provider::Sso, &subject).await? {
                withdraw_role(visit, &mut tx, &known, &trouble).await?;
            }
            return visit.app.commit(tx).await.and(Err(trouble.into()));
        }
    };

    let name =
        departure::name(person.username.as_deref().or(person.email.as_deref()).or(Some(&person.subject)));
    let [first_name, last_name] =
        [&person.first_name, &person.last_name].map(|part| departure::name(part.as_deref()));
    let first_name = if first_name.is_empty() && last_name.is_empty() { name.clone() } else { first_name };
    let outsider = Outsider {
        provider: Provider::Sso,
        subject: &subject,
        name: &name,
        identity: Identity { username: None, first_name, last_name },
        roles: Roles::from_iter([role]),
        stamp: settings.provider.issuer.clone(),
    };
    let mut tx = visit.app.db.write().await?;
    let staff = outsider.admit(visit, &mut tx).await?;
    let opened = sessions::open(visit, &mut tx, staff.id(), None).await?;
    let grant = Grant {
        subject: person.subject,
        id_token: tokens.id.unwrap_or_default(),
        refresh_token: tokens.refresh,
        end_session_endpoint: keycloak.end_session_endpoint().cloned(),
    };
    grant.save(visit, &mut tx, opened.signed_in.session_id(), expires_at).await?;
    visit.app.commit(tx).await.map(|()| opened)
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

/// Their API keys and other sessions must not keep a role that Keycloak has taken away.
async fn withdraw_role(visit: &Visit, tx: &mut Tx, staff: &Staff, trouble: &Trouble) -> Result<()> {
    use ProviderFailure::{NoGroupsClaim, NoMatchingGroup, UnknownRole};
    if matches!(trouble.failure, NoGroupsClaim | NoMatchingGroup | UnknownRole) {
        members::change(visit, tx, staff, Some(Roles::default()), Vec::new()).await?;
        members::shut_out(visit, tx, staff.id()).await?;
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
    members::lock(visit, &mut tx).await?;
    let staff = db::staff::by_id(&mut tx, id).await?.ok_or(Error::NotSignedIn)?;
    let outcome = match answer {
        Ok((role, expires_at)) => {
            members::change(visit, &mut tx, &staff, Some(Roles::from_iter([role])), Vec::new()).await?;
            grant.save(visit, &mut tx, session, expires_at).await
        }
        // Only a definite refusal signs out.
        Err(trouble) if trouble.is_outage => {
            grant.save(visit, &mut tx, session, visit.now()).await.and(Err(Error::ProviderAway))
        }
        Err(trouble) => {
            withdraw_role(visit, &mut tx, &staff, &trouble).await?;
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
            .append_pair("post_logout_redirect_uri", &visit.store().link(sign_in::PATH));
        url
    }))
}
