//! The values of the OpenID Connect provider.

use super::Origin;
use url::Url;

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

/// A shop platform or an app that signs its customers in here.
#[derive(Clone, Debug)]
pub struct Client {
    pub id: String,
    pub name: String,
    /// A public client has none.
    pub secret_digest: Option<String>,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    pub needs_pkce: bool,
}

impl Client {
    /// Kept as it was typed, since a request must match it letter for letter.
    pub fn parse_uri(text: &str) -> Result<String, &'static str> {
        let is_usable = |url: Url| Origin::of(&url).is_some() && url.fragment().is_none();
        (Url::parse(text).is_ok_and(is_usable)
            && text.len() <= 500
            && text.bytes().all(|b| b.is_ascii_graphic()))
        .then(|| text.to_owned())
        .ok_or("expected a whole http or https address of up to 500 ASCII characters, without a space or a #")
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
        query => format!("{uri}{}{query}", if uri.contains('?') { '&' } else { '?' }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn an_address_must_be_whole_and_plain() {
        assert!(Client::parse_uri("https://shop.example/cb?route=a%2Fb").is_ok());
        for text in [
            "/cb",
            "javascript:alert(1)",
            "https://shop.example/#a",
            "https://*.example/",
            "https://a.example/a b",
        ] {
            assert!(Client::parse_uri(text).is_err(), "{text}");
        }
    }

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
