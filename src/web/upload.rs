//! Receiving an avatar, an import or a logo, the bodies that may exceed the gate's limit.

use super::{
    caller::Caller,
    failure::Failure,
    owner::{OWNER_FIELD, check_owner},
};
use crate::{
    domain::Fields,
    service::{Visit, access::sessions::SignedIn, profile::avatars},
};
use axum::{
    body::{Body, Bytes},
    extract::{FromRequest, Multipart, Path, Request, rejection::PathRejection},
    http::header,
    response::{IntoResponse, Response},
};
use http_body_util::BodyExt;
use std::time::Duration;

/// The gate leaves the bodies of these and of the REST route alone, so each must call [`receive_avatar`].
pub const PANEL_ROUTE: &str = "/wp-json/ct-auth/v1/profile/upload-avatar";
pub const FETCH_ROUTE: &str = "/api/upload-avatar";
pub const PLAIN_ROUTE: &str = "/profile/avatar";
/// The same for [`receive_form`].
pub const IMPORT_FETCH_ROUTE: &str = "/api/admin-upload-import";
pub const IMPORT_PLAIN_ROUTE: &str = "/admin/import/upload";
pub(crate) const SETTINGS_FETCH_ROUTE: &str = "/api/admin-upload-settings";
pub(crate) const SETTINGS_PLAIN_ROUTE: &str = "/admin/stores/upload";

/// Room for the multipart framing and a form's hidden fields.
const FRAMING_BYTES: usize = 16 << 10;

/// A browser that is still sending shows a broken connection instead of our refusal, so this much is read and dropped.
const MAX_DISCARDED_BYTES: usize = 64 << 20;

const TIMEOUT: Duration = Duration::from_secs(120);
const LONGEST_PAUSE: Duration = Duration::from_secs(15);

/// Returns the new picture's path. Nothing is kept of a body from someone who may not upload.
pub async fn receive_avatar(
    caller: &Caller,
    signed_in: Result<SignedIn, Failure>,
    request: Request,
) -> Result<String, Failure> {
    let visit = &signed_in.as_ref().map_or_else(|_| Visit::clone(caller), |own| caller.of_account(own));
    let own_id = signed_in.as_ref().map(|own| own.customer().id).ok();
    let upload = match signed_in {
        Ok(signed_in) => avatars::begin(visit, signed_in).await.map_err(Failure::from),
        Err(failure) => Err(failure),
    };
    let keep = if upload.is_ok() { caller.app.settings.avatars.max_bytes + FRAMING_BYTES } else { 0 };
    let (parts, body) = request.into_parts();
    let body = tokio::time::timeout(TIMEOUT, read_up_to(body, keep)).await;
    let upload = upload?;
    let body = body.map_err(|_| Failure::Incomplete)??.ok_or_else(|| avatars::too_large(caller))?;
    let (fields, file) =
        avatar_form(Request::from_parts(parts, body.into())).await.ok_or(Failure::NotMultipart)?;
    own_id.map_or(Ok(()), |id| check_owner(&fields, id))?;
    Ok(avatars::finish(visit, upload, file).await?)
}

/// A multipart form's text fields, and its files that are not empty. `None` when it is longer than `max_bytes`.
pub async fn receive_form(
    request: Request,
    max_bytes: usize,
) -> Result<Option<(Fields, Vec<(String, Vec<u8>)>)>, Failure> {
    let (parts, body) = request.into_parts();
    let Some(body) = read_up_to(body, max_bytes + FRAMING_BYTES).await? else { return Ok(None) };
    let read = async {
        let mut form = Multipart::from_request(Request::from_parts(parts, body.into()), &()).await.ok()?;
        let (mut texts, mut files) = (Vec::new(), Vec::<(String, Vec<u8>)>::new());
        while let Some(field) = form.next_field().await.ok()? {
            let name = field.name()?.to_owned();
            if field.file_name().is_none() {
                texts.push((name, field.text().await.ok()?));
            } else if files.iter().all(|(earlier, _)| *earlier != name) {
                files.extend(
                    Some((name, Vec::from(field.bytes().await.ok()?))).filter(|(_, bytes)| !bytes.is_empty()),
                );
            }
        }
        Some((Fields::from_iter(texts), files))
    };
    read.await.map(Some).ok_or(Failure::Unreadable)
}

/// `None` when the body is longer than `keep`.
async fn read_up_to(mut body: Body, keep: usize) -> Result<Option<Vec<u8>>, Failure> {
    let (mut kept, mut length) = (Some(Vec::new()), 0);
    while length <= keep + MAX_DISCARDED_BYTES
        && let Some(frame) =
            tokio::time::timeout(LONGEST_PAUSE, body.frame()).await.map_err(|_| Failure::Incomplete)?
    {
        let data = frame.map_err(|_| Failure::Incomplete)?.into_data().unwrap_or_default();
        length += data.len();
        match &mut kept {
            Some(kept) if length <= keep => kept.extend_from_slice(&data),
            _ => kept = None,
        }
    }
    Ok(kept)
}

/// The field that names its owner, and the file, which is empty when the form has none.
async fn avatar_form(request: Request) -> Option<(Fields, Bytes)> {
    let (mut form, mut owner, mut file) = (Multipart::from_request(request, &()).await.ok()?, None, None);
    while let Some(field) = form.next_field().await.ok()? {
        match field.name() {
            Some(OWNER_FIELD) => owner = Some((OWNER_FIELD, field.text().await.ok()?)),
            Some(avatars::FIELD) if file.is_none() => file = Some(field.bytes().await.ok()?),
            _ => {}
        }
    }
    Some((Fields::from_iter(owner), file.unwrap_or_default()))
}

pub async fn show_avatar(
    caller: Caller,
    id: Result<Path<String>, PathRejection>,
) -> Result<Response, Failure> {
    let picture = avatars::get(&caller, &id.map_err(|_| Failure::NotFound)?).await?;
    Ok(([(header::CONTENT_TYPE, picture.media_type)], picture.bytes).into_response())
}
