//! Customers signing in through Google, Facebook or an OpenID provider.

mod join;
pub mod links;

pub use join::{Claim, confirm, request_code};

use super::{
    departure::{self, Departure},
    owed::Shown,
    sessions::{self, Opened, SignedIn},
    sign_in_limits,
};
use crate::{
    db,
    domain::{Email, Fields, Protocol, ProviderFailure, Social, SocialProvider},
    outside::identity::{
        Person, facebook,
        openid::{self, OpenId},
    },
    service::{
        Result, Visit,
        base::{account, hook},
    },
};
use url::Url;

pub enum Return {
    SignedIn(Box<Opened>),
    Linked,
    /// Nobody vouches for an address, so a mailed code must prove one. The provider's is only a suggestion.
    NeedsAddress(Claim, Option<Email>),
}

fn provider(visit: &Visit, kind: Social) -> Result<&SocialProvider> {
    Ok(visit.store().social_provider(kind).ok_or(ProviderFailure::Off)?)
}

/// The provider's page to send the browser to.
pub async fn depart(visit: &Visit, kind: Social, departure: &Departure) -> Result<Url> {
    let (callback, errand) = (departure.callback_url(visit)?, visit.app.providers.errand(visit.now()));
    Ok(match &provider(visit, kind)?.protocol {
        Protocol::OpenId(provider) => {
            OpenId::discover(errand, provider).await?.authorize_url(&callback, &departure.secrets)
        }
        Protocol::Facebook(app) => facebook::authorize_url(app, &callback, &departure.secrets)?,
    })
}

async fn ask_provider(visit: &Visit, kind: Social, departure: &Departure, answer: &Fields) -> Result<Person> {
    let (protocol, callback) = (&provider(visit, kind)?.protocol, departure.callback_url(visit)?);
    departure.spend(visit).await?;
    let (code, errand) = (departure::code(answer)?, visit.app.providers.errand(visit.now()));
    let provider = match protocol {
        Protocol::Facebook(app) => {
            return Ok(facebook::person(errand, app, &callback, &departure.secrets, code).await?);
        }
        Protocol::OpenId(provider) => OpenId::discover(errand, provider).await?,
    };
    provider.check_callback_issuer(answer.text("iss"))?;
    let (tokens, claims) = provider.exchange(&callback, &departure.secrets, code).await?;
    let mut person =
        Person { asked_at: openid::time(&claims, "auth_time"), ..provider.person(&tokens, &claims).await? };
    // A store can change its own provider, and the next one's subjects are other people.
    if kind == Social::Oidc {
        person.subject = format!("{} {}", provider.issuer(), person.subject);
    }
    Ok(person)
}

/// Google once checked any address, but answers only for those that it still hosts.
fn vouches(kind: Social, person: &Person, email: &Email) -> bool {
    person.email_verified
        && (kind != Social::Google || person.is_hosted || email.as_str().ends_with("@gmail.com"))
}

/// `visitor` is whoever is signed in at this browser.
pub async fn come_back(
    visit: &Visit,
    kind: Social,
    departure: &Departure,
    answer: &Fields,
    visitor: Option<&SignedIn>,
) -> Result<Return> {
    if let Some(session) = &departure.linking {
        let person = ask_provider(visit, kind, departure, answer).await?;
        let linker =
            visitor.filter(|visitor| visitor.session_id() == session).ok_or(ProviderFailure::WrongState)?;
        return links::link(visit, linker, kind, &person.subject).await.map(|()| Return::Linked);
    }
    sign_in_limits::record_trip(visit, kind.name(), sign_in(visit, kind, departure, answer).await).await
}

async fn sign_in(visit: &Visit, kind: Social, departure: &Departure, answer: &Fields) -> Result<Return> {
    let person = ask_provider(visit, kind, departure, answer).await?;
    let shown = Shown::asked_at(visit, person.asked_at);
    if let Some(opened) = sign_in_if_known(visit, kind, &person.subject, shown.clone()).await? {
        return Ok(Return::SignedIn(opened.into()));
    }
    let names = [&person.first_name, &person.last_name].map(|name| departure::name(name.as_deref()));
    let email = person.email.as_deref().and_then(|email| Email::parse(email).ok());
    let is_vouched_for = email.as_ref().is_some_and(|email| vouches(kind, &person, email));
    let mut claim = Claim::new(visit, kind, person.subject, names);
    match email {
        Some(email) if is_vouched_for => {
            claim.names =
                hook::new_customer(visit, &email, claim.names.each_ref().map(String::as_str), false).await?;
            join::by_vouched_address(visit, &claim, &email, shown)
                .await
                .map(|opened| Return::SignedIn(opened.into()))
        }
        email => Ok(Return::NeedsAddress(claim, email)),
    }
}

async fn sign_in_if_known(
    visit: &Visit,
    kind: Social,
    subject: &str,
    shown: Shown,
) -> Result<Option<Opened>> {
    let (store, mut conn) = (visit.store().id, visit.app.db.read().await?);
    let Some(id) = db::identities::owner(&mut conn, store, kind, subject).await? else { return Ok(None) };
    let Some(customer) = db::customers::by_id(&mut conn, store, id, visit.now()).await? else {
        return Ok(None);
    };
    drop(conn);
    let mut tx = visit.app.db.write().await?;
    account::lock(visit, &mut tx, &customer.email).await?;
    // The link may have been removed while this waited for the lock.
    if db::identities::owner(&mut tx, store, kind, subject).await? != Some(id) {
        return Ok(None);
    }
    sessions::open_and_commit(visit, tx, id, shown).await.map(Some)
}
