use crate::{
    db,
    domain::{Seconds, Timestamp},
    service::{
        Result,
        access::{
            authority::{Permit, may},
            sign_in_by_code,
        },
        base::{events::CHARTED, mail::QueuedMail, queue::Task},
    },
};
use schemars::JsonSchema;
use serde::Serialize;

const DAYS: u32 = 30;

#[derive(Clone, Serialize, JsonSchema)]
pub struct Dashboard {
    pub store: String,
    /// Activated accounts, without guests.
    pub(crate) customers: i64,
    /// The last 30 days in UTC, today last.
    pub days: Vec<Day>,
    pub mail_waiting: i64,
    pub mail_given_up: i64,
    pub messages_waiting: i64,
    /// Imported passwords that no sign-in has upgraded yet.
    pub old_hashes: i64,
    /// When new addresses last stopped getting sign-in codes, if that was within a week.
    pub(crate) codes_capped_at: Option<String>,
}

#[derive(Clone, Serialize, JsonSchema)]
pub struct Day {
    pub date: String,
    pub sign_ups: i64,
    pub sign_ins: i64,
    pub failures: i64,
}

pub async fn read(permit: &Permit<may::Dashboard>) -> Result<Dashboard> {
    let (store, now, mut conn) =
        (permit.visit().store(), permit.visit().now(), permit.visit().app.db.read().await?);
    let counts = db::daily_counts::since(&mut conn, store.id, (now - Seconds::days(DAYS)).day()).await?;
    let day = |ago| {
        let then = now - Seconds::days(ago);
        let count =
            |kind| counts.iter().find(|row| row.0 == then.day() && row.1 == kind).map_or(0, |row| row.2);
        let [sign_ups, sign_ins, failures] = CHARTED.map(count);
        Day { date: then.date(), sign_ups, sign_ins, failures }
    };
    let (mail_waiting, mail_given_up) = db::jobs::count(&mut conn, store.id, QueuedMail::KIND).await?;
    Ok(Dashboard {
        store: store.code.clone(),
        customers: db::customer_list::count_members(&mut conn, store.id).await?,
        days: (0..DAYS).rev().map(day).collect(),
        mail_waiting,
        old_hashes: db::old_hashes::count_old_hashes(&mut conn, store.id).await?,
        mail_given_up,
        codes_capped_at: sign_in_by_code::last_capped(permit.visit(), &mut conn)
            .await?
            .map(Timestamp::rfc3339),
        messages_waiting: db::inbox::count_waiting(&mut conn, store.id).await?,
    })
}
