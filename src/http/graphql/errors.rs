//! Our refusals, with the categories and the field names that a Magento storefront knows.

use crate::{domain::Refusal, web::Failure};
use axum::{
    Json,
    response::{IntoResponse, Response},
};
use juniper::{FieldError, Object, Value, http::GraphQLResponse};
use secrecy::ExposeSecret;

pub type Answer<T> = Result<T, FieldError>;

fn magento_name(field: &str) -> &str {
    match field {
        "first_name" => "firstname",
        "last_name" => "lastname",
        "tax_number" => "taxvat",
        "code" => "confirmation_key",
        "current_password" => "currentPassword",
        "new_password" => "newPassword",
        "token" => "resetPasswordToken",
        same => same,
    }
}

fn category(refusal: &Refusal) -> &'static str {
    match refusal.status {
        // A storefront drops its token when it meets this one.
        _ if refusal.is_not_signed_in() => "graphql-authorization",
        401 | 403 => "graphql-authentication",
        500.. => "internal",
        _ => "graphql-input",
    }
}

pub fn of(failure: &Failure, refusal: &Refusal) -> FieldError {
    let text = |text: &str| Value::scalar(text.to_owned());
    let mut extensions = vec![("category", text(category(refusal))), ("code", text(&refusal.code))];
    extensions.extend(failure.second_step_token().map(|ticket| ("second_step_token", text(ticket))));
    extensions.extend(
        refusal.retry_after.and_then(|wait| Some(("retry_after", Value::scalar(i32::try_from(wait).ok()?)))),
    );
    if let Failure::PasswordUnclear(token) = failure {
        extensions.push(("reset_token", text(token.expose_secret())));
    }
    let mut message = refusal.message.clone();
    if let Some((field, problem)) = refusal.fields.first() {
        message = format!("{}: {problem}", magento_name(field));
        let all = refusal.fields.iter().map(|(field, problem)| (magento_name(field), text(problem)));
        extensions.push(("fields", Value::object(all.collect())));
    }
    FieldError::new(message, Value::object(extensions.into_iter().collect::<Object<_>>()))
}

/// For a request that never reached the schema.
pub fn refuse(failure: &Failure, refusal: &Refusal) -> Response {
    Json(GraphQLResponse::error(of(failure, refusal))).into_response()
}
