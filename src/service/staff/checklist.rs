//! The steps that set a shop up. Each is judged from how things stand, and none is ticked by hand.

use crate::{
    db,
    domain::{Provider, StoreSetting, named},
    service::{
        Result,
        access::{
            authority::{Permit, may},
            factors,
            sessions::SignedIn,
        },
        base::{
            mail::{self, QueuedMail},
            queue::Task,
        },
    },
};

named! {
    Step {
        Brand = "brand",
        Mail = "mail",
        Legal = "legal",
        Customers = "customers",
        Connection = "connection",
        Factor = "factor",
    }
}

/// Each step with whether it is done. The second factor is the reader's own.
pub async fn read(
    permit: &Permit<may::Dashboard>,
    reader: &SignedIn,
    customers: i64,
) -> Result<Vec<(Step, bool)>> {
    let (visit, store) = (permit.visit(), permit.visit().store());
    let is_by_sso = reader.staff().is_some_and(|staff| staff.provider == Provider::Sso);
    let has_factor = is_by_sso || factors::list(&visit.of_account(reader), reader).await?.has_any();
    let mut conn = visit.app.db.read().await?;
    let is_named = StoreSetting::named("store_name").is_none_or(|setting| setting.default != store.name);
    let sends_mail =
        !mail::uses_mailbox(visit) && !db::jobs::is_retrying(&mut conn, QueuedMail::KIND).await?;
    // A shop that uses the guards or the APIs has no client, but lists its origin.
    let is_connected =
        !store.allowed_origins.is_empty() || !db::oidc_clients::all(&mut conn, store.id).await?.is_empty();
    Ok(vec![
        (Step::Brand, is_named && store.logo.is_some()),
        (Step::Mail, sends_mail),
        (Step::Legal, store.legal.privacy_url.is_some() && store.legal.terms_url.is_some()),
        (Step::Customers, customers > 0),
        (Step::Connection, is_connected),
        (Step::Factor, has_factor),
    ])
}
