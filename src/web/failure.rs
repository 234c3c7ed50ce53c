//! Why a request failed, with its status, its stable code and its words.

use crate::{
    domain::{Email, Invalid, Problem, ProviderFailure, Refusal, Seconds, expected, oidc::Fault},
    i18n::Text,
    service::{Error, base::limits::Limit},
};
use axum::{
    Extension,
    http::{StatusCode, header::RETRY_AFTER},
    response::{IntoResponse, Response},
};
use std::sync::Arc;

/// A handler returns this, and the gate words it for the door that was called.
#[derive(Debug)]
pub enum Failure {
    Service(Error),
    NotActivated(Email),
    CrossSite,
    WrongNonce,
    NotFound,
    MethodNotAllowed,
    TooLarge {
        max_bytes: usize,
    },
    Incomplete,
    NotJson,
    NotJsonOrForm,
    NotMultipart,
    Malformed {
        line: usize,
        column: usize,
    },
    Unreadable,
    /// The code was right, but several registrations chose passwords. This token sets a new one.
    PasswordUnclear(secrecy::SecretString),
    SecondMutation,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Service(error)
    }
}

impl From<Invalid> for Failure {
    fn from(invalid: Invalid) -> Self {
        Self::Service(invalid.into())
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        (StatusCode::INTERNAL_SERVER_ERROR, Extension(Arc::new(self))).into_response()
    }
}

impl Failure {
    /// The ticket for the second step, when that is what is missing.
    pub fn second_step_token(&self) -> Option<&str> {
        match self {
            Self::Service(Error::SecondStepNeeded(ticket)) => {
                Some(secrecy::ExposeSecret::expose_secret(ticket))
            }
            _ => None,
        }
    }

    /// Also logs what is our fault, since the words do not tell its cause.
    pub fn refusal(&self, text: &Text) -> Refusal {
        let say = |status, code, values: &[(&str, usize)]| worded(text, status, code, values.iter().copied());
        match self {
            Self::Service(error) => of_service(error, text),
            Self::NotActivated(_) => say(403, "not_activated", &[]),
            Self::CrossSite => say(403, "cross_site", &[]),
            Self::WrongNonce => say(403, "wrong_nonce", &[]),
            Self::NotFound => say(404, "not_found", &[]),
            Self::MethodNotAllowed => say(405, "method_not_allowed", &[]),
            Self::TooLarge { max_bytes } => say(413, "too_large", &[("kib", max_bytes >> 10)]),
            Self::Incomplete => say(408, "incomplete", &[]),
            Self::NotMultipart => say(400, "not_multipart", &[]),
            Self::NotJsonOrForm => say(415, "not_json_or_form", &[]),
            Self::NotJson => say(415, "not_json", &[]),
            Self::Malformed { line, column } => {
                say(400, "malformed_json", &[("line", *line), ("column", *column)])
            }
            Self::Unreadable => say(400, "unreadable", &[]),
            Self::PasswordUnclear(_) => say(409, "choose_password", &[]),
            Self::SecondMutation => say(400, "second_mutation", &[]),
        }
    }
}

