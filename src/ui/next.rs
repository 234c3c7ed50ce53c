use serde::{Deserialize, Serialize};
#[cfg(feature = "ssr")]
use {
    crate::{
        domain::Fields,
        service::{self, access::sessions::Opened},
        web::{Caller, Door, paths},
    },
    secrecy::ExposeSecret,
};

/// What a server function answers when a form has succeeded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Next {
    pub location: String,
    /// A new access token to keep.
    pub token: Option<String>,
    /// The kept token is dead.
    pub signed_out: bool,
}

#[cfg(feature = "ssr")]
impl Next {
    /// To one of our own pages.
    pub fn to(caller: &Caller, path: &str) -> Self {
        Self::exactly(caller.path(path))
    }

    /// After a step of a sign-in, with the form's `redirect_to` carried along.
    pub async fn enter(
        caller: &Caller,
        door: Door,
        fields: &Fields,
        outcome: service::Result<Opened>,
    ) -> service::Result<Self> {
        let entered = door.enter(caller, outcome, paths::redirect_target(caller, fields)).await?;
        let token = entered.token.map(|token| token.expose_secret().to_owned());
        Ok(Self { token, ..Self::exactly(entered.location) })
    }

    pub fn exactly(location: impl Into<String>) -> Self {
        Self { location: location.into(), token: None, signed_out: false }
    }

    pub fn signed_out(self) -> Self {
        Self { signed_out: true, ..self }
    }
}
