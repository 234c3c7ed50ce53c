//! This site's own URLs, for the pages and for the routes that lead to them.

pub(crate) use crate::domain::with_parameter;

use super::caller::Caller;
use crate::domain::{Fields, Notice, RedirectTarget};

pub const STAFF_LOGIN: &str = crate::service::access::staff::sign_in::PATH;
pub const ADMIN: &str = "/admin";
pub const PROFILE: &str = "/profile";
/// Makes the language of its prefix the customer's own.
pub const PICK_LANGUAGE: &str = "/profile/language";
pub const SSO_LOGIN: &str = "/admin/sso/login";
pub const API_DOCUMENT: &str = "/rest/openapi.json";
/// The server function behind the button in every page's header.
pub const SIGN_OUT: &str = "/api/sign-out";

/// A path on this site, with what its page should say and where the visitor wants to end up.
pub fn url(path: &str, notice: Option<Notice>, redirect_to: Option<&RedirectTarget>) -> String {
    let mut query = url::form_urlencoded::Serializer::new(String::new());
    query.extend_pairs(notice.map(|notice| ("notice", notice.name())));
    query.extend_pairs(redirect_to.map(|target| ("redirect_to", target.as_str())));
    match query.finish().as_str() {
        "" => path.to_owned(),
        query => format!("{path}?{query}"),
    }
}

/// Whether a place to end up at is one of our own pages, and not a shop's.
pub fn is_own_page(caller: &Caller, target: &str) -> bool {
    let Some(path) = target.strip_prefix('/') else { return false };
    let is_language = |part: &&str| caller.app.locales.languages().iter().any(|code| code == part);
    let first = path.split(['?', '#']).next().unwrap_or_default().split('/').find(|part| !is_language(part));
    ["", "login", "logout", "profile", "admin", "mailbox"].contains(&first.unwrap_or_default())
}

/// Where a sign-in leads when the visitor has asked for nothing else.
pub fn home(caller: &Caller) -> String {
    caller.store().home_url.as_ref().map_or_else(|| caller.path("/"), ToString::to_string)
}

pub fn redirect_target(caller: &Caller, fields: &Fields) -> Option<RedirectTarget> {
    caller.store().redirect_target(fields.text("redirect_to")?)
}

pub fn is_admin_path(path: &str) -> bool {
    path.strip_prefix(ADMIN).is_some_and(|rest| rest.is_empty() || rest.starts_with(['/', '?']))
}
