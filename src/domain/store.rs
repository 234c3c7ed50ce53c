use super::{
    AddressPolicy, AskedDetails, Country, Hook, Legal, OwnField, PasswordPolicy, RedirectTarget, Social,
    SocialProvider, UsernamePolicy, VatPolicy, named,
};
use secrecy::SecretString;
use std::{
    collections::BTreeMap,
    hash::{DefaultHasher, Hasher},
};
use url::Url;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoreId(pub i64);

impl StoreId {
    /// Holds the staff's accounts, and is no shop.
    pub const STAFF: Self = Self(0);
}

/// One shop. Customers, codes and tokens never cross from one store to another.
#[derive(Debug)]
pub struct Store {
    pub id: StoreId,
    pub code: String,
    pub profile: StoreProfile,
}

impl std::ops::Deref for Store {
    type Target = StoreProfile;

    fn deref(&self) -> &StoreProfile {
        &self.profile
    }
}

/// A store's address, brand and policies.
#[derive(Clone, Debug)]
pub struct StoreProfile {
    pub url: Origin,
    pub name: String,
    pub color: Color,
    pub logo: Option<Logo>,
    pub home_url: Option<Url>,
    pub allowed_origins: Vec<Origin>,
    /// Set where the session cookie must reach a shop on a sibling host.
    pub cookie_domain: Option<String>,
    pub hook: Option<Hook>,
    pub social: Vec<SocialProvider>,
    pub sender_name: String,
    pub sender_address: String,
    pub language: String,
    pub country: Option<Country>,
    pub requires_activation: bool,
    pub asks_username: bool,
    pub password_policy: PasswordPolicy,
    pub username_policy: UsernamePolicy,
    pub address_policy: AddressPolicy,
    /// Set where the store checks VAT ids.
    pub vat_policy: Option<VatPolicy>,
    pub(crate) links: Vec<ShopLink>,
    pub(crate) sign_in: SignInWays,
    /// Activation and reset sign the customer in, and do not lead to the login panel.
    pub(crate) signs_in_after_proof: bool,
    pub(crate) asks_password_twice: bool,
    /// Those that it offers. Its own is among them.
    pub(crate) languages: Vec<String>,
    /// The group that new customers join, in place of the default one.
    pub(crate) new_group: Option<String>,
    pub(crate) asked: AskedDetails,
    pub(crate) own_fields: Vec<OwnField>,
    pub(crate) look: Look,
    pub(crate) legal: Legal,
    pub(crate) mail: MailStyle,
}

#[derive(Clone, Debug)]
pub(crate) struct Look {
    pub has_dark_pages: bool,
    /// The logos and the stylesheet, by the keys of their settings.
    pub files: BTreeMap<&'static str, StoreFile>,
}

#[derive(Clone, Debug)]
pub(crate) struct StoreFile {
    pub content: Logo,
    /// Changes with the content, so that no browser goes on showing a replaced file.
    version: u64,
}

impl StoreFile {
    pub const LOGO: &str = "store_logo";
    pub const DARK_LOGO: &str = "store_dark_logo";
    pub const STYLESHEET: &str = "store_stylesheet";
    /// Each setting's key, with the path that serves its file.
    pub const PATHS: [(&str, &str); 3] =
        [(Self::LOGO, "/logo"), (Self::DARK_LOGO, "/dark-logo"), (Self::STYLESHEET, "/store.css")];
    pub const MAX_BYTES: usize = 512 << 10;

    pub fn new(content: Logo) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(&content.bytes);
        Self { version: hasher.finish(), content }
    }
}

impl Look {
    /// Where a page or a mail finds the file of this setting.
    pub fn path_of(&self, key: &str) -> Option<String> {
        let (_, path) = StoreFile::PATHS.iter().find(|(own, _)| *own == key)?;
        Some(format!("{path}?v={:x}", self.files.get(key)?.version))
    }
}

/// What a store has chosen about its mail, beside the sender.
#[derive(Clone, Debug, Default)]
pub(crate) struct MailStyle {
    pub smtp_url: Option<SecretString>,
    pub reply_to: Option<String>,
    pub footer: Option<String>,
    pub sends_welcome: bool,
    /// Is told of each new message from a customer.
    pub message_email: Option<String>,
    /// The store's own text in place of a message, by a language and that message's key: `de/mail-welcome-intro`.
    pub wording: BTreeMap<String, String>,
}

