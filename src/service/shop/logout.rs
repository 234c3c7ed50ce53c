//! A client sends its customer here to be signed out.

use super::{claims::Hint, clients, errand::Errand};
use crate::{
    domain::{
        RedirectTarget,
        oidc::{Parameters, answer_at},
    },
    service::{
        Result, Visit,
        access::sessions::{self, SignedIn},
    },
};

pub enum Logout {
    /// On to the client's address, if it has named a listed one.
    Done(Option<String>),
    /// Nothing shows that the request comes from the visitor's own sign-in, so they are asked first.
    Ask(Option<RedirectTarget>),
}

/// `visitor` is the customer whose cookie the browser has.
pub async fn end_session(
    visit: &Visit,
    parameters: &Parameters,
    visitor: Option<&SignedIn>,
) -> Result<Logout> {
    let named = parameters.get("client_id");
    let hint = match parameters.get("id_token_hint") {
        Some(token) => Hint::read(visit, token).await?.filter(|hint| named.is_none_or(|id| id == hint.aud)),
        None => None,
    };
    let onward = onward(visit, hint.as_ref().map(|hint| hint.aud.as_str()).or(named), parameters).await?;
    if visitor.is_some_and(|own| hint.as_ref().is_none_or(|hint| hint.sid != own.session_id())) {
        return Ok(Logout::Ask(onward.map(|uri| Errand::Leave(uri).target(visit)).transpose()?.flatten()));
    }
    if let Some(hint) = hint
        && let Some(hinted) = sessions::optional(sessions::by_id(visit, &hint.sid).await)?
    {
        sessions::sign_out(visit, &hinted).await?;
    }
    Ok(Logout::Done(onward))
}

/// An address that is not listed does not stop the logout. It is only not followed.
async fn onward(visit: &Visit, client_id: Option<&str>, parameters: &Parameters) -> Result<Option<String>> {
    let Some(uri) = parameters.get("post_logout_redirect_uri") else { return Ok(None) };
    let client = clients::find(visit, client_id.unwrap_or_default()).await?;
    if client.is_some_and(|client| {
        client.logout_uris.iter().chain(&client.redirect_uris).any(|listed| listed == uri)
    }) {
        return Ok(Some(answer_at(uri, &[("state", parameters.get("state"))])));
    }
    tracing::warn!(
        "a logout's post_logout_redirect_uri is not listed for its client, or names no client, and is not followed"
    );
    Ok(None)
}
