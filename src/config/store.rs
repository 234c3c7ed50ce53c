//! What a store's settings mean. `domain/store_setting.rs` declares them, with their defaults.

use super::{Source, commerce, files, mail, parse, providers};
use crate::domain::{
    AskedDetails, Asking, Hook, Legal, Look, MailStyle, Origin, Password, PasswordPolicy, Seconds, ShopLink,
    SignInWays, SigningSecret, StoreFile, StoreProfile, UsernamePolicy, expected,
};

pub(super) fn read(source: &mut Source, port: u16) -> StoreProfile {
    let url = source.get("public_url", Origin::localhost(port), parse::origin);
    let name = source.declared("store_name", parse::line);
    let country = source.optional("store_country", commerce::country);
    let (own_language, legal) = (source.declared("store_language", language), legal(source));
    let look = Look {
        has_dark_pages: source.declared("store_dark_pages", parse::switch),
        files: files::read(source),
    };
    let ways = [SignInWays::Both, SignInWays::Code, SignInWays::Password].map(|ways| (ways.name(), ways));
    StoreProfile {
        color: source.declared("store_color", parse::color),
        logo: look.files.get(StoreFile::LOGO).map(|file| file.content.clone()),
        home_url: source.optional("store_home_url", parse::web_url),
        links: source.declared("store_links", parse::list(link)),
        allowed_origins: source.declared("store_allowed_origins", parse::list(parse::origin)),
        sender_name: source.get("store_sender_name", name.clone(), parse::line),
        sender_address: source.get("store_sender_address", default_sender(&url), parse::email),
        languages: offered_languages(source, &own_language),
        language: own_language,
        requires_activation: source.declared("store_require_activation", parse::switch),
        asks_username: source.declared("store_ask_username", parse::switch),
        asks_password_twice: source.declared("store_ask_password_twice", parse::switch),
        sign_in: source.declared("store_sign_in", parse::one_of(ways)),
        signs_in_after_proof: source.declared("store_sign_in_after_proof", parse::switch),
        new_group: source.optional("store_new_group", parse::line),
        asked: asked_details(source),
        own_fields: Vec::new(),
        password_policy: password_policy(source),
        username_policy: username_policy(source),
        address_policy: commerce::address_policy(source),
        vat_policy: commerce::vat_policy(source, country),
        cookie_domain: source.optional("store_cookie_domain", |text| cookie_domain(text, &url)),
        hook: hook(source),
        social: providers::social(source),
        mail: mail_style(source, &legal),
        country,
        legal,
        look,
        url,
        name,
    }
}

fn legal(source: &mut Source) -> Legal {
    Legal {
        privacy_url: source.optional("store_privacy_url", parse::web_url),
        terms_url: source.optional("store_terms_url", parse::web_url),
        terms_version: source.optional("store_terms_version", parse::line),
        imprint_url: source.optional("store_imprint_url", parse::web_url),
        contact_email: source.optional("store_contact_email", parse::email),
        asks_marketing: source.declared("store_ask_marketing", parse::switch),
        marketing_wording: source.optional("store_marketing_wording", parse::paragraphs),
    }
}

fn mail_style(source: &mut Source, legal: &Legal) -> MailStyle {
    MailStyle {
        smtp_url: source.optional("smtp_url", mail::smtp_url),
        reply_to: source.optional("store_reply_to", parse::email).or_else(|| legal.contact_email.clone()),
        footer: source.optional("store_mail_footer", parse::paragraphs),
        sends_welcome: source.declared("store_welcome_mail", parse::switch),
        message_email: source.optional("store_message_email", parse::email),
        wording: Default::default(),
    }
}

fn asked_details(source: &mut Source) -> AskedDetails {
    let words = [Asking::Hidden, Asking::Optional, Asking::Required].map(|asking| (asking.name(), asking));
    let [phone, date_of_birth, gender, tax_number] =
        ["store_ask_phone", "store_ask_date_of_birth", "store_ask_gender", "store_ask_tax_number"]
            .map(|key| source.declared(key, parse::one_of(words)));
    AskedDetails { phone, date_of_birth, gender, tax_number }
}

fn offered_languages(source: &mut Source, own: &str) -> Vec<String> {
    let (chosen, mut all) =
        (source.optional("store_languages", parse::list(language)), crate::i18n::languages());
    all.retain(|code| code == own || chosen.as_ref().is_none_or(|chosen| chosen.contains(code)));
    all
}

fn default_sender(url: &Origin) -> String {
    let url = url::Url::parse(url.as_str()).ok();
    format!("no-reply@{}", url.as_ref().and_then(url::Url::domain).unwrap_or("localhost"))
}

fn link(text: &str) -> parse::Parsed<ShopLink> {
    let read =
        |(label, url)| Some(ShopLink { label: parse::line(label).ok()?, url: parse::web_url(url).ok()? });
    let link = text.split_once('=').and_then(read);
    link.ok_or_else(|| expected::LINK.to_owned())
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

fn password_policy(source: &mut Source) -> PasswordPolicy {
    let policies = [("classic", PasswordPolicy::CLASSIC), ("nist", PasswordPolicy::NIST)];
    let base = source.declared("password_policy", |text| parse::one_of(policies)(text).map(Some));
    let base = base.unwrap_or(PasswordPolicy::CLASSIC);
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
