//! How forms reach server functions: by fetch once hydrated, and by a plain POST to their page before that.

use super::{
    islands::form::{ACTION_FIELD, FORM_FIELD},
    next::Next,
};
use crate::{
    domain::{Fields, Refusal, forms::FreshProof},
    service::{self, access::proof},
    web::{
        self, Caller, Failure,
        owner::{OWNER_FIELD, check_owner},
    },
};
use axum::{
    Json,
    body::{Body, Bytes},
    extract::Request,
    http::{Method, Uri},
    middleware,
    response::{IntoResponse, Redirect, Response},
};
use leptos::{
    prelude::*,
    server_fn::{
        axum::get_server_fn_service,
        codec::JsonEncoding,
        error::{FromServerFnError, ServerFnErrorErr},
    },
};

pub const PREFIX: &str = "/api/";

/// Who called the running server function.
pub fn caller() -> Caller {
    expect_context()
}

impl From<service::Error> for Refusal {
    fn from(error: service::Error) -> Self {
        Failure::from(error).refusal(caller().text())
    }
}

impl FromServerFnError for Refusal {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(_: ServerFnErrorErr) -> Self {
        Failure::Unreadable.refusal(caller().text())
    }
}

/// Runs a server function, after taking any fresh proof that came with its form.
async fn call(caller: &Caller, endpoint: &str, form: Bytes) -> Result<Result<Bytes, Refusal>, Failure> {
    get_server_fn_service(endpoint, Method::POST).ok_or(Failure::NotFound)?;
    let fields = Fields::from_urlencoded(&form);
    if (fields.get(OWNER_FIELD).is_some() || fields.get(FreshProof::ASKED).is_some())
        && let Ok((visit, own)) = caller.own().await
    {
        check_owner(&fields, own.customer().id)?;
        if fields.get(FreshProof::ASKED).is_some() && !own.is_fresh(&visit) {
            let given = async { proof::give(&visit, &own, visit.parse(&fields)?).await };
            if let Err(error) = given.await {
                return Ok(Err(Failure::from(error).refusal(caller.text())));
            }
        }
    }
    let refusal = match run(caller, endpoint, form).await? {
        Err(refusal) if refusal.code == Refusal::PROOF_NEEDED => refusal,
        outcome => return Ok(outcome),
    };
    // The form is about to ask for a code, if the account has no password.
    let prepared = async {
        let (visit, own) = caller.own().await?;
        proof::prepare(&visit, &own).await
    };
    Ok(Err(prepared.await.map_or_else(|error| Failure::from(error).refusal(caller.text()), |()| refusal)))
}

/// The server function's JSON reply, or its refusal.
async fn run(caller: &Caller, endpoint: &str, form: Bytes) -> Result<Result<Bytes, Refusal>, Failure> {
    // A request without the visitor's headers: given `Accept: text/html`, Leptos would answer with a redirect.
    let request = Request::post(endpoint).body(Body::from(form)).map_err(|_| Failure::NotFound)?;
    let caller = caller.clone();
    let response =
        leptos_axum::handle_server_fns_with_context(move || provide_context(caller.clone()), request)
            .await
            .into_response();
    let succeeded = response.status().is_success();
    let reply =
        axum::body::to_bytes(response.into_body(), usize::MAX).await.map_err(|_| Failure::Unreadable)?;
    Ok(if succeeded {
        Ok(reply)
    } else {
        Err(serde_json::from_slice(&reply).map_err(|_| Failure::Unreadable)?)
    })
}

/// Leptos gives every error the status 500; this gives a refusal its own.
pub async fn serve(caller: Caller, uri: Uri, form: Bytes) -> Result<Response, Failure> {
    Ok(match call(&caller, uri.path(), form).await? {
        Ok(reply) => ([(axum::http::header::CONTENT_TYPE, "application/json")], reply).into_response(),
        Err(refusal) => web::with_status(Json(&refusal).into_response(), &refusal),
    })
}

/// A plain form that was refused, for its page to show again.
#[derive(Clone)]
pub struct Submission {
    pub form: String,
    pub fields: Fields,
    pub refusal: Refusal,
}

/// Runs the server function that a plain POST names. Success redirects; a refusal renders the page as it was filled in.
pub async fn plain_form(
    caller: Caller,
    request: Request,
    page: middleware::Next,
) -> Result<Response, Failure> {
    if request.method() != Method::POST {
        return Ok(page.run(request).await);
    }
    let (mut parts, body) = request.into_parts();
    let body = axum::body::to_bytes(body, usize::MAX).await.map_err(|_| Failure::Incomplete)?;
    let fields = Fields::from_urlencoded(&body);
    let form = fields.text(FORM_FIELD).ok_or(Failure::Unreadable)?.to_owned();
    let refusal = match call(&caller, fields.text(ACTION_FIELD).unwrap_or(&form), body).await? {
        Ok(reply) => {
            let next: Next = serde_json::from_slice(&reply).map_err(|_| Failure::Unreadable)?;
            return Ok(Redirect::to(&next.location).into_response());
        }
        Err(refusal) => refusal,
    };
    if refusal.is_not_signed_in() {
        caller.clear_flow();
    }
    parts.extensions.insert(Submission { form, fields, refusal: refusal.clone() });
    Ok(web::with_status(page.run(Request::from_parts(parts, Body::empty())).await, &refusal))
}
