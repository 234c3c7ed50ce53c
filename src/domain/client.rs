//! A shop platform or an app that signs its customers in here, and the addresses that it may be reached at.

use super::{Name, Origin, Timestamp, named};
use url::Url;

const MAX_URI_LENGTH: usize = 500;
/// A browser handles these itself, so none of them is an app's own.
const BROWSER_SCHEMES: &str =
    "http https about blob data file filesystem ftp intent javascript mailto tel vbscript view-source ws wss";
/// What follows the shop's address in each of the WordPress plug-in's own.
const WORDPRESS_CALLBACK: &str = "/?latchkey=callback";
const WORDPRESS_LOGOUT: &str = "/?latchkey=logout";

named! {
    /// A client with a platform knows its customers by their uids, and gets no unproven e-mail address.
    Platform {
        WordPress = "wordpress",
        Other = "other",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Confidential,
    /// For a plug-in that cannot send a challenge.
    ConfidentialWithoutPkce,
    /// An app or a script, which can keep no secret.
    Public,
}

impl Kind {
    pub(crate) fn of(is_public: bool, allows_no_pkce: bool) -> Self {
        match (is_public, allows_no_pkce) {
            (true, _) => Self::Public,
            (false, true) => Self::ConfidentialWithoutPkce,
            (false, false) => Self::Confidential,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Client {
    pub id: String,
    pub name: String,
    /// A public client has none.
    pub secret_digest: Option<String>,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    pub needs_pkce: bool,
    pub(crate) platform: Option<Platform>,
    pub(crate) backchannel_logout_uri: Option<String>,
    pub(crate) last_sign_in_at: Option<Timestamp>,
    pub(crate) last_error: Option<ClientError>,
}

named! {
    /// What went wrong between a client and us. The language files explain each under `trouble-<name>`.
    Trouble {
        WrongSecret = "wrong_secret",
        UnlistedRedirect = "unlisted_redirect",
        UnlistedLogout = "unlisted_logout",
        NoPkce = "no_pkce",
        BadRequest = "bad_request",
        CodeRefused = "code_refused",
        LogoutUndelivered = "logout_undelivered",
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ClientError {
    pub trouble: Trouble,
    /// The address or the cause. Anyone may have sent it.
    pub detail: String,
    pub at: Timestamp,
}

/// What the owner chooses about a client.
pub(crate) struct Setup {
    pub name: Name,
    pub kind: Kind,
    pub platform: Option<Platform>,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    pub backchannel_logout_uri: Option<String>,
}

impl Setup {
    /// `shop` is from [`Self::parse_shop_url`].
    pub fn for_wordpress(name: Name, shop: &str) -> Self {
        Self {
            name,
            kind: Kind::Confidential,
            platform: Some(Platform::WordPress),
            redirect_uris: vec![format!("{shop}{WORDPRESS_CALLBACK}")],
            logout_uris: Vec::new(),
            backchannel_logout_uri: Some(format!("{shop}{WORDPRESS_LOGOUT}")),
        }
    }

    /// WordPress's "Site Address", with no slash at the end. Owners also paste the address of its admin pages.
    pub fn parse_shop_url(text: &str) -> Result<String, &'static str> {
        let read = || {
            let url = Url::parse(text.trim()).ok()?;
            let is_below_site = |part: &&str| !["wp-admin", "wp-login.php", "index.php"].contains(part);
            let folders = url.path_segments()?.filter(|part| !part.is_empty()).take_while(is_below_site);
            let shop =
                folders.fold(Origin::of(&url)?.as_str().to_owned(), |shop, part| format!("{shop}/{part}"));
            Client::parse_uri(&format!("{shop}{WORDPRESS_CALLBACK}")).ok().map(|_| shop)
        };
        read().ok_or("expected the shop's whole address, such as https://www.shop.example")
    }
}

/// An address is kept as it was typed, since a request must match it letter for letter.
fn plain_url(text: &str) -> Option<Url> {
    let is_plain = text.len() <= MAX_URI_LENGTH && text.bytes().all(|b| b.is_ascii_graphic());
    Url::parse(text).ok().filter(|url| is_plain && url.fragment().is_none())
}

/// The host and what follows the port, for an address on the customer's own device.
fn without_loopback_port(uri: &str) -> Option<(&str, &str)> {
    let (host, rest) = ["http://127.0.0.1", "http://[::1]", "http://localhost"]
        .into_iter()
        .find_map(|host| Some((host, uri.strip_prefix(host)?)))?;
    let (port, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
    let is_port = |digits: &str| digits.bytes().all(|b| b.is_ascii_digit()) && digits.parse::<u16>().is_ok();
    (port.is_empty() || port.strip_prefix(':').is_some_and(is_port)).then_some((host, path))
}

impl Client {
    pub fn parse_uri(text: &str) -> Result<String, &'static str> {
        plain_url(text).and_then(|url| Origin::of(&url)).map(|_| text.to_owned()).ok_or(
            "expected a whole http or https address of up to 500 ASCII characters, without a space or a #",
        )
    }

    /// A public client may also have an app's own scheme, as in `fernshop://signed-in`.
    pub(crate) fn parse_app_uri(text: &str) -> Result<String, &'static str> {
        let is_an_apps = |url: Url| {
            // `localhost:8080/callback` is a web address that lacks its scheme.
            !BROWSER_SCHEMES.split(' ').any(|scheme| scheme == url.scheme()) && !url.cannot_be_a_base()
        };
        if plain_url(text).is_some_and(is_an_apps) { Ok(text.to_owned()) } else { Self::parse_uri(text) }
    }

    pub(crate) fn is_public(&self) -> bool {
        self.secret_digest.is_none()
    }

    pub(crate) fn may_return_to(&self, uri: &str) -> bool {
        self.redirect_uris.iter().any(|listed| self.matches(listed, uri))
    }

    pub(crate) fn may_leave_to(&self, uri: &str) -> bool {
        self.may_return_to(uri) || self.logout_uris.iter().any(|listed| self.matches(listed, uri))
    }

    /// An app listens on whichever port is free (RFC 8252).
    fn matches(&self, listed: &str, uri: &str) -> bool {
        listed == uri
            || (self.is_public()
                && without_loopback_port(listed).is_some_and(|bare| Some(bare) == without_loopback_port(uri)))
    }

    pub(crate) fn wordpress_url(&self) -> Option<&str> {
        let callback = self.redirect_uris.first().filter(|_| self.platform == Some(Platform::WordPress));
        callback?.strip_suffix(WORDPRESS_CALLBACK)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn client(uri: &str, secret_digest: Option<String>) -> Client {
        Client {
            id: String::new(),
            name: String::new(),
            secret_digest,
            redirect_uris: vec![uri.to_owned()],
            logout_uris: Vec::new(),
            needs_pkce: true,
            platform: None,
            backchannel_logout_uri: None,
            last_sign_in_at: None,
            last_error: None,
        }
    }

    #[test]
    fn an_address_must_be_whole_and_plain() {
        assert!(Client::parse_uri("https://shop.example/cb?route=a%2Fb").is_ok());
        for own in ["fernshop://signed-in", "com.example.shop:/oauth2redirect"] {
            assert!(Client::parse_app_uri(own).is_ok() && Client::parse_uri(own).is_err(), "{own}");
        }
        for text in [
            "/cb",
            "localhost:8080/cb",
            "javascript:alert(1)",
            "JavaScript://%0Aalert(1)",
            "file:///etc/passwd",
            "fernshop://a#b",
            "https://shop.example/#a",
            "https://*.example/",
            "https://a.example/a b",
        ] {
            assert!(Client::parse_app_uri(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_shop_is_found_in_what_owners_paste() {
        for (pasted, shop) in [
            (" HTTPS://Shop.example:443/ ", "https://shop.example"),
            ("https://shop.example/store/wp-admin/plugins.php?a=1", "https://shop.example/store"),
            ("http://bücher.example:8080/index.php#top", "http://xn--bcher-kva.example:8080"),
        ] {
            assert_eq!(Setup::parse_shop_url(pasted).as_deref(), Ok(shop));
        }
        assert!(Setup::parse_shop_url("shop.example").is_err());
    }

    #[test]
    fn only_a_public_client_may_choose_its_loopback_port() {
        for host in ["127.0.0.1", "[::1]", "localhost"] {
            let (listed, asked) = (format!("http://{host}:80/cb"), format!("http://{host}:49152/cb"));
            assert!(client(&listed, None).may_return_to(&asked));
            assert!(!client(&listed, Some(String::new())).may_return_to(&asked));
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn another_port_never_leads_to_another_host_or_path(
            rest in "(:|:80|80|@|\\.|evil\\.example|/|\\\\|\\?|#|\\+){0,4}/cb",
        ) {
            let asked = format!("http://127.0.0.1{rest}");
            if client("http://127.0.0.1/cb", None).may_return_to(&asked) {
                let url = Url::parse(&asked).unwrap();
                prop_assert_eq!((url.host_str(), url.path()), (Some("127.0.0.1"), "/cb"));
            }
        }
    }
}
