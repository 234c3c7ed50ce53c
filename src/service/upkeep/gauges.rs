//! How much work is waiting.

use super::background::JOB_KINDS;
use crate::{
    db,
    service::{App, Result},
};

pub struct Queue {
    pub kind: &'static str,
    pub waiting: i64,
    pub given_up: i64,
}

/// Across all stores and instances.
pub async fn queues(app: &App) -> Result<Vec<Queue>> {
    let counts = db::jobs::count_all(&mut *app.db.read().await?).await?;
    let of_kind = |kind| {
        let (waiting, given_up) =
            counts.iter().find(|row| row.0 == kind).map_or((0, 0), |row| (row.1, row.2));
        Queue { kind, waiting, given_up }
    };
    Ok(JOB_KINDS.map(of_kind).into())
}

/// On this instance.
pub fn waiting_passwords(app: &App) -> usize {
    app.hasher.waiting()
}
