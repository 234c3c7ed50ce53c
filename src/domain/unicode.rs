//! The steps that need large Unicode tables. A browser has its own, which keeps them out of the download.

#[cfg(feature = "ssr")]
pub fn nfc(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

#[cfg(not(feature = "ssr"))]
pub fn nfc(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

#[cfg(feature = "ssr")]
pub fn domain_to_ascii(domain: &str) -> Option<String> {
    idna::domain_to_ascii(domain).ok()
}

#[cfg(not(feature = "ssr"))]
pub fn domain_to_ascii(domain: &str) -> Option<String> {
    web_sys::Url::new(&["http://", domain].concat()).ok().map(|url| url.hostname())
}

#[cfg(feature = "ssr")]
pub use unicode_normalization::char::is_combining_mark as is_combining;

#[cfg(not(feature = "ssr"))]
pub fn is_combining(c: char) -> bool {
    js_sys::RegExp::new(r"\p{M}", "u").test(c.encode_utf8(&mut [0; 4]))
}
