//! The ids that paths and forms carry. Anything but a number there names something that does not exist.

use crate::{
    domain::Fields,
    service::{self, Error},
    web::Failure,
};
use axum::{
    extract::{FromRequestParts, Path},
    http::request::Parts,
};
use serde::de::DeserializeOwned;

pub struct Id<T = i64>(pub T);

impl<S: Send + Sync, T: DeserializeOwned + Send> FromRequestParts<S> for Id<T> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        Path::from_request_parts(parts, state).await.map(|Path(id)| Self(id)).map_err(|_| Failure::NotFound)
    }
}

pub fn number_of(fields: &Fields, name: &str) -> service::Result<i64> {
    fields.text(name).and_then(|id| id.parse().ok()).ok_or(Error::NotFound)
}

pub fn id_of(fields: &Fields) -> service::Result<i64> {
    number_of(fields, "id")
}

/// A form without one makes something new.
pub fn id_if_sent(fields: &Fields) -> service::Result<Option<i64>> {
    fields.get("id").map(|_| id_of(fields)).transpose()
}
