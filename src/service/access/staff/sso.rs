//! Staff signing in through Keycloak.

use super::{
    providers::Outsider,
    roster,
    sso_grant::{Grant, apply_refusal, discover, judge, settings},
};
use crate::{
    config::SsoSettings,
    db,
    domain::{Fields, Identity, Provider, Roles},
    outside::identity::openid,
    service::{
        Result, Visit,
        access::{
            departure::{self, Departure},
            owed::Shown,
            sessions::{self, Opened},
            sign_in_limits,
        },
    },
};
use url::Url;

pub const CALLBACK: &str = "/admin/sso/callback";

/// Keycloak's page to send the browser to.
pub async fn depart(visit: &Visit, departure: &Departure) -> Result<Url> {
    Ok(discover(visit, settings(visit)?)
        .await?
        .authorize_url(&departure.callback_url(visit)?, &departure.secrets))
}

pub async fn come_back(visit: &Visit, departure: &Departure, answer: &Fields) -> Result<Opened> {
    let (visit, settings) = (&visit.among_staff(), settings(visit)?);
    departure.spend(visit).await?;
    sign_in_limits::record_trip(visit, "sso", sign_in(visit, settings, departure, answer).await).await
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
            roster::lock(visit, &mut tx).await?;
            if let Some(known) = db::staff::by_subject(&mut tx, Provider::Sso, &subject).await? {
                apply_refusal(visit, &mut tx, &known, &trouble).await?;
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
    let asked_at = person.asked_at.unwrap_or_else(|| {
        // These accounts have no other way to give fresh proof.
        tracing::warn!("the SSO provider's ID token has no auth_time, so each sign-in counts as fresh proof");
        visit.now().0
    });
    let opened = sessions::open(visit, &mut tx, staff.id(), Shown::asked_at(visit, Some(asked_at))).await?;
    let grant = Grant {
        subject: person.subject,
        id_token: tokens.id.unwrap_or_default(),
        refresh_token: tokens.refresh,
        end_session_endpoint: keycloak.end_session_endpoint().cloned(),
    };
    grant.save(visit, &mut tx, opened.signed_in.session_id(), expires_at).await?;
    visit.app.commit(tx).await.map(|()| opened)
}
