use super::{Conn, Result, select::Select};
use crate::domain::{CustomerId, JobRow, Paging, StoreId, Timestamp};
use sqlx::{FromRow, Row, any::AnyRow};

pub struct NewJob {
    pub customer: Option<CustomerId>,
    pub kind: &'static str,
    pub sealed_payload: Vec<u8>,
    pub now: Timestamp,
    pub expires_at: Option<Timestamp>,
}

/// A job that this worker holds. `attempts` tells its hold from a later one.
pub struct Job {
    pub id: i64,
    pub store: StoreId,
    pub customer: Option<CustomerId>,
    pub sealed_payload: Vec<u8>,
    pub attempts: i64,
    pub created_at: Timestamp,
    pub expires_at: Option<Timestamp>,
}

impl FromRow<'_, AnyRow> for Job {
    fn from_row(row: &AnyRow) -> Result<Self> {
        Ok(Self {
            id: row.try_get("id")?,
            store: row.try_get("store_id")?,
            customer: row.try_get("customer_id")?,
            sealed_payload: row.try_get("sealed_payload")?,
            attempts: row.try_get("attempts")?,
            created_at: row.try_get("created_at")?,
            expires_at: row.try_get("expires_at")?,
        })
    }
}

pub async fn insert(conn: &mut Conn, store: StoreId, job: NewJob) -> Result<()> {
    sqlx::query(
        "INSERT INTO jobs (store_id, customer_id, kind, sealed_payload, created_at, run_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $5, $6)",
    )
    .bind(store)
    .bind(job.customer)
    .bind(job.kind)
    .bind(job.sealed_payload)
    .bind(job.now)
    .bind(job.expires_at)
    .execute(conn)
    .await
    .map(drop)
}

/// Fresh jobs come before retries.
pub async fn next_due(conn: &mut Conn, kind: &str, now: Timestamp) -> Result<Option<i64>> {
    sqlx::query_scalar("SELECT id FROM jobs WHERE kind = $1 AND run_at <= $2 ORDER BY attempts, id LIMIT 1")
        .bind(kind)
        .bind(now)
        .fetch_optional(conn)
        .await
}

/// `None` when another worker was quicker.
pub async fn claim(conn: &mut Conn, id: i64, now: Timestamp, until: Timestamp) -> Result<Option<Job>> {
    sqlx::query_as(
        "UPDATE jobs SET run_at = $3, attempts = attempts + 1 WHERE id = $1 AND run_at <= $2
         RETURNING id, store_id, customer_id, sealed_payload, attempts, created_at, expires_at",
    )
    .bind(id)
    .bind(now)
    .bind(until)
    .fetch_optional(conn)
    .await
}

/// Extends a hold, plans a retry or, with no time, gives the job up.
pub async fn reschedule(
    conn: &mut Conn,
    job: &Job,
    run_at: Option<Timestamp>,
    error: Option<&str>,
) -> Result<()> {
    sqlx::query(
        "UPDATE jobs SET run_at = $3, last_error = COALESCE($4, last_error) WHERE id = $1 AND attempts = $2",
    )
    .bind(job.id)
    .bind(job.attempts)
    .bind(run_at)
    .bind(error)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn delete(conn: &mut Conn, job: &Job) -> Result<()> {
    sqlx::query("DELETE FROM jobs WHERE id = $1").bind(job.id).execute(conn).await.map(drop)
}

/// Ends a job that has expired. One that had failed stays as given up, so that staff can see why, until they retry it.
pub(crate) async fn lapse(conn: &mut Conn, job: &Job) -> Result<()> {
    sqlx::query("DELETE FROM jobs WHERE id = $1 AND (last_error IS NULL OR created_at >= expires_at)")
        .bind(job.id)
        .execute(&mut *conn)
        .await?;
    reschedule(conn, job, None, None).await
}

/// The newest first, of every store.
pub async fn list(conn: &mut Conn, paging: Paging) -> Result<Vec<JobRow>> {
    let read = |row: &AnyRow| {
        Ok(JobRow {
            id: row.try_get("id")?,
            kind: row.try_get("kind")?,
            attempts: row.try_get("attempts")?,
            created_at: row.try_get("created_at")?,
            next_try_at: row.try_get("run_at")?,
            last_error: row.try_get("last_error")?,
        })
    };
    let select =
        Select::new("SELECT id, kind, attempts, created_at, run_at, last_error FROM jobs WHERE 1 = 1");
    select.page("id", paging).fetch(conn, read).await
}

/// How many of a kind are waiting, and how many were given up.
pub async fn count(conn: &mut Conn, store: StoreId, kind: &str) -> Result<(i64, i64)> {
    sqlx::query_as(
        "SELECT COUNT(run_at), COUNT(*) - COUNT(run_at) FROM jobs WHERE store_id = $1 AND kind = $2",
    )
    .bind(store)
    .bind(kind)
    .fetch_one(conn)
    .await
}

/// The same for each kind that has any, across the stores.
pub async fn count_all(conn: &mut Conn) -> Result<Vec<(String, i64, i64)>> {
    sqlx::query_as("SELECT kind, COUNT(run_at), COUNT(*) - COUNT(run_at) FROM jobs GROUP BY kind")
        .fetch_all(conn)
        .await
}

/// A customer's jobs of one kind that have failed and are not done, the newest first, each with its last error.
pub async fn failed_for(conn: &mut Conn, customer: CustomerId, kind: &str) -> Result<Vec<(Job, String)>> {
    let query = sqlx::query(
        "SELECT id, store_id, customer_id, sealed_payload, attempts, created_at, expires_at, last_error FROM jobs
         WHERE customer_id = $1 AND kind = $2 AND last_error IS NOT NULL ORDER BY id DESC",
    );
    let rows = query.bind(customer).bind(kind).fetch_all(conn).await?;
    rows.iter().map(|row| Ok((Job::from_row(row)?, row.try_get("last_error")?))).collect()
}

/// Whether a job of this kind has failed and is waiting for another try.
pub async fn is_retrying(conn: &mut Conn, kind: &str) -> Result<bool> {
    let query = sqlx::query(
        "SELECT id FROM jobs WHERE kind = $1 AND run_at IS NOT NULL AND last_error IS NOT NULL LIMIT 1",
    );
    Ok(query.bind(kind).fetch_optional(conn).await?.is_some())
}

/// Makes a job that has failed due, as if it were new. Whether there was one.
pub async fn retry(conn: &mut Conn, id: i64, now: Timestamp) -> Result<bool> {
    sqlx::query("UPDATE jobs SET run_at = $2, created_at = $2 WHERE id = $1 AND last_error IS NOT NULL")
        .bind(id)
        .bind(now)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}
