//! The values of the OpenID Connect provider.

pub use super::client::Client;

/// The provider's endpoints.
pub(crate) mod paths {
    pub const DISCOVERY: &str = "/.well-known/openid-configuration";
    pub const AUTHORIZE: &str = "/oidc/authorize";
    pub const LOGOUT: &str = "/oidc/logout";
    pub const KEYS: &str = "/oidc/jwks";
    pub const TOKEN: &str = "/oidc/token";
    pub const USERINFO: &str = "/oidc/userinfo";
    pub const REVOKE: &str = "/oidc/revoke";
    pub const INTROSPECT: &str = "/oidc/introspect";
}

super::named! {
    Scope {
        OpenId = "openid",
        Profile = "profile",
        Email = "email",
        Address = "address",
        Phone = "phone",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scopes(pub Vec<Scope>);

impl Scopes {
    /// Leaves out what it does not know, as the standard asks.
    pub fn parse(text: &str) -> Self {
        Self(
            Scope::ALL
                .iter()
                .copied()
                .filter(|scope| text.split(' ').any(|word| word == scope.name()))
                .collect(),
        )
    }

    pub fn has(&self, scope: Scope) -> bool {
        self.0.contains(&scope)
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|scope| scope.name()).collect::<Vec<_>>().join(" ")
    }
}

super::named! {
    /// The error codes of RFC 6749, RFC 6750 and OpenID Connect.
    Fault {
        InvalidRequest = "invalid_request",
        InvalidClient = "invalid_client",
        InvalidGrant = "invalid_grant",
        InvalidScope = "invalid_scope",
        InvalidToken = "invalid_token",
        UnsupportedGrantType = "unsupported_grant_type",
        UnsupportedResponseType = "unsupported_response_type",
        LoginRequired = "login_required",
        RequestNotSupported = "request_not_supported",
        RequestUriNotSupported = "request_uri_not_supported",
        InteractionRequired = "interaction_required",
    }
}

/// The parameters of a request. An empty one counts as not sent, and none may come twice.
pub struct Parameters(Vec<(String, String)>);

impl Parameters {
    pub fn parse(input: &[u8]) -> Result<Self, &'static str> {
        let mut pairs: Vec<_> =
            url::form_urlencoded::parse(input).into_owned().filter(|(_, value)| !value.is_empty()).collect();
        pairs.sort_unstable();
        // RFC 8707 lets this one repeat. We ignore it.
        if pairs.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].0 != "resource") {
            return Err("a parameter is sent twice");
        }
        if pairs.iter().any(|(_, value)| value.contains(char::is_control)) {
            return Err("a parameter holds a control character");
        }
        Ok(Self(pairs))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(sent, _)| sent == name).map(|(_, value)| value.as_str())
    }
}

/// A client's address with an answer in its query. What the address already has stays as it is.
pub fn answer_at(uri: &str, answer: &[(&str, Option<&str>)]) -> String {
    let pairs = answer.iter().filter_map(|(name, value)| Some((name, (*value)?)));
    match url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish().as_str() {
        "" => uri.to_owned(),
        query => super::with_parameter(uri, query),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use url::Url;

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn any_state_comes_back_as_it_was_sent(state in "\\PC{1,30}", uri in "https://shop\\.example/cb(\\?a=1)?") {
            let answer = Url::parse(&answer_at(&uri, &[("code", Some("c")), ("state", Some(&state))])).unwrap();
            let read = Parameters::parse(answer.query().unwrap().as_bytes()).unwrap();
            prop_assert_eq!((read.get("state"), read.get("code")), (Some(state.as_str()), Some("c")));
            prop_assert_eq!(read.get("a").is_some(), uri.contains('?'));
        }
    }
}