named! {
    #[derive(Default)]
    SignInWays {
        /// The password first, with a button for the mailed code.
        #[default]
        Both = "both",
        /// The code first, and the password behind a link.
        Code = "code",
        Password = "password",
    }
}

/// One of the shop's own pages, in the profile's navigation.
#[derive(Clone, Debug)]
pub(crate) struct ShopLink {
    pub label: String,
    pub url: Url,
}

impl StoreProfile {
    /// A full address for a mail. It never depends on a request's headers.
    pub fn link(&self, path: &str) -> String {
        format!("{}{path}", self.url.as_str())
    }

    pub fn redirect_target(&self, input: &str) -> Option<RedirectTarget> {
        RedirectTarget::parse(input, &self.url, &self.other_origins().collect::<Vec<_>>())
    }

    /// Origins other than its own that the store sends customers to.
    pub fn other_origins(&self) -> impl Iterator<Item = Origin> {
        self.allowed_origins.iter().cloned().chain(self.home_url.as_ref().and_then(Origin::of))
    }

    pub fn social_provider(&self, kind: Social) -> Option<&SocialProvider> {
        self.social.iter().find(|provider| provider.kind == kind)
    }

    pub(crate) fn offers(&self, language: &str) -> bool {
        self.languages.iter().any(|offered| offered == language)
    }

    pub fn trusts(&self, origin: &Origin) -> bool {
        self.url == *origin || self.allowed_origins.contains(origin)
    }
}

/// Scheme, host and port of an http or https address, with no slash at the end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin(String);

impl Origin {
    /// `None` when the text holds more than an origin.
    pub fn parse(text: &str) -> Option<Self> {
        let url = Url::parse(text).ok()?;
        Self::of(&url).filter(|origin| url.as_str().strip_suffix('/') == Some(origin.as_str()))
    }

    pub fn localhost(port: u16) -> Self {
        Self(if port == 80 { "http://localhost".to_owned() } else { format!("http://localhost:{port}") })
    }

    pub fn of(url: &Url) -> Option<Self> {
        let origin = url.origin().ascii_serialization();
        // A URL's host may hold signs such as `;` and `*`, which have a meaning in a Content-Security-Policy.
        let plain = origin.bytes().all(|b| b.is_ascii_alphanumeric() || b":/.-_[]".contains(&b));
        (plain && matches!(url.scheme(), "http" | "https")).then_some(Self(origin))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_https(&self) -> bool {
        self.0.starts_with("https:")
    }

    /// Without the port.
    pub fn host(&self) -> &str {
        Self::host_of(self.authority())
    }

    pub fn host_of(authority: &str) -> &str {
        authority
            .rsplit_once(':')
            .filter(|(_, port)| !port.ends_with(']'))
            .map_or(authority, |(host, _)| host)
    }

    /// Host and port, as in a `Host` header.
    pub fn authority(&self) -> &str {
        self.0.split_once("://").map_or("", |(_, authority)| authority)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Color(pub [u8; 3]);

impl Color {
    pub fn parse(text: &str) -> Option<Self> {
        hex::decode(text.strip_prefix('#')?).ok()?.try_into().ok().map(Self)
    }

    /// Black or white, whichever reads better on this colour. One of them always meets WCAG AA.
    pub fn ink(self) -> Self {
        let [red, green, blue] = self.0.map(|channel| match f64::from(channel) / 255.0 {
            dark if dark <= 0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        });
        let luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
        let on_white = 1.05 / (luminance + 0.05);
        let on_black = (luminance + 0.05) / 0.05;
        Self(if on_white >= on_black { [255; 3] } else { [0; 3] })
    }
}

impl std::fmt::Display for Color {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{}", hex::encode(self.0))
    }
}

#[derive(Clone, Debug)]
pub struct Logo {
    pub media_type: String,
    pub bytes: std::sync::Arc<[u8]>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_origin_holds_nothing_else() {
        assert_eq!(Origin::parse("HTTPS://Shop.example:443/").unwrap().as_str(), "https://shop.example");
        for more in [
            "shop.example",
            "ftp://a.example",
            "https://a.example/x",
            "https://u@a.example",
            "https://*.example",
        ] {
            assert_eq!(Origin::parse(more), None, "{more}");
        }
    }

    #[test]
    fn ink_contrasts_with_the_brand() {
        assert_eq!(Color::parse("#ffd400").unwrap().ink().to_string(), "#000000");
        assert_eq!(Color::parse("#1D4ED8").unwrap().ink().to_string(), "#ffffff");
    }
}
