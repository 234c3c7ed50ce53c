//! The two ends of a trip to an identity provider, for customers and for staff.

use crate::{
    crypto,
    domain::{Fields, Notice, Panel, ProviderFailure, RedirectTarget, Social},
    service::{
        App, Error, Result,
        access::{
            departure::Departure,
            proof,
            sessions::{self, Opened, optional},
            social::{self, Return},
            staff::sso,
        },
    },
    web::{Caller, Door, Failure, Flow, Section, Side, landing, paths},
};
use axum::{
    Router,
    extract::{Path, RawQuery, rejection::PathRejection},
    response::Redirect,
    routing::get,
};
use std::sync::Arc;

pub const SSO_LOGIN: &str = paths::SSO_LOGIN;

pub fn routes() -> Router<Arc<App>> {
    Router::new()
        .route("/login/social/{provider}", get(depart))
        .route("/login/social/{provider}/callback", get(come_back))
        .route(SSO_LOGIN, get(depart_for_sso))
        .route(sso::CALLBACK, get(come_back_from_sso))
}

type Named = std::result::Result<Path<String>, PathRejection>;
type Answer = std::result::Result<Redirect, Failure>;

fn provider(name: Named) -> std::result::Result<Social, Failure> {
    name.ok().and_then(|name| Social::named(&name)).ok_or(Failure::NotFound)
}

fn fields(RawQuery(query): RawQuery) -> Fields {
    Fields::from_urlencoded(query.unwrap_or_default().as_bytes())
}

fn departure(caller: &Caller, callback: String, query: &Fields) -> Departure {
    Departure::new(
        caller,
        callback,
        paths::redirect_target(caller, query).map(|target| target.as_str().to_owned()),
    )
}

fn wanted(caller: &Caller, departure: &Departure) -> Option<RedirectTarget> {
    caller.store().redirect_target(departure.redirect_to.as_ref()?)
}

/// One of our pages, in the language that the visitor left in and with their `redirect_to`.
fn page(caller: &Caller, departure: Option<&Departure>, path: &str, notice: Option<Notice>) -> String {
    let target = departure.and_then(|departure| wanted(caller, departure));
    format!(
        "{}{}",
        departure.map_or("", |departure| &departure.prefix),
        paths::url(path, notice, target.as_ref())
    )
}

/// A provider's failure is explained on the page that offers another try.
fn conclude(caller: &Caller, departure: Option<&Departure>, start: &str, outcome: Result<String>) -> Answer {
    let location = match outcome {
        Err(Error::Provider(failure)) => paths::with_parameter(
            &page(caller, departure, start, None),
            &format!("failure={}", failure.name()),
        ),
        other => other?,
    };
    Ok(Redirect::to(&location))
}

fn starting_page(departure: Option<&Departure>) -> &'static str {
    if departure.is_some_and(|departure| departure.linking.is_some()) {
        Section::Password.path()
    } else {
        Panel::Login.path()
    }
}

async fn depart(caller: Caller, name: Named, query: RawQuery) -> Answer {
    let (kind, query) = (provider(name)?, fields(query));
    let mut departure = departure(&caller, kind.callback_path(), &query);
    if let Some(nonce) = query.text("link") {
        let own = caller.signed_in().await?;
        // Only the profile page knows it, so no other site can start a link.
        if !crypto::same(nonce, &sessions::link_nonce(&caller, &own)) {
            return Err(Failure::CrossSite);
        }
        if !own.is_fresh(&caller) {
            proof::prepare(&caller, &own).await?;
            let page = paths::url(Section::Password.path(), Some(Notice::ProveAgain), None);
            return Ok(Redirect::to(&caller.path(&format!("{page}&link={}", kind.name()))));
        }
        departure.linking = Some(own.session_id().to_owned());
    }
    let outcome = social::depart(&caller, kind, &departure)
        .await
        .and_then(|url| caller.keep_departure(&departure).map(|()| url.into()));
    conclude(&caller, Some(&departure), starting_page(Some(&departure)), outcome)
}

