use super::limits::kinds::Limit;
use crate::{
    config::SettingsError,
    crypto::HashError,
    db,
    domain::{Invalid, Problem, ProviderFailure, Seconds, named, oidc::Fault},
    outside::SmtpError,
};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a use case did not happen. The doors put it into words.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("invalid input: {0:?}")]
    Invalid(Invalid),
    #[error("wrong name or password")]
    WrongCredentials,
    #[error("not signed in")]
    NotSignedIn,
    #[error("signed in, but not as staff")]
    NotStaff,
    #[error("beyond this staff member's roles, or this key's scopes")]
    Forbidden,
    #[error("staff have blocked the account")]
    Blocked,
    #[error("the link is unknown, spent or expired")]
    LinkInvalid,
    #[error("refused: {}", .0.name())]
    Conflict(Conflict),
    #[error("a sign-in through a provider failed: {}", .0.name())]
    Provider(ProviderFailure),
    #[error("the SSO provider does not answer")]
    ProviderAway,
    #[error("this step needs fresh proof")]
    ProofNeeded,
    /// With the ticket that the step takes.
    #[error("the account has a second step")]
    SecondStepNeeded(secrecy::SecretString),
    #[error("the second step's ticket is unknown, spent or expired")]
    SecondStepExpired,
    #[error("a setting requires a second factor, and this staff member has none")]
    FactorRequired,
    #[error("no account has this passkey")]
    PasskeyUnknown,
    #[error("the passkey's answer does not hold")]
    PasskeyRefused,
    #[error("{}: {}", .0.name(), .1)]
    Oidc(Fault, String),
    /// In English, and about a whole file or the flags.
    #[error("{0}")]
    Import(String),
    /// With the field that is most likely at fault, if any.
    #[error("{1}")]
    Smtp(Option<&'static str>, SmtpError),
    #[error(transparent)]
    Settings(#[from] SettingsError),
    #[error("the reset token is unknown, spent or expired")]
    ResetTokenInvalid,
    #[error("the refresh token is unknown, spent or expired")]
    RefreshTokenInvalid,
    #[error("the shop's hook refused")]
    RefusedByShop { message: Option<String>, field: Option<String> },
    #[error("the shop's hook gave no usable answer")]
    ShopUnreachable,
    #[error("no such thing, or not this customer's")]
    NotFound,
    #[error("the address book holds its {max} addresses")]
    AddressBookFull { max: usize },
    #[error("over the {limit:?} limit")]
    Limited { limit: Limit, wait: Seconds },
    #[error("too many passwords are waiting to be hashed")]
    Busy,
    #[error("the database is unavailable: {0}")]
    Unavailable(db::Error),
    #[error("{0:#}")]
    Internal(#[from] anyhow::Error),
}

named! {
    /// A request that is well formed, but that the state of things forbids.
    Conflict {
        LastOwner = "last_owner",
        ManagedElsewhere = "managed_elsewhere",
        OwnPassword = "own_password",
        OwnFactors = "own_factors",
        GroupInUse = "group_in_use",
        LastWayIn = "last_way_in",
        CannotSignIn = "cannot_sign_in",
        LastFactor = "last_factor",
        NoSetup = "no_setup",
        NoAuthenticator = "no_authenticator",
        TooManyPasskeys = "too_many_passkeys",
        AlreadyProven = "already_proven",
        NoSignInByCode = "no_sign_in_by_code",
        AlreadyActive = "already_active",
        GroupInSettings = "group_in_settings",
        NoMailServer = "no_mail_server",
        NoBackupOfPostgres = "no_backup_of_postgres",
        TooManyFields = "too_many_fields",
    }
}

impl From<Conflict> for Error {
    fn from(conflict: Conflict) -> Self {
        Self::Conflict(conflict)
    }
}

impl From<ProviderFailure> for Error {
    fn from(failure: ProviderFailure) -> Self {
        Self::Provider(failure)
    }
}

impl Error {
    pub(in crate::service) fn field(name: &'static str, problem: Problem) -> Self {
        Self::Invalid(Invalid::field(name, problem))
    }

    /// The same problem, in a form that has another name for the field.
    pub(crate) fn at_field(self, name: &'static str) -> Self {
        match &self {
            Self::Invalid(Invalid(problems)) if problems.len() == 1 => Self::field(name, problems[0].1),
            _ => self,
        }
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::Invalid(invalid)
    }
}

impl From<db::Error> for Error {
    fn from(error: db::Error) -> Self {
        if db::is_unavailable(&error) { Self::Unavailable(error) } else { Self::Internal(error.into()) }
    }
}

impl From<HashError> for Error {
    fn from(error: HashError) -> Self {
        match error {
            HashError::Busy => Self::Busy,
            HashError::Failed(_) => Self::Internal(error.into()),
        }
    }
}
