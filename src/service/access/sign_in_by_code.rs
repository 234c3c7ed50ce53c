//! Signing in with an e-mail address and a mailed code. It makes the account if there is none.

use super::{
    by_mailbox,
    owed::Shown,
    pending,
    sessions::{self, Opened},
    sign_in_limits,
};
use crate::{
    crypto::random,
    db::{self, Conn, Tx, attempts::Bucket, proofs::Purpose},
    domain::{Agreed, Code, Email, Problem, Seconds, SignInWays, Timestamp},
    service::{
        Conflict, Error, Result, Visit,
        base::{
            account, codes, hook,
            limits::{self, Counter, Limit},
            mail::{self, Letter},
        },
    },
};
use secrecy::{ExposeSecret, SecretString};

const LIFETIME: Seconds = Seconds::minutes(10);
const TOKEN_PURPOSE: &str = "sign_in_code";
const CAP_SHOWN_FOR: Seconds = Seconds::days(7);

fn check_offered(visit: &Visit) -> Result<()> {
    (visit.store().sign_in != SignInWays::Password).then_some(()).ok_or(Conflict::NoSignInByCode.into())
}

/// Whom the limits count against. A browser that the account trusts has counts of its own, so no stranger can use them up.
async fn limit_subject(visit: &Visit, email: &Email) -> Result<String> {
    let mut conn = visit.app.db.read().await?;
    if let Some(browser) = &visit.browser
        && let Some(customer) =
            db::customers::by_email(&mut conn, visit.store().id, email, visit.now()).await?
        && sessions::knows_browser(visit, &mut conn, &customer, browser).await?
    {
        return Ok(format!("browser {} {}", customer.id.0, browser.expose_secret()));
    }
    Ok(limits::name(email.as_str()))
}

/// Answers the same, in the same time, for every address. The code works only together with the token that this returns.
pub async fn request(visit: &Visit, email: &Email) -> Result<SecretString> {
    check_offered(visit)?;
    let id = random::id();
    account::at_steady_pace(async {
        let (subject, mut tx) = (limit_subject(visit, email).await?, visit.app.db.write().await?);
        limits::take_mail_as(visit, &mut tx, Limit::SignInCode, &subject).await?;
        let cap = Counter::new(visit, Limit::NewAddressCodes, "store");
        let has_room = limits::is_within(cap.hold(&mut tx).await)?;
        let is_new = account::lock(visit, &mut tx, email).await?.is_none_or(|customer| customer.is_pending());
        if is_new && !has_room {
            // As for any other address, or the next account's id would tell them apart.
            db::customers::skip_id(&mut tx, visit.store().id, visit.now()).await?;
            return visit.app.commit(tx).await;
        }
        if is_new {
            count_new_address(visit, &mut tx, &cap).await?;
        }
        let customer = pending::lock_or_create(visit, &mut tx, email).await?;
        if customer.blocked_at.is_some() {
            account::keep_registrations(visit, &mut tx, &customer, LIFETIME).await?;
        } else {
            db::proofs::void(&mut tx, visit.store().id, customer.id, Purpose::SignInCode, 0).await?;
            let (code, proof) =
                codes::issue(visit, &mut tx, &customer, codes::For::SignIn(&id), LIFETIME).await?;
            let letter = Letter::SignInCode { code, lifetime: LIFETIME };
            mail::queue_with(visit, &mut tx, &customer, email, letter, Some(proof)).await?;
        }
        visit.app.commit(tx).await
    })
    .await?;
    Ok(visit.seal(TOKEN_PURPOSE, &(id, email.as_str()), LIFETIME)?.into())
}

/// One row for each time that the store's cap on new addresses was reached.
fn times_capped(visit: &Visit) -> Bucket {
    Bucket { store: visit.store().id, action: "codes_capped", subject: visit.digest("limit", "store") }
}

async fn count_new_address(visit: &Visit, tx: &mut Tx, cap: &Counter<'_>) -> Result<()> {
    cap.count(tx, "").await?;
    if cap.wait(tx).await?.is_some() {
        let bucket = times_capped(visit);
        db::attempts::insert(tx, &bucket, &bucket.subject, visit.now() + CAP_SHOWN_FOR).await?;
    }
    Ok(())
}

/// When new addresses last stopped getting codes, if that was within a week.
pub(in crate::service) async fn last_capped(visit: &Visit, conn: &mut Conn) -> Result<Option<Timestamp>> {
    let shown_until = db::attempts::full_until(conn, &times_capped(visit), 1, visit.now()).await?;
    Ok(shown_until.map(|until| until - CAP_SHOWN_FOR))
}

pub async fn verify(visit: &Visit, token: &SecretString, code: &Code, agreed: Agreed) -> Result<Opened> {
    check_offered(visit)?;
    let opened = visit.unseal::<(String, String)>(TOKEN_PURPOSE, token.expose_secret());
    let (id, email) = opened.ok_or(Error::field("code", Problem::CodeWrong))?;
    let email = Email::from_stored(email);
    let outcome = account::at_steady_pace(async {
        let subject = limit_subject(visit, &email).await?;
        let redeem = || {
            let attempt = codes::Attempt {
                asker: Some(&id),
                counted_as: Some(&subject),
                ..codes::Attempt::at(&email, code)
            };
            codes::redeem(visit, Purpose::SignInCode, Limit::ResetCode, attempt)
        };
        let ((mut tx, mut customer), mut names) = (redeem().await?, <[String; 2]>::default());
        if customer.is_pending() && visit.store().hook.is_some() {
            // Rolled back, since the shop is never asked inside a transaction. Only the mailbox's holder hears a refusal.
            drop(tx);
            names = hook::new_customer(visit, &email, ["", ""], false).await?;
            (tx, customer) = redeem().await?;
        }
        let outcome = by_mailbox::enter(visit, tx, customer, names, agreed, Shown::just_now(visit)).await;
        if outcome.is_ok() && subject != limits::name(email.as_str()) {
            forgive_requests(visit, &subject).await?;
        }
        outcome
    })
    .await;
    if let Err(Error::Invalid(_)) = &outcome {
        sign_in_limits::record_apart(visit, "code", "code_wrong").await?;
    }
    outcome
}

/// A trusted browser may sign in as often as it likes.
async fn forgive_requests(visit: &Visit, subject: &str) -> Result<()> {
    let mut tx = visit.app.db.write().await?;
    Counter::new(visit, Limit::SignInCode, subject).empty(&mut tx).await?;
    visit.app.commit(tx).await
}
