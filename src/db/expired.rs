//! Rows that no longer count, across all stores. Readers already ignore them; this frees their space.

use super::{Db, Result};
use crate::domain::Timestamp;

/// Each is the time at or before which such a row goes.
pub struct Cutoffs {
    pub expired: Timestamp,
    pub session_last_used: Timestamp,
    pub given_up_job_created: Timestamp,
    pub mail_received: Timestamp,
}

pub async fn delete(db: &Db, cutoffs: &Cutoffs) -> Result<()> {
    let statements = [
        ("DELETE FROM customers WHERE pending_until <= $1", cutoffs.expired),
        ("DELETE FROM registrations WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM proofs WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM sessions WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM sessions WHERE last_used_at <= $1", cutoffs.session_last_used),
        ("DELETE FROM refresh_tokens WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM known_browsers WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM invitations WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM authenticator_setups WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM oidc_grants WHERE code_expires_at <= $1", cutoffs.expired),
        ("DELETE FROM signing_keys WHERE published_until <= $1", cutoffs.expired),
        ("DELETE FROM uploads WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM kept_forms WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM attempts WHERE expires_at <= $1", cutoffs.expired),
        ("DELETE FROM jobs WHERE run_at IS NULL AND created_at <= $1", cutoffs.given_up_job_created),
        ("DELETE FROM mailbox WHERE received_at <= $1", cutoffs.mail_received),
    ];
    // One transaction each, so that requests can write in between.
    for (sql, cutoff) in statements {
        let mut tx = db.write().await?;
        sqlx::query(sql).bind(cutoff).execute(&mut *tx).await?;
        tx.commit().await?;
    }
    Ok(())
}