async fn enter(
    caller: &Caller,
    door: Door,
    departure: &Departure,
    outcome: Result<Opened>,
) -> Result<String> {
    Ok(door.enter(caller, outcome, wanted(caller, departure)).await?.location)
}

/// An answer without its trip. Someone who is signed in has most likely pressed Back.
async fn back_again(caller: &Caller, answer: &Fields) -> Result<String> {
    if let Some(location) = caller.arrival(answer) {
        return Ok(location);
    }
    let own = optional(caller.account_by_cookie().await)?.filter(|own| Side::of(own) == caller.side);
    Ok(landing(caller, &own.ok_or(ProviderFailure::WrongState)?, None))
}

async fn come_back(caller: Caller, name: Named, query: RawQuery) -> Answer {
    let (kind, answer) = (provider(name)?, fields(query));
    let departure = caller.take_departure(&kind.callback_path(), &answer);
    let caller = caller.with_prefix_of(departure.as_ref());
    let outcome = async {
        let Some(departure) = &departure else { return back_again(&caller, &answer).await };
        let visitor = if departure.linking.is_some() { optional(caller.signed_in().await)? } else { None };
        let location = match social::come_back(&caller, kind, departure, &answer, visitor.as_ref()).await {
            Err(error) => enter(&caller, Door::Customers, departure, Err(error)).await?,
            Ok(Return::SignedIn(opened)) => enter(&caller, Door::Customers, departure, Ok(*opened)).await?,
            Ok(Return::Linked) => {
                page(&caller, Some(departure), Section::Password.path(), Some(Notice::ProviderLinked))
            }
            Ok(Return::NeedsAddress(claim, email)) => {
                let flow = match email {
                    Some(email) => Flow {
                        claim: Some(social::request_code(&caller, claim, &email).await?),
                        ..Flow::of(&email)
                    },
                    None => Flow { claim: Some(claim), ..Flow::default() },
                };
                caller.set_flow(&flow)?;
                page(&caller, Some(departure), Panel::ProveAddress.path(), None)
            }
        };
        // Facebook appends `#_=_`, which a browser carries through every redirect that has no fragment of its own.
        let location =
            if kind == Social::Facebook && !location.contains('#') { location + "#" } else { location };
        caller.keep_arrival(departure, &location).map(|()| location)
    };
    conclude(&caller, departure.as_ref(), starting_page(departure.as_ref()), outcome.await)
}

async fn depart_for_sso(caller: Caller, query: RawQuery) -> Answer {
    let query = fields(query);
    let departure = departure(&caller, sso::CALLBACK.to_owned(), &query);
    let outcome = sso::depart(&caller, &departure).await.and_then(|mut url| {
        if query.text("prompt") == Some("login") {
            url.query_pairs_mut().append_pair("prompt", "login").append_pair("max_age", "0");
        }
        caller.keep_departure(&departure).map(|()| url.into())
    });
    conclude(&caller, Some(&departure), paths::STAFF_LOGIN, outcome)
}

async fn come_back_from_sso(caller: Caller, query: RawQuery) -> Answer {
    let answer = fields(query);
    let departure = caller.take_departure(sso::CALLBACK, &answer);
    let caller = caller.with_prefix_of(departure.as_ref());
    let outcome = async {
        caller.app.settings.staff.sso.as_ref().ok_or(ProviderFailure::Off)?;
        let Some(departure) = &departure else { return back_again(&caller, &answer).await };
        let opened = sso::come_back(&caller, departure, &answer).await;
        let location = enter(&caller, Door::Staff, departure, opened).await?;
        caller.keep_arrival(departure, &location).map(|()| location)
    };
    conclude(&caller, departure.as_ref(), paths::STAFF_LOGIN, outcome.await)
}
