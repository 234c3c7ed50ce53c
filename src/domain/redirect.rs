use super::Origin;
use url::{Position, Url};

/// A `redirect_to` that is safe to follow: a path on this site, or an address at a listed origin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RedirectTarget(String);

impl RedirectTarget {
    const MAX_LENGTH: usize = 2048;
    /// The parameter of a mailed link that holds one, sealed.
    pub(crate) const IN_MAIL: &str = "back";

    pub fn parse(input: &str, own: &Origin, listed: &[Origin]) -> Option<Self> {
        if input.len() > Self::MAX_LENGTH || input.contains(|c: char| c.is_control() || c == '\\') {
            return None;
        }
        // Resolve it as a browser would, and judge the result.
        let url = if input.starts_with('/') {
            Url::parse(own.as_str()).ok()?.join(input)
        } else {
            Url::parse(input)
        }
        .ok()?;
        let origin = Origin::of(&url)?;
        let path = &url[Position::BeforePath..];
        if origin == *own {
            (!path.starts_with("//")).then(|| Self(path.to_owned()))
        } else {
            listed.contains(&origin).then(|| Self(format!("{}{path}", origin.as_str())))
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Adds `name=value`, already escaped, to a URL that may have a query.
pub(crate) fn with_parameter(url: &str, pair: &str) -> String {
    format!("{url}{}{pair}", if url.contains('?') { '&' } else { '?' })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const OWN: &str = "https://account.example";
    const SHOP: &str = "https://shop.example";

    fn target(input: &str) -> Option<String> {
        let parsed =
            RedirectTarget::parse(input, &Origin::parse(OWN).unwrap(), &[Origin::parse(SHOP).unwrap()]);
        parsed.map(|target| target.0)
    }

    #[test]
    fn paths_and_listed_origins_pass() {
        assert_eq!(target("/cart?a=1#top").unwrap(), "/cart?a=1#top");
        assert_eq!(target("/café").unwrap(), "/caf%C3%A9");
        assert_eq!(target("https://shop.example/cart").unwrap(), "https://shop.example/cart");
    }

    #[test]
    fn everything_else_does_not() {
        for input in [
            "",
            "cart",
            "//evil.example",
            "/\\evil.example",
            "/.//evil.example",
            "/\t/evil.example",
            "javascript:alert(1)",
            "https://shop.example.evil.example",
            "https://shop.example@evil.example",
            "http://shop.example",
            "blob:https://shop.example/1",
        ] {
            assert_eq!(target(input), None, "{input}");
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_browser_never_ends_up_elsewhere(input in "(/|/|\\.|\\\\|@|:|%2f|%2e| |\\?|#|https:|evil\\.example|shop\\.example){1,7}") {
            if let Some(target) = target(&input) {
                let landed = Url::parse(OWN).unwrap().join(&target).unwrap().origin().ascii_serialization();
                prop_assert!(landed == OWN || landed == SHOP, "{} led to {}", input, landed);
            }
        }
    }
}
