//! Each page with its server functions beside it.

pub mod admin;
mod error;
mod home;
mod id;
mod mailbox;
pub mod panels;
pub mod profile;
mod reference;
mod section;
pub mod session;

pub use error::refuse;

use super::actions;
use crate::{
    domain::Panel,
    http::{Caller, upload},
    service::App,
};
use axum::{
    Router,
    handler::Handler,
    middleware,
    response::Redirect,
    routing::{MethodRouter, get, post},
};
use section::Section;
use std::sync::Arc;

type Route = (&'static str, MethodRouter<Arc<App>>);

fn table() -> Vec<Route> {
    customer_table().into_iter().chain(admin::table()).collect()
}

fn customer_table() -> Vec<Route> {
    vec![
        ("/", page(home::show)),
        (Panel::Login.path(), page(panels::login::show)),
        (Panel::Register.path(), page(panels::register::show)),
        (Panel::Activation.path(), page(panels::activation::show)),
        (Panel::Forgot.path(), page(panels::forgot::show)),
        (Panel::ResetCode.path(), page(panels::reset_code::show)),
        (Panel::Reset.path(), page(panels::reset::show)),
        (Panel::ProveAddress.path(), page(panels::prove_address::show)),
        (Panel::SecondStep.path(), page(panels::second_step::show)),
        (Section::Details.path(), page(profile::details::show)),
        (Section::Addresses.path(), page(profile::address_book::show)),
        (profile::address_form::NEW_PATH, page(profile::address_form::show_new)),
        ("/profile/addresses/{id}", page(profile::address_form::show)),
        (Section::Messages.path(), page(profile::messages::show)),
        ("/profile/messages/{id}", page(profile::messages::show_thread)),
        (Section::Password.path(), page(profile::password::show)),
        (Section::Security.path(), page(profile::security::show)),
        ("/profile/passkeys/{id}", page(profile::passkeys::show_one)),
        (profile::authenticator::SETUP_PATH, page(profile::authenticator::show_setup)),
        (Section::Email.path(), page(profile::email::show)),
        (Section::Devices.path(), page(profile::devices::show)),
        (Section::Data.path(), page(profile::data::show)),
        (profile::data::EXPORT_PATH, get(profile::data::download)),
        (
            upload::PLAIN_ROUTE,
            get(async |caller: Caller| Redirect::to(&caller.path(profile::PATH)))
                .post(profile::avatar::by_plain_form),
        ),
        ("/logout", page(session::show)),
        ("/rest/docs", get(reference::show)),
        ("/mailbox/{key}", get(mailbox::show)),
    ]
}

/// The pattern of every page.
pub fn page_paths() -> Vec<&'static str> {
    table().into_iter().map(|(path, _)| path).collect()
}

pub fn routes() -> Router<Arc<App>> {
    // Leptos wants an executor named before it renders. A second router in the same process finds one set.
    any_spawner::Executor::init_tokio().ok();
    let functions = Router::new()
        .route("/api/{function}", post(actions::serve))
        .route(upload::FETCH_ROUTE, post(profile::avatar::by_fetch))
        .route(upload::IMPORT_FETCH_ROUTE, post(admin::import::by_fetch));
    table().into_iter().fold(functions, |router, (path, route)| router.route(path, route))
}

/// A page also takes the plain POSTs of its forms.
fn page<T: 'static>(handler: impl Handler<T, Arc<App>>) -> MethodRouter<Arc<App>> {
    get(handler.clone()).post(handler).route_layer(middleware::from_fn(actions::plain_form))
}
