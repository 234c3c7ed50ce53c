//! A client sends its customer here to be signed out.

use super::{claims::Hint, clients, errand::Errand, trouble};
use crate::{
    domain::{
        RedirectTarget,
        client::Trouble,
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
    /// The request has a flaw, or nothing shows that it comes from the visitor's own sign-in. They are asked first.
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
        Some(token) => Hint::read(visit, token).await?,
        None => None,
    };
    if hint.as_ref().zip(named).is_some_and(|(hint, named)| hint.aud != named) {
        return Ok(if visitor.is_some() { Logout::Ask(None) } else { Logout::Done(None) });
    }
    let onward = onward(visit, hint.as_ref().map(|hint| hint.aud.as_str()).or(named), parameters).await?;
    let is_unlisted = onward.is_none() && parameters.get("post_logout_redirect_uri").is_some();
    if visitor.is_some_and(|own| is_unlisted || hint.as_ref().is_none_or(|hint| hint.sid != own.session_id()))
    {
        return Ok(Logout::Ask(onward.map(|uri| Errand::Leave(uri).target(visit)).transpose()?.flatten()));
    }
    if let Some(hint) = hint
        && let Some(hinted) = sessions::optional(sessions::by_id(visit, &hint.sid).await)?
    {
        sessions::sign_out(visit, &hinted).await?;
    }
    Ok(Logout::Done(onward))
}

/// The address that the request names, if it is listed for the client.
async fn onward(visit: &Visit, client_id: Option<&str>, parameters: &Parameters) -> Result<Option<String>> {
    let Some(uri) = parameters.get("post_logout_redirect_uri") else { return Ok(None) };
    match clients::find(visit, client_id.unwrap_or_default()).await? {
        Some(client) if client.may_leave_to(uri) => {
            return Ok(Some(answer_at(uri, &[("state", parameters.get("state"))])));
        }
        Some(client) => trouble::note(visit, &client, Trouble::UnlistedLogout, uri).await?,
        None => tracing::warn!("a logout names no client, so its post_logout_redirect_uri is not followed"),
    }
    Ok(None)
}
