//! How forms reach server functions: by fetch once hydrated, and by a plain POST to their page before that.

use super::{
    islands::form::{ACTION_FIELD, FORM_FIELD},
    next::Next,
    sent_twice::{self, Outcome},
};
use crate::{
    domain::{Fields, Refusal, forms::FreshProof},
    service::{self, access::proof},
    web::{
        self, Caller, Failure,
        owner::{OWNER_FIELD, check_owner},
        paths,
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

async fn call(caller: &Caller, endpoint: &str, form: Bytes) -> Outcome {
    get_server_fn_service(endpoint, Method::POST).ok_or(Failure::NotFound)?;
    let (fields, mut visit) = (Fields::from_urlencoded(&form), service::Visit::clone(caller));
    visit.way_back = paths::redirect_target(caller, &fields);
    let whole =
        fields.get(sent_twice::ID_FIELD).map(|_| format!("{endpoint} {}", String::from_utf8_lossy(&form)));
    let (own, endpoint) = (caller.clone().with_visit(visit), endpoint.to_owned());
    let work = async move { run_with_proof(&own, &endpoint, &fields, form).await };
    match whole {
        Some(whole) => sent_twice::run_once(caller.clone(), whole, work).await,
        None => work.await,
    }
}

/// Runs a server function, after taking any fresh proof that came with its form.
async fn run_with_proof(caller: &Caller, endpoint: &str, fields: &Fields, form: Bytes) -> Outcome {
    if (fields.get(OWNER_FIELD).is_some() || fields.get(FreshProof::ASKED).is_some())
        && let Ok((visit, own)) = caller.own().await
    {
        check_owner(fields, own.customer().id)?;
        if fields.get(FreshProof::ASKED).is_some() && !own.is_fresh(&visit) {
            let given = async { proof::give(&visit, &own, visit.parse(fields)?).await };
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
async fn run(caller: &Caller, endpoint: &str, form: Bytes) -> Outcome {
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

/// A hydrated page is about to leave a form that has been typed in.
pub async fn keep_draft(caller: Caller, uri: Uri, form: Bytes) -> Result<Json<()>, Failure> {
    let query = Fields::from_urlencoded(uri.query().unwrap_or_default().as_bytes());
    let page = query.text("page").ok_or(Failure::Unreadable)?;
    Ok(Json(caller.keep_draft(page, &Fields::from_urlencoded(&form)).await?))
}

/// A plain form that was refused, for its page to show again.
#[derive(Clone)]
pub struct Submission {
    pub form: String,
    pub fields: Fields,
    pub refusal: Refusal,
}

impl Submission {
    const DRAFT: &str = "draft";

    /// What was typed and never saved, shown as a form that has been refused.
    pub fn of_draft(caller: &Caller, fields: Fields) -> Option<Self> {
        let message = caller.text().get("draft-kept");
        let refusal = Refusal { code: Self::DRAFT.to_owned(), message, ..Refusal::default() };
        Some(Self { form: fields.text(FORM_FIELD)?.to_owned(), fields, refusal })
    }

    pub fn is_draft(&self) -> bool {
        self.refusal.code == Self::DRAFT
    }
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
        // The way to the sign-in page matters more than the draft.
        caller.keep_draft(parts.uri.path(), &fields).await.ok();
    }
    parts.extensions.insert(Submission { form, fields, refusal: refusal.clone() });
    Ok(web::with_status(page.run(Request::from_parts(parts, Body::empty())).await, &refusal))
}
