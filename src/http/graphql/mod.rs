//! `POST /graphql`: Magento's customer operations, on our services. `docs/graphql.md` is its reference.

mod call;
mod customer;
mod errors;
mod inputs;
mod operations;

pub use errors::refuse;

use crate::web::{Caller, Failure};
use axum::{
    Json,
    extract::Request,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use call::Call;
use juniper::{EmptySubscription, RootNode, http::GraphQLRequest};
use operations::{Mutation, Query};
use serde_json::json;
use std::sync::LazyLock;

pub const PATH: &str = "/graphql";

/// Each leaves room for the introspection query that clients send, and little more.
const MAX_DEPTH: usize = 20;
const MAX_FIELDS: usize = 300;
const MAX_TOKENS: usize = 2000;

static SCHEMA: LazyLock<RootNode<Query, Mutation, EmptySubscription<Call>>> = LazyLock::new(|| {
    RootNode::new(Query, Mutation, EmptySubscription::new())
        .limit_depth(MAX_DEPTH)
        .limit_fields(MAX_FIELDS)
        .limit_tokens(MAX_TOKENS)
});

pub async fn serve(caller: Caller, request: Request) -> Result<Response, Failure> {
    let body = json!(super::body::json(request).await?);
    let request: GraphQLRequest = serde_json::from_value(body).map_err(|_| Failure::Unreadable)?;
    let call = Call::new(caller);
    let response = request.execute(&SCHEMA, &call).await;
    let (status, mut reply) =
        (if response.is_ok() { StatusCode::OK } else { StatusCode::BAD_REQUEST }, json!(response));
    if let Some(names) = call.not_saved() {
        reply["extensions"] = json!({ "not_saved": names });
    }
    Ok((status, Json(reply)).into_response())
}
