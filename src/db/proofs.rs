use super::{Conn, Result};
use crate::{
    crypto::Digest,
    domain::{CustomerId, Email, RegistrationId, StoreId, Timestamp},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    ActivationCode,
    ResetCode,
    ResetLink,
    /// The id of the JWT that a right code earns.
    ResetToken,
    EmailChangeCode,
    /// For an address that a provider does not vouch for.
    IdentityCode,
    /// For a signed-in customer whose address is unproven.
    OwnAddressCode,
    /// Fresh proof for an account without a password.
    ProofCode,
    SignInCode,
    /// The link that a customer gets when staff have added them.
    Invitation,
}

impl Purpose {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::ActivationCode => "activation_code",
            Self::ResetCode => "reset_code",
            Self::IdentityCode => "identity_code",
            Self::OwnAddressCode => "own_address_code",
            Self::ProofCode => "proof_code",
            Self::SignInCode => "sign_in_code",
            Self::Invitation => "invitation",
            Self::ResetLink => "reset_link",
            Self::ResetToken => "reset_token",
            Self::EmailChangeCode => "email_change_code",
        }
    }
}

pub struct Proof {
    pub purpose: Purpose,
    pub digest: Digest,
}

/// What a proof is tied to, beside its customer.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    pub registration: Option<RegistrationId>,
    pub new_email: Option<&'a Email>,
}

pub async fn insert(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    scope: Scope<'_>,
    proof: &Proof,
    expires_at: Timestamp,
) -> Result<()> {
    sqlx::query(
        "INSERT INTO proofs (store_id, customer_id, registration_id, purpose, digest, expires_at, new_email)
         VALUES ($1, $2, $3, $4, $5, $6, $7)",
    )
    .bind(store)
    .bind(customer)
    .bind(scope.registration)
    .bind(proof.purpose.as_str())
    .bind(&proof.digest)
    .bind(expires_at)
    .bind(scope.new_email)
    .execute(conn)
    .await
    .map(drop)
}

pub async fn exists(conn: &mut Conn, store: StoreId, digest: &Digest, now: Timestamp) -> Result<bool> {
    sqlx::query("SELECT id FROM proofs WHERE store_id = $1 AND digest = $2 AND expires_at > $3")
        .bind(store)
        .bind(digest)
        .bind(now)
        .fetch_optional(conn)
        .await
        .map(|row| row.is_some())
}

/// The address that the customer's live code for an e-mail change went to.
pub async fn new_email(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    now: Timestamp,
) -> Result<Option<Email>> {
    sqlx::query_scalar(
        "SELECT new_email FROM proofs
         WHERE store_id = $1 AND customer_id = $2 AND new_email IS NOT NULL AND expires_at > $3",
    )
    .bind(store)
    .bind(customer)
    .bind(now)
    .fetch_optional(conn)
    .await
}

/// Looks without spending.
pub async fn owner(
    conn: &mut Conn,
    store: StoreId,
    proof: &Proof,
    now: Timestamp,
) -> Result<Option<CustomerId>> {
    sqlx::query_scalar("SELECT customer_id FROM proofs WHERE store_id = $1 AND purpose = $2 AND digest = $3 AND expires_at > $4")
        .bind(store)
        .bind(proof.purpose.as_str())
        .bind(&proof.digest)
        .bind(now)
        .fetch_optional(conn)
        .await
}

/// True for exactly one of any number of callers.
pub async fn spend(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    proof: &Proof,
    now: Timestamp,
) -> Result<bool> {
    sqlx::query("DELETE FROM proofs WHERE store_id = $1 AND customer_id = $2 AND purpose = $3 AND digest = $4 AND expires_at > $5")
        .bind(store)
        .bind(customer)
        .bind(proof.purpose.as_str())
        .bind(&proof.digest)
        .bind(now)
        .execute(conn)
        .await
        .map(|done| done.rows_affected() > 0)
}

/// Counts a wrong try against each of the customer's codes, and voids those that have had `max_tries`.
pub async fn count_wrong_try(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    purpose: Purpose,
    max_tries: u32,
) -> Result<()> {
    sqlx::query(
        "UPDATE proofs SET wrong_tries = wrong_tries + 1, expires_at = CASE WHEN wrong_tries + 1 >= $4 THEN 0 ELSE expires_at END
         WHERE store_id = $1 AND customer_id = $2 AND purpose = $3",
    )
    .bind(store)
    .bind(customer)
    .bind(purpose.as_str())
    .bind(i64::from(max_tries))
    .execute(conn)
    .await
    .map(drop)
}

/// Voids all but the `keep` newest.
pub async fn void(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    purpose: Purpose,
    keep: u32,
) -> Result<()> {
    sqlx::query(
        "DELETE FROM proofs WHERE store_id = $1 AND customer_id = $2 AND purpose = $3
         AND id NOT IN (SELECT id FROM proofs WHERE customer_id = $2 AND purpose = $3 ORDER BY id DESC LIMIT $4)",
    )
    .bind(store)
    .bind(customer)
    .bind(purpose.as_str())
    .bind(i64::from(keep))
    .execute(conn)
    .await
    .map(drop)
}

pub async fn void_of_registration(
    conn: &mut Conn,
    store: StoreId,
    registration: RegistrationId,
) -> Result<()> {
    sqlx::query("DELETE FROM proofs WHERE store_id = $1 AND registration_id = $2")
        .bind(store)
        .bind(registration)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn void_all(conn: &mut Conn, store: StoreId, customer: CustomerId) -> Result<()> {
    sqlx::query("DELETE FROM proofs WHERE store_id = $1 AND customer_id = $2")
        .bind(store)
        .bind(customer)
        .execute(conn)
        .await
        .map(drop)
}

pub async fn has_live(
    conn: &mut Conn,
    store: StoreId,
    customer: CustomerId,
    purpose: Purpose,
    now: Timestamp,
) -> Result<bool> {
    let query = sqlx::query(
        "SELECT id FROM proofs WHERE store_id = $1 AND customer_id = $2 AND purpose = $3 AND expires_at > $4",
    );
    Ok(query
        .bind(store)
        .bind(customer)
        .bind(purpose.as_str())
        .bind(now)
        .fetch_optional(conn)
        .await?
        .is_some())
}
