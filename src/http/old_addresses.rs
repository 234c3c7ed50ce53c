//! Addresses that shops and password managers link to. Each leads to our page for it, and keeps its query.

use crate::{domain::Panel, service::App, web::Caller};
use axum::{Router, extract::RawQuery, response::Redirect, routing::get};
use std::sync::Arc;

const OLD_AND_NEW: [(&str, &str); 19] = [
    ("/.well-known/change-password", crate::web::Section::Password.path()),
    ("/advisable", crate::web::Section::Dashboard.path()),
    ("/advisable/login.htm", crate::web::paths::STAFF_LOGIN),
    ("/advisable/login", crate::web::paths::STAFF_LOGIN),
    ("/advisable/login/logout", "/admin/logout"),
    ("/advisable/sso/login", crate::web::paths::SSO_LOGIN),
    ("/advisable/sso/callback", crate::service::access::staff::sso::CALLBACK),
    ("/advisable/sso/logout", "/admin/sso/logout"),
    ("/signup", Panel::Register.path()),
    ("/customer/login", Panel::Login.path()),
    ("/customer/logout", "/logout"),
    ("/customer/recover_password", Panel::Forgot.path()),
    ("/customer/google_login", "/login/social/google"),
    ("/customer/facebook_login", "/login/social/facebook"),
    ("/customer/account/create", Panel::Register.path()),
    ("/customer/account/createPassword", Panel::Reset.path()),
    ("/customer/account/index", "/profile"),
    ("/shop/account/forgot-password", Panel::Forgot.path()),
    ("/shop/account/reset-password", Panel::Reset.path()),
];

pub fn routes() -> Router<Arc<App>> {
    OLD_AND_NEW.into_iter().fold(Router::new(), |router, (old, new)| {
        let lead_on = get(move |caller: Caller, RawQuery(query): RawQuery| async move {
            Redirect::to(
                &caller.path(&query.map_or_else(|| new.to_owned(), |query| format!("{new}?{query}"))),
            )
        });
        router.route(old, lead_on)
    })
}
