//! A form that is sent twice, by a double click or a reload, runs once and gets the same answer both times.

use super::next::Next;
use crate::{
    domain::Refusal,
    service::{
        self, Error,
        base::kept_forms::{self, Sending, Turn},
    },
    web::{Caller, Failure},
};
use axum::body::Bytes;
use tower_cookies::Cookie;
use tracing::Instrument;

/// The hidden field that is different on each page view.
pub const ID_FIELD: &str = "_once";

pub type Outcome = Result<Result<Bytes, Refusal>, Failure>;

/// Only the browser that sent a form gets its cookies again.
fn with_cookies_sent(caller: &Caller, form: &str) -> String {
    format!("{form} {}", caller.header("cookie").unwrap_or_default())
}

async fn keep(caller: &Caller, form: &str, turn: Turn, outcome: &Outcome) -> service::Result<()> {
    let next = match outcome {
        Ok(Ok(reply)) => serde_json::from_slice::<Next>(reply).ok(),
        _ => None,
    };
    let cookies_set = caller.cookies.list().into_iter().filter(|cookie| cookie.max_age().is_some());
    let cookies_set: Vec<_> = cookies_set.map(|cookie| cookie.to_string()).collect();
    if next.is_some() && !cookies_set.is_empty() {
        kept_forms::keep_cookies(caller, &with_cookies_sent(caller, form), &cookies_set).await?;
    }
    turn.end(caller, next.map(|next| Next { token: None, ..next })).await
}

async fn repeat(caller: &Caller, form: &str, next: &Next) -> Outcome {
    let cookies = kept_forms::cookies(caller, &with_cookies_sent(caller, form)).await?;
    for cookie in cookies.into_iter().filter_map(|cookie| Cookie::parse(cookie).ok()) {
        caller.cookies.add(cookie);
    }
    Ok(Ok(serde_json::to_vec(next).map_err(|_| Failure::Unreadable)?.into()))
}

/// Runs `work`, unless `form` has been sent before.
pub async fn run_once(
    caller: Caller,
    form: String,
    work: impl Future<Output = Outcome> + Send + 'static,
) -> Outcome {
    let guarded = async move {
        let turn = match kept_forms::begin(&caller, &form).await {
            Ok(Sending::First(turn)) => turn,
            Ok(Sending::Again(next)) => return repeat(&caller, &form, &next).await,
            // A fixed account signs in without the database. Any other form meets the outage by itself.
            Ok(Sending::Unwatched) | Err(Error::Unavailable(_)) => return work.await,
            Err(error) => return Ok(Err(Failure::from(error).refusal(caller.text()))),
        };
        let outcome = work.await;
        if let Err(error) = keep(&caller, &form, turn, &outcome).await {
            tracing::warn!("a form's reply was not kept: {error}");
        }
        outcome
    };
    // In a task of its own, since the second click closes the first one's connection.
    tokio::spawn(guarded.in_current_span()).await.map_err(|error| Error::Internal(error.into()))?
}
