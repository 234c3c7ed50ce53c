use serde::{Deserialize, Serialize};
#[cfg(feature = "ssr")]
use {
    crate::{
        domain::{Fields, Move, Panel},
        service::{
            self,
            access::{
                factors::{self, passkeys},
                sessions::Opened,
            },
        },
        web::{Caller, Door, Entered, paths},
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
    /// Where a device that can make a passkey goes first, once.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub passkey_offer: Option<String>,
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
        let lacks_passkey = match &outcome {
            Ok(opened) if door == Door::Customers && passkeys::are_possible(caller) => {
                factors::list(caller, &opened.signed_in).await?.passkeys.is_empty()
            }
            _ => false,
        };
        let wanted = paths::redirect_target(caller, fields);
        let Entered { location, token } = door.enter(caller, outcome, wanted.clone()).await?;
        let is_staying = paths::is_own_page(caller, &location)
            && wanted.is_none_or(|wanted| paths::is_own_page(caller, wanted.as_str()));
        let offer = const { Panel::Login.after(Move::SignedIn).unwrap() }.path();
        let passkey_offer = (lacks_passkey && is_staying).then(|| {
            caller.path(&paths::url(offer, None, caller.store().redirect_target(&location).as_ref()))
        });
        let token = token.map(|token| token.expose_secret().to_owned());
        Ok(Self { token, passkey_offer, ..Self::exactly(location) })
    }

    pub fn exactly(location: impl Into<String>) -> Self {
        Self { location: location.into(), token: None, signed_out: false, passkey_offer: None }
    }

    pub fn signed_out(self) -> Self {
        Self { signed_out: true, ..self }
    }
}
