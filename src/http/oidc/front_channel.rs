//! Where a client sends the visitor's browser.

use super::{invalid, parameters};
use crate::{
    domain::{Notice, Panel, negotiate_language, oidc::Parameters},
    service::{
        access::sessions::{self, SignedIn},
        shop::{
            authorize::{self, Outcome},
            errand::Errand,
            logout::{self, Logout},
        },
    },
    web::{Caller, Failure, Side, paths},
};
use axum::{body::Bytes, http::Uri, response::Redirect};

type Answer = Result<Redirect, Failure>;

/// A staff member is nobody to a client.
async fn customer(caller: &Caller) -> Result<Option<SignedIn>, Failure> {
    Ok(sessions::optional(caller.customer_by_cookie().await)?)
}

fn read(caller: Caller, uri: &Uri) -> Result<(Caller, Parameters), Failure> {
    let parameters = parameters(uri.query().unwrap_or_default().as_bytes())?;
    let wanted = parameters.get("ui_locales").unwrap_or_default().replace(' ', ",");
    let language = negotiate_language(&wanted, &caller.store().languages).unwrap_or_default();
    let visit = crate::service::Visit::clone(&caller).with_prefix(language);
    Ok((caller.with_visit(visit), parameters))
}

/// A browser leaves our cookie out of another site's POST, and sends it with the GET that follows.
pub async fn again_by_get(caller: Caller, uri: Uri, body: Bytes) -> Redirect {
    let query = url::form_urlencoded::Serializer::new(String::new())
        .extend_pairs(url::form_urlencoded::parse(&body))
        .finish();
    Redirect::to(&caller.path(&format!("{}?{query}", uri.path())))
}

fn follow(caller: &Caller, outcome: Outcome) -> Answer {
    Ok(Redirect::to(&match outcome {
        Outcome::Answer(location) => location,
        Outcome::Ask(panel, target) => caller.path(&paths::url(panel.path(), None, Some(&target))),
    }))
}

pub async fn authorize(caller: Caller, uri: Uri) -> Answer {
    let (caller, parameters) = read(caller, &uri)?;
    follow(&caller, authorize::begin(&caller, &parameters, customer(&caller).await?.as_ref()).await?)
}

pub async fn resume(caller: Caller, uri: Uri) -> Answer {
    match Errand::of_query(&caller, uri.query().unwrap_or_default())
        .ok_or_else(|| invalid("the request has expired"))?
    {
        Errand::Authorize(request) => {
            follow(&caller, authorize::resume(&caller, *request, customer(&caller).await?.as_ref()).await?)
        }
        Errand::Leave(location) => Ok(Redirect::to(&location)),
    }
}

pub async fn logout(caller: Caller, uri: Uri) -> Answer {
    let (caller, parameters) = read(caller, &uri)?;
    let visitor = customer(&caller).await?;
    Ok(Redirect::to(&match logout::end_session(&caller, &parameters, visitor.as_ref()).await? {
        Logout::Ask(target) => caller.path(&paths::url("/logout", None, target.as_ref())),
        Logout::Done(onward) => {
            if visitor.is_some() {
                caller.remove_session_cookie(Side::Customer);
            }
            onward.unwrap_or_else(|| {
                caller.path(&paths::url(Panel::Login.path(), Some(Notice::SignedOut), None))
            })
        }
    }))
}
