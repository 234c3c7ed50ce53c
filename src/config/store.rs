//! The first store, which the settings describe.

use super::{Source, commerce, parse, providers};
use crate::domain::{
    Color, Hook, Logo, Origin, Password, PasswordPolicy, Seconds, ShopLink, SignInWays, SigningSecret,
    StoreProfile, UsernamePolicy,
};

const MAX_LOGO_BYTES: u64 = 512 << 10;

pub(super) fn read(source: &mut Source, port: u16) -> StoreProfile {
    let url = source.get("public_url", Origin::localhost(port), parse::origin);
    let name = source.get("store_name", "Latchkey".to_owned(), parse::line);
    let color = |text: &str| Color::parse(text).ok_or_else(|| "a colour such as #1f5c4d".to_owned());
    let sender = |text: &str| {
        parse::typed::<lettre::Address>("an e-mail address")(text).map(|address| address.to_string())
    };
    let country = source.optional("store_country", commerce::country);
    let ways = [SignInWays::Both, SignInWays::Code, SignInWays::Password].map(|ways| (ways.name(), ways));
    StoreProfile {
        color: source.get("store_color", Color([0x1f, 0x6b, 0x58]), color),
        logo: source.optional("store_logo", logo),
        home_url: source.optional("store_home_url", parse::web_url),
        links: source.get("store_links", Vec::new(), parse::list(link)),
        allowed_origins: source.get("store_allowed_origins", Vec::new(), parse::list(parse::origin)),
        sender_name: source.get("store_sender_name", name.clone(), parse::line),
        sender_address: source.get("store_sender_address", default_sender(&url), sender),
        language: source.get("store_language", crate::i18n::FALLBACK.to_owned(), language),
        requires_activation: source.get("store_require_activation", true, parse::switch),
        asks_username: source.get("store_ask_username", true, parse::switch),
        asks_password_twice: source.get("store_ask_password_twice", true, parse::switch),
        sign_in: source.get("store_sign_in", SignInWays::Both, parse::one_of(ways)),
        signs_in_after_proof: source.get("store_sign_in_after_proof", false, parse::switch),
        password_policy: password_policy(source),
        username_policy: username_policy(source),
        address_policy: commerce::address_policy(source),
        vat_policy: commerce::vat_policy(source, country),
        cookie_domain: source.optional("store_cookie_domain", |text| cookie_domain(text, &url)),
        hook: hook(source),
        social: providers::social(source),
        country,
        url,
        name,
    }
}

fn default_sender(url: &Origin) -> String {
    let url = url::Url::parse(url.as_str()).ok();
    format!("no-reply@{}", url.as_ref().and_then(url::Url::domain).unwrap_or("localhost"))
}

fn link(text: &str) -> parse::Parsed<ShopLink> {
    let read =
        |(label, url)| Some(ShopLink { label: parse::line(label).ok()?, url: parse::web_url(url).ok()? });
    let link = text.split_once('=').and_then(read);
    link.ok_or_else(|| "a label and an address, such as Orders=https://www.shop.example/orders".to_owned())
}

fn cookie_domain(text: &str, url: &Origin) -> parse::Parsed<String> {
    let domain = text.trim().trim_start_matches('.').to_lowercase();
    let covers_store = format!(".{}", url.host()).ends_with(&format!(".{domain}"));
    (covers_store && domain.contains('.'))
        .then_some(domain)
        .ok_or_else(|| format!("a domain that {} belongs to", url.host()))
}

fn hook(source: &mut Source) -> Option<Hook> {
    const SECRET: &str =
        "whsec_ and 24 to 64 bytes in base64; `echo whsec_$(openssl rand -base64 32)` makes one";
    let secret = source
        .optional("store_hook_secret", |text| SigningSecret::parse(text).ok_or_else(|| SECRET.to_owned()));
    let url = source.optional("store_hook_url", |text| match secret {
        Some(_) => parse::web_url(text).map(String::from),
        None => Err(format!("store_hook_secret to be set beside it, to {SECRET}")),
    });
    let timeout = Seconds(source.get("store_hook_timeout", 3, parse::number(1..=30)));
    let allows_on_failure =
        source.get("store_hook_on_failure", false, parse::one_of([("refuse", false), ("allow", true)]));
    Some(Hook { url: url?, secret: secret?, timeout, allows_on_failure })
}

fn language(text: &str) -> parse::Parsed<String> {
    let known = crate::i18n::languages();
    known.iter().find(|code| *code == text).cloned().ok_or_else(|| format!("one of {}", known.join(", ")))
}

fn logo(path: &str) -> parse::Parsed<Logo> {
    let expected = format!("a PNG, JPEG, WebP or SVG file of at most {} KiB", MAX_LOGO_BYTES >> 10);
    let media_type = match path.to_lowercase().rsplit('.').next() {
        Some("png") => "image/png",
        Some("jpg" | "jpeg") => "image/jpeg",
        Some("webp") => "image/webp",
        Some("svg") => "image/svg+xml",
        _ => return Err(expected),
    };
    if std::fs::metadata(path).is_ok_and(|file| file.len() > MAX_LOGO_BYTES) {
        return Err(expected);
    }
    let bytes = std::fs::read(path).map_err(|error| format!("{expected}, but reading it failed: {error}"))?;
    Ok(Logo { media_type: media_type.to_owned(), bytes: bytes.into() })
}

fn password_policy(source: &mut Source) -> PasswordPolicy {
    let policies = [("classic", PasswordPolicy::CLASSIC), ("nist", PasswordPolicy::NIST)];
    let base = source.get("password_policy", PasswordPolicy::CLASSIC, parse::one_of(policies));
    let min_length = source.get("password_min_length", base.min_length, parse::number(6..=64));
    let max_length =
        source.get("password_max_length", base.max_length, parse::number(64..=Password::MAX_LENGTH));
    PasswordPolicy { min_length, max_length, ..base }
}

fn username_policy(source: &mut Source) -> UsernamePolicy {
    let base = UsernamePolicy::default();
    let policy = UsernamePolicy {
        min_length: source.get("username_min_length", base.min_length, parse::number(1..=32)),
        max_length: source.get("username_max_length", base.max_length, parse::number(1..=200)),
        max_separators: source.get("username_max_separators", base.max_separators, parse::number(0..=200)),
    };
    if policy.max_length < policy.min_length {
        source.refuse("username_max_length", "no less than the minimum length");
    }
    policy
}
