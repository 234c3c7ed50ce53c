//! Each page with its server functions beside it.

mod error;
mod home;
mod mailbox;
mod panels;
mod profile;
pub mod session;

pub use error::refuse;

use super::actions;
use crate::{domain::Panel, service::App};
use axum::{
    Router,
    handler::Handler,
    middleware,
    routing::{MethodRouter, get, post},
};
use std::sync::Arc;

pub fn routes() -> Router<Arc<App>> {
    // Leptos wants an executor named before it renders. A second router in the same process finds one set.
    any_spawner::Executor::init_tokio().ok();
    Router::new()
        .route("/", page(home::show))
        .route(Panel::Login.path(), page(panels::login::show))
        .route(Panel::Register.path(), page(panels::register::show))
        .route(Panel::Activation.path(), page(panels::activation::show))
        .route(Panel::Forgot.path(), page(panels::forgot::show))
        .route(Panel::ResetCode.path(), page(panels::reset_code::show))
        .route(Panel::Reset.path(), page(panels::reset::show))
        .route(profile::PATH, page(profile::show))
        .route("/mailbox/{key}", get(mailbox::show))
        .route("/api/{function}", post(actions::serve))
}

/// A page also takes the plain POSTs of its forms.
fn page<T: 'static>(handler: impl Handler<T, Arc<App>>) -> MethodRouter<Arc<App>> {
    get(handler.clone()).post(handler).route_layer(middleware::from_fn(actions::plain_form))
}
