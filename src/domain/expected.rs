//! What a setting expects, in the words of the settings file's errors.

pub const COLOR: &str = "a colour such as #1f5c4d";
pub const EMAIL: &str = "an e-mail address";
pub const ORIGIN: &str = "an http or https address without a path, such as https://shop.example";
pub const WEB_URL: &str = "an http or https address";
pub const LINK: &str = "a label and an address, such as Orders=https://www.shop.example/orders";
pub const PICTURE: &str = "a PNG, JPEG, WebP or SVG file of at most 512 KiB";
pub const SECRET: &str = "at least 16 characters; `openssl rand -hex 32` makes a good one";
pub const STYLESHEET: &str = "a CSS file of at most 512 KiB";
pub const VAT_CHECK: &str = "LATCHKEY_STORE_VAT_CHECK and LATCHKEY_STORE_COUNTRY to be set beside it";
pub const VAT_ID: &str = "an EU VAT id with its prefix, such as LU12345678";

/// What the pages can say in the reader's language, by message key. An expectation that ends with one of these gets it.
pub const TRANSLATED: [(&str, &str); 11] = [
    ("expected-color", COLOR),
    ("expected-email", EMAIL),
    ("expected-origin", ORIGIN),
    ("expected-url", WEB_URL),
    ("expected-links", LINK),
    ("expected-picture", PICTURE),
    ("expected-secret", SECRET),
    ("expected-stylesheet", STYLESHEET),
    ("expected-vat-check", VAT_CHECK),
    ("expected-vat-id", VAT_ID),
    ("expected-partner", "to be set beside it"),
];
