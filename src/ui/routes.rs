//! Every page, by its path.

use super::{
    actions,
    browser::KEEP_DRAFT,
    pages::{admin, home, mailbox, panels, profile, reference, session},
};
use crate::{
    domain::Panel,
    service::{App, staff::invitations},
    web::{Caller, Door, Section, paths, upload, wordpress_plugin},
};
use axum::{
    Extension, Router,
    handler::Handler,
    middleware,
    response::Redirect,
    routing::{MethodRouter, get, post},
};
use std::sync::Arc;

type Route = (&'static str, MethodRouter<Arc<App>>);

fn table() -> Vec<Route> {
    customer_table().into_iter().chain(staff_table()).collect()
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
        (Panel::CodeRequest.path(), page(panels::code_request::show)),
        (Panel::SignInCode.path(), page(panels::sign_in_code::show)),
        (Panel::PasskeyOffer.path(), page(panels::passkey_offer::show)),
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
                .post(profile::details::upload_avatar),
        ),
        ("/logout", page(session::show)),
        ("/rest/docs", get(reference::show)),
        ("/mailbox/{key}", get(mailbox::show)),
    ]
}

fn staff_table() -> Vec<Route> {
    vec![
        (paths::STAFF_LOGIN, page(admin::sign_in::show)),
        (Door::Staff.second_step(), page(panels::second_step::show)),
        (invitations::PATH, page(admin::set_up::show)),
        (admin::STATUS, page(admin::status::show)),
        (Section::Dashboard.path(), page(admin::dashboard::show)),
        (Section::Customers.path(), page(admin::customer_list::show)),
        ("/admin/customers/new", page(admin::customer_list::show_new)),
        ("/admin/customers/{id}", page(admin::customer::show)),
        ("/admin/customers/{id}/export", get(admin::customer::download)),
        ("/admin/customers/{id}/addresses/new", page(admin::address::show_new)),
        ("/admin/customers/{id}/addresses/{part}", page(admin::address::show)),
        (Section::Groups.path(), page(admin::groups::show)),
        ("/admin/groups/{id}", page(admin::groups::show_one)),
        (Section::Import.path(), page(admin::import::show)),
        (upload::IMPORT_PLAIN_ROUTE, get(admin::import::show).post(admin::import::by_plain_form)),
        ("/admin/import/{id}", page(admin::import::show_one)),
        (Section::Inbox.path(), page(admin::inbox::show)),
        ("/admin/messages/{id}", page(admin::inbox::show_thread)),
        (Section::Tasks.path(), page(admin::tasks::show)),
        ("/admin/tasks/new", page(admin::tasks::show_new)),
        ("/admin/tasks/{id}", page(admin::tasks::show_one)),
        (Section::Staff.path(), page(admin::staff::show)),
        ("/admin/staff/new", page(admin::staff::show_new)),
        ("/admin/staff/{id}", page(admin::staff::show_one)),
        (Section::Audit.path(), page(admin::audit::show)),
        (Section::Stores.path(), page(admin::stores::show)),
        ("/admin/stores/{id}", page(admin::stores::show_one)),
        ("/admin/stores/{id}/{subject}", page(admin::stores::subject::show)),
        ("/admin/stores/{id}/wording", page(admin::stores::wording::show)),
        ("/admin/stores/{id}/fields/{key}", page(admin::stores::own_fields::show)),
        (upload::SETTINGS_PLAIN_ROUTE, get(admin::stores::show).post(admin::stores::subject::by_plain_form)),
        (Section::Connections.path(), page(admin::connections::show)),
        (admin::connections::NEW_PATH, page(admin::connections::show_new)),
        ("/admin/connections/{id}", page(admin::connections::show_one)),
        (wordpress_plugin::PATH, get(admin::connections::download_plugin)),
        (Section::Keys.path(), page(admin::keys::show)),
        (Section::Webhooks.path(), page(admin::webhooks::show)),
        (Section::Queue.path(), page(admin::queue::show)),
        (Section::Downloads.path(), page(admin::downloads::show)),
        (admin::downloads::CUSTOMERS_PATH, get(admin::downloads::customers)),
        (admin::downloads::BACKUP_PATH, get(admin::downloads::backup)),
        ("/admin/logout", page(session::show_to_staff)),
        ("/admin/sso/logout", page(session::show_to_staff)),
    ]
}

/// The pattern of every page.
pub fn page_paths() -> Vec<&'static str> {
    table().into_iter().map(|(path, _)| path).collect()
}

/// `api_document` gives the OpenAPI document, which one of the pages shows.
pub fn routes(api_document: fn(&Caller) -> serde_json::Value) -> Router<Arc<App>> {
    // Leptos wants an executor named before it renders. A second router in the same process finds one set.
    any_spawner::Executor::init_tokio().ok();
    let functions = Router::new()
        .route("/api/{function}", post(actions::serve))
        .route(KEEP_DRAFT, post(actions::keep_draft))
        .route(paths::PICK_LANGUAGE, get(profile::language::pick))
        .route(upload::FETCH_ROUTE, post(profile::avatar::by_fetch))
        .route(upload::IMPORT_FETCH_ROUTE, post(admin::import::by_fetch))
        .route(upload::SETTINGS_FETCH_ROUTE, post(admin::stores::subject::by_fetch));
    table()
        .into_iter()
        .fold(functions, |router, (path, route)| router.route(path, route))
        .layer(Extension(reference::Document(api_document)))
}

/// A page also takes the plain POSTs of its forms.
fn page<T: 'static>(handler: impl Handler<T, Arc<App>>) -> MethodRouter<Arc<App>> {
    get(handler.clone()).post(handler).route_layer(middleware::from_fn(actions::plain_form))
}
