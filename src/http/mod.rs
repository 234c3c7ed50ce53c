//! The axum router, and what every request passes on its way in and out.

mod body;
mod client_address;
mod cors;
mod gate;
mod graphql;
mod guards;
pub mod metrics;
mod oidc;
mod old_addresses;
mod panel_api;
pub mod providers;
mod request_id;
pub mod rest;
mod rewrite;
pub mod server;

pub use crate::released::in_http::*;

use crate::{service::App, ui, web};
use axum::{
    Router,
    extract::{DefaultBodyLimit, State},
    http::{StatusCode, header::CACHE_CONTROL},
    middleware,
    response::IntoResponse,
    routing::{get, post},
};
use std::sync::Arc;

/// Serve it with `ConnectInfo<SocketAddr>`: the limits count by the peer's address.
pub fn router(app: Arc<App>) -> Router {
    let routes = Router::new()
        .merge(ui::routes(rest::document))
        .merge(rest::routes())
        .merge(providers::routes())
        .merge(oidc::routes())
        .merge(old_addresses::routes())
        .route(graphql::PATH, post(graphql::serve))
        .route("/guard/{name}", get(guards::answer))
        .merge(web::assets::store_files())
        .route("/avatars/{id}", get(web::upload::show_avatar))
        .nest(panel_api::PREFIX, panel_api::routes())
        .fallback(async || web::Failure::NotFound)
        .method_not_allowed_fallback(async || web::Failure::MethodNotAllowed)
        // The gate has its own limit, which answers in each door's dialect.
        .layer(DefaultBodyLimit::disable())
        .layer(middleware::from_fn_with_state(app.clone(), gate::pass))
        .layer(tower_cookies::CookieManagerLayer::new())
        .merge(web::assets::routes())
        .route("/healthz", get(async || ([(CACHE_CONTROL, "no-store")], "ok\n")))
        .route("/readyz", get(ready))
        .with_state(app.clone());
    // A layer on the routes themselves would run after the routing.
    Router::new().fallback_service(routes).layer(middleware::map_request_with_state(app, rewrite::apply))
}

async fn ready(State(app): State<Arc<App>>) -> impl IntoResponse {
    let (status, text) = match app.check_database().await {
        Ok(()) => (StatusCode::OK, "ready\n"),
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, "the database does not answer\n"),
    };
    (status, [(CACHE_CONTROL, "no-store")], text)
}
