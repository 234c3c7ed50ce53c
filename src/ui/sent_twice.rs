//! A form that is sent twice, by a double click or a reload, runs once and gets the same answer both times.

use super::next::Next;
use crate::{
    domain::{Refusal, Seconds},
    service::{
        Error,
        base::kept_forms::{self, Sending},
    },
    web::{Caller, Failure},
};
use axum::body::Bytes;
use serde::{Deserialize, Serialize};
use tower_cookies::Cookie;
use tracing::Instrument;

/// The hidden field that is different on each page view.
pub const ID_FIELD: &str = "_once";
/// A double click makes the browser drop the first reply, and its cookies with it.
const COOKIES_REPEATED_FOR: Seconds = Seconds(30);

pub type Outcome = Result<Result<Bytes, Refusal>, Failure>;

#[derive(Serialize, Deserialize)]
struct Reply {
    next: Next,
    cookies_sent: String,
    cookies_set: Vec<String>,
    at: i64,
}

fn cookies_sent(caller: &Caller) -> String {
    caller.header("cookie").unwrap_or_default().to_owned()
}

impl Reply {
    fn of(caller: &Caller, outcome: &Outcome) -> Option<Self> {
        let next = serde_json::from_slice(outcome.as_ref().ok()?.as_ref().ok()?).ok()?;
        let cookies_set = caller.cookies.list().into_iter().filter(|cookie| cookie.max_age().is_some());
        Some(Self {
            next: Next { token: None, ..next },
            cookies_sent: cookies_sent(caller),
            cookies_set: cookies_set.map(|cookie| cookie.to_string()).collect(),
            at: caller.now().0,
        })
    }

    fn repeat(self, caller: &Caller) -> Outcome {
        if self.cookies_sent == cookies_sent(caller) && (caller.now() - COOKIES_REPEATED_FOR).0 < self.at {
            let cookies = self.cookies_set.into_iter().filter_map(|cookie| Cookie::parse(cookie).ok());
            cookies.for_each(|cookie| caller.cookies.add(cookie));
        }
        Ok(Ok(serde_json::to_vec(&self.next).map_err(|_| Failure::Unreadable)?.into()))
    }
}

/// Runs `work`, unless `form` has been sent before.
pub async fn run_once(
    caller: Caller,
    form: String,
    work: impl Future<Output = Outcome> + Send + 'static,
) -> Outcome {
    let guarded = async move {
        let turn = match kept_forms::begin::<Reply>(&caller, &form).await {
            Ok(Sending::First(turn)) => turn,
            Ok(Sending::Again(reply)) => return reply.repeat(&caller),
            // A fixed account signs in without the database. Any other form meets the outage by itself.
            Err(Error::Unavailable(_)) => return work.await,
            Err(error) => return Ok(Err(Failure::from(error).refusal(caller.text()))),
        };
        let outcome = work.await;
        if let Err(error) = turn.end(&caller, Reply::of(&caller, &outcome)).await {
            tracing::warn!("a form's reply was not kept: {error}");
        }
        outcome
    };
    // In a task of its own, since the second click closes the first one's connection.
    tokio::spawn(guarded.in_current_span()).await.map_err(|error| Error::Internal(error.into()))?
}
