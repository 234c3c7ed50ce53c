//! `GET /guard/<name>`: a reverse proxy asks whether a visitor may see one of the shop's pages.

use crate::{
    domain::{Fields, Guard, Panel, RedirectTarget, Turn},
    service::{
        Error,
        access::sessions::{self, Holder, SignedIn},
    },
    web::{Caller, Failure, paths},
};
use axum::{
    extract::{Path, rejection::PathRejection},
    http::{HeaderMap, HeaderValue, StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

/// Empty for any route but a guard.
pub fn query(uri: &Uri) -> Fields {
    Fields::from_urlencoded(
        uri.query().filter(|_| uri.path().starts_with("/guard/")).unwrap_or_default().as_bytes(),
    )
}

pub async fn answer(
    caller: Caller,
    name: Result<Path<String>, PathRejection>,
    uri: Uri,
) -> Result<Response, Failure> {
    let query = query(&uri);
    let guard =
        name.ok().and_then(|name| Guard::named(&name, query.text("role"))).ok_or(Failure::NotFound)?;
    // A misspelt code must not leave another store's customers to be let in.
    if query.text("store").is_some_and(|code| code != caller.store().code) {
        return Err(Failure::NotFound);
    }
    let signed_in = match caller.account_from_any_origin().await {
        Err(Error::Provider(_)) => None,
        other => sessions::optional(other)?,
    };
    let Some(turn) = guard.turns_away(SignedIn::standpoint(signed_in.as_ref())) else {
        return Ok(identity(&caller, signed_in.as_ref().filter(|own| own.is_whole())).into_response());
    };

    let store = caller.store();
    let (status, location) = match turn {
        Turn::ToLogin | Turn::ToStaffLogin => {
            let page = if turn == Turn::ToLogin { Panel::Login.path() } else { paths::STAFF_LOGIN };
            let login = paths::url(page, None, wanted(&caller, &query).as_ref());
            (StatusCode::UNAUTHORIZED, store.link(&caller.path(&login)))
        }
        Turn::ToProfile => (StatusCode::FORBIDDEN, store.link(&caller.path("/profile"))),
        Turn::ToHome => (
            StatusCode::FORBIDDEN,
            store.home_url.as_ref().map_or_else(|| store.link(&caller.path("/")), ToString::to_string),
        ),
    };
    // nginx takes no redirect from `auth_request`, but it can read the header and make one.
    let status = if query.text("mode") == Some("status") { status } else { StatusCode::FOUND };
    Ok((status, [(header::LOCATION, location)]).into_response())
}

fn identity(caller: &Caller, signed_in: Option<&SignedIn>) -> HeaderMap {
    // A header carries only ASCII.
    let encoded = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    let mut pairs = vec![("x-latchkey-store", caller.store().code.clone())];
    if let Some((account, staff)) = signed_in.map(|own| (own.customer(), own.staff())) {
        pairs.extend([
            ("x-latchkey-user-id", account.id.0.to_string()),
            ("x-latchkey-uid", account.uid.clone()),
            ("x-latchkey-user-type", if staff.is_some() { "backend" } else { "customer" }.to_owned()),
            ("x-latchkey-name", encoded(&account.display_name())),
        ]);
        if let Some(email) = staff.map_or(Some(&account.email), |staff| staff.email()) {
            pairs.extend([
                ("x-latchkey-email", email.as_str().to_owned()),
                ("x-latchkey-email-proven", account.email_proven_at.is_some().to_string()),
            ]);
        }
        if let Some(staff) = staff {
            pairs.extend([
                ("x-latchkey-username", encoded(staff.username())),
                ("x-latchkey-roles", staff.roles.names()),
            ]);
        }
    }
    let customer = signed_in.filter(|own| own.staff().is_none());
    pairs.extend(customer.map(|own| ("x-latchkey-group", encoded(&own.profile().group))));
    pairs
        .into_iter()
        .filter_map(|(name, value)| {
            Some((header::HeaderName::from_static(name), HeaderValue::from_str(&value).ok()?))
        })
        .collect()
}

/// The page that the visitor asked the proxy for, in any of the ways that proxies say it.
fn wanted(caller: &Caller, query: &Fields) -> Option<RedirectTarget> {
    let path = caller.header("x-forwarded-uri").or(caller.header("x-original-uri"));
    let origin = caller
        .header("x-forwarded-proto")
        .zip(caller.header("x-forwarded-host"))
        .map(|(scheme, host)| format!("{scheme}://{host}"));
    let whole = query.text("redirect_to").or(caller.header("x-original-url")).map(str::to_owned);
    caller.store().redirect_target(&whole.or_else(|| Some(origin.unwrap_or_default() + path?))?)
}