fn of_service(error: &Error, text: &Text) -> Refusal {
    let say = |status, code| worded::<&str>(text, status, code, []);
    let after = |status, code, wait: Seconds| Refusal {
        retry_after: Some(wait.0),
        ..worded(text, status, code, [("wait", text.duration(wait))])
    };
    match error {
        Error::Invalid(Invalid(problems)) => {
            let fields = problems.iter().map(|(name, problem)| (name.clone(), text.problem(*problem)));
            let too_large =
                problems.iter().any(|(_, problem)| matches!(problem, Problem::FileTooLarge { .. }));
            Refusal { fields: fields.collect(), ..say(if too_large { 413 } else { 422 }, "invalid") }
        }
        Error::Settings(refused) => {
            let worded = |(key, expected): &(String, String)| (key.clone(), expectation(text, expected));
            Refusal {
                fields: refused.expectations.iter().map(worded).collect(),
                message: refused.to_string(),
                ..say(422, "invalid")
            }
        }
        Error::Smtp(field, error) => {
            let (kind, cause) = error.kind_and_cause();
            let advice = text.get(&format!("error-smtp_{kind}"));
            let message = if cause.is_empty() { advice } else { format!("{advice} ({cause})") };
            let fields = field.iter().map(|field| ((*field).to_owned(), message.clone())).collect();
            Refusal { fields, message, ..say(422, "invalid") }
        }
        Error::Provider(failure) => {
            say(if *failure == ProviderFailure::RefreshFailed { 401 } else { 400 }, failure.name())
        }
        Error::ProviderAway => after(503, "provider_away", Seconds(30)),
        Error::ProofNeeded => say(403, Refusal::PROOF_NEEDED),
        Error::SecondStepNeeded(_) => say(403, "second_step_needed"),
        Error::SecondStepExpired => say(401, "second_step_expired"),
        Error::FactorRequired => say(403, Refusal::FACTOR_REQUIRED),
        Error::PasskeyUnknown => say(401, "passkey_unknown"),
        Error::PasskeyRefused => say(400, "passkey_refused"),
        Error::Oidc(fault, _) => {
            let status = if matches!(fault, Fault::InvalidClient | Fault::InvalidToken) { 401 } else { 400 };
            worded(text, status, "oidc", [("cause", error.to_string())])
        }
        Error::Import(cause) => Refusal { message: cause.clone(), ..say(422, "invalid") },
        Error::NotStaff => say(403, Refusal::NOT_STAFF),
        Error::Forbidden => say(403, "forbidden"),
        Error::Blocked => say(403, "blocked"),
        Error::LinkInvalid => say(410, "invalid_link"),
        Error::Conflict(conflict) => say(409, conflict.name()),
        Error::NotFound => say(404, "not_found"),
        Error::AddressBookFull { max } => worded(text, 409, "address_book_full", [("max", *max)]),
        Error::RefusedByShop { message, field } => {
            let general = say(422, "refused_by_shop");
            let message = message.clone().unwrap_or_else(|| general.message.clone());
            match field {
                Some(field) => Refusal { fields: vec![(field.clone(), message)], ..general },
                None => Refusal { message, ..general },
            }
        }
        Error::ShopUnreachable => after(503, "shop_unreachable", Seconds(30)),
        Error::RefreshTokenInvalid => say(401, "invalid_refresh_token"),
        Error::WrongCredentials => say(401, "wrong_credentials"),
        Error::NotSignedIn => say(401, Refusal::NOT_SIGNED_IN),
        Error::ResetTokenInvalid => say(401, "invalid_reset_token"),
        Error::Limited { limit: Limit::Lock, wait } => after(429, "locked", *wait),
        Error::Limited { limit: Limit::AccountCodes, wait } => after(429, "codes_stopped", *wait),
        Error::Limited { wait, .. } => after(429, "too_many_attempts", *wait),
        Error::Busy => after(503, "busy", Seconds(2)),
        Error::Unavailable(_) => {
            tracing::error!("{error}");
            after(503, "unavailable", Seconds(30))
        }
        Error::Internal(_) => {
            tracing::error!("{error}");
            say(500, "internal")
        }
    }
}

/// In the reader's language where we have words for it, and else in the English of the settings file.
fn expectation(text: &Text, english: &str) -> String {
    let known = expected::TRANSLATED.iter().find(|(_, ending)| english.ends_with(ending));
    known.map_or_else(|| text.with("problem-setting", [("expected", english)]), |(key, _)| text.get(key))
}

fn worded<'a, V>(
    text: &Text,
    status: u16,
    code: &str,
    values: impl IntoIterator<Item = (&'a str, V)>,
) -> Refusal
where
    V: Into<fluent_bundle::FluentValue<'a>>,
{
    Refusal {
        status,
        code: code.to_owned(),
        message: text.with(&format!("error-{code}"), values),
        ..Refusal::default()
    }
}

/// Gives a reply the refusal's status and `Retry-After`, unless it sends the visitor elsewhere.
pub fn with_status(mut response: Response, refusal: &Refusal) -> Response {
    if !response.status().is_redirection() {
        *response.status_mut() =
            StatusCode::from_u16(refusal.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        response.headers_mut().extend(refusal.retry_after.map(|seconds| (RETRY_AFTER, seconds.into())));
    }
    response
}
