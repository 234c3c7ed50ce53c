//! The settings of a store that staff can change. A row here puts a setting on its page, into the REST API and into the
//! manual, and gives it its default. `config/store.rs` says what its value means.

use super::{Permission, named};

named! {
    /// Each is one page.
    SettingGroup {
        Brand = "brand",
        Site = "site",
        Legal = "legal",
        Accounts = "accounts",
        Fields = "fields",
        Addresses = "addresses",
        Mail = "mail",
        Smtp = "smtp",
        Integration = "integration",
        Google = "google",
        Facebook = "facebook",
        Oidc = "oidc",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SettingKind {
    Text,
    Switch,
    OneOf(&'static [&'static str]),
    Language,
    /// Written, and never shown again.
    Secret,
    /// Text of several lines.
    Prose,
    Color,
    Country,
    Languages,
    /// The name of a customer group.
    Group,
    /// A path in the settings file and the command, and an upload on the page.
    Picture,
    Stylesheet,
}

impl SettingKind {
    pub(crate) const SWITCH_WORDS: [(&str, bool); 6] =
        [("true", true), ("on", true), ("1", true), ("false", false), ("off", false), ("0", false)];

    pub(crate) fn is_switched_on(value: &str) -> bool {
        Self::SWITCH_WORDS.iter().any(|(word, is_on)| *is_on && word.eq_ignore_ascii_case(value.trim()))
    }

    pub(crate) fn is_file(self) -> bool {
        matches!(self, Self::Picture | Self::Stylesheet)
    }
}

pub struct StoreSetting {
    /// As in `latchkey.toml`.
    pub key: &'static str,
    pub group: SettingGroup,
    pub kind: SettingKind,
    /// Empty where there is none, or where it follows from other settings.
    pub(crate) default: &'static str,
    /// Its line in `docs/store-settings.md`.
    #[cfg_attr(not(test), expect(dead_code, reason = "a test writes the manual from it"))]
    pub(crate) about: &'static str,
}

impl StoreSetting {
    pub(crate) fn named(key: &str) -> Option<&'static Self> {
        STORE_SETTINGS.iter().find(|setting| setting.key == key)
    }

    /// The same, if its value is a file.
    pub(crate) fn file_named(key: &str) -> Option<&'static Self> {
        Self::named(key).filter(|setting| setting.kind.is_file())
    }
}

impl SettingGroup {
    /// Whoever can point a store at another site, or knows its keys, could take over more than their role allows.
    /// Whoever chooses the mail server can read every reset link.
    pub fn permission(self) -> Permission {
        match self {
            Self::Smtp => Permission::Owners,
            Self::Integration | Self::Google | Self::Facebook | Self::Oidc => Permission::Settings,
            _ => Permission::Stores,
        }
    }

    pub(crate) fn settings(self) -> impl Iterator<Item = &'static StoreSetting> {
        STORE_SETTINGS.iter().filter(move |setting| setting.group == self)
    }
}

#[rustfmt::skip]
pub const STORE_SETTINGS: &[StoreSetting] = {
    use {SettingGroup::*, SettingKind::*};
    const ASKING: SettingKind = OneOf(&["hidden", "optional", "required"]);
    const fn row(key: &'static str, group: SettingGroup, kind: SettingKind, default: &'static str, about: &'static str) -> StoreSetting {
        StoreSetting { key, group, kind, default, about }
    }
    &[
        row("store_name", Brand, Text, "Latchkey", "On pages and in mail"),
        row("store_color", Brand, Color, "#1f6b58", "The colour of buttons"),
        row("store_logo", Brand, Picture, "", "A PNG, JPEG, WebP or SVG file of up to 512 KiB, shown 40 px high"),
        row("store_dark_logo", Brand, Picture, "", "The same for dark pages. Without it, they show the logo on white"),
        row("store_dark_pages", Brand, Switch, "true", "With `false`, pages stay light on a device that prefers dark"),
        row("store_stylesheet", Brand, Stylesheet, "", "[Your own CSS](look.md#your-own-stylesheet) for the customers' pages, up to 512 KiB"),

        row("public_url", Site, Text, "", "[The URL that customers use](deployment.md#tls-and-the-proxy), without a path. For the first store it is `http://localhost:<port>` until the file or a variable sets it"),
        row("store_home_url", Site, Text, "", "Where a sign-in without `redirect_to` [leads](sign-in.md#the-way-back). Without it, to Latchkey's home page"),
        row("store_links", Site, Text, "", "The shop's pages in the profile's navigation, as `Orders=https://…`, separated by commas"),
        row("store_language", Site, Language, "en", "For visitors who [ask for none that is offered](languages.md)"),
        row("store_languages", Site, Languages, "", "The languages that are offered, as `de,fr`. Without it, all are. A store from before this setting has `de,el,en,fr,lb`"),

        row("store_privacy_url", Legal, Text, "", "The privacy notice, linked on every page and mail"),
        row("store_terms_url", Legal, Text, "", "The terms, linked likewise. New customers [accept them](legal.md#terms)"),
        row("store_terms_version", Legal, Text, "", "Recorded with each acceptance. Without it, the URL of the terms is"),
        row("store_imprint_url", Legal, Text, "", "The imprint, linked likewise"),
        row("store_contact_email", Legal, Text, "", "Shown on every page and mail"),
        row("store_ask_marketing", Legal, Switch, "false", "Shows a box for [marketing consent](legal.md#marketing-consent)"),
        row("store_marketing_wording", Legal, Text, "", "Your own sentence beside that box, in place of ours in every language"),

        row("store_sign_in", Accounts, OneOf(&["both", "code", "password"]), "both", "[`both`, `code` or `password`](sign-in.md). A store from before this setting has `password`"),
        row("password_policy", Accounts, OneOf(&["classic", "nist"]), "classic", "`classic` asks for 8 characters with a lower-case letter, an upper-case letter, a digit and another character. `nist` asks for 15 of any kind"),
        row("store_new_group", Accounts, Group, "", "The group that new customers join. Without it, the store's first group"),
        row("store_require_activation", Accounts, Switch, "true", "With `false`, registering signs in at once, and reveals taken e-mail addresses"),
        row("store_sign_in_after_proof", Accounts, Switch, "false", "With `true`, [activation and reset sign the customer in](sign-in.md#after-activation-or-a-reset)"),
        row("store_ask_username", Accounts, Switch, "true", "With `false`, customers have no username"),
        row("store_ask_password_twice", Accounts, Switch, "true", "With `false`, the pages ask for a new password once"),

        row("store_ask_phone", Fields, ASKING, "optional", "[`hidden`, `optional` or `required`](fields.md) on the pages"),
        row("store_ask_date_of_birth", Fields, ASKING, "optional", "Likewise"),
        row("store_ask_gender", Fields, ASKING, "optional", "Likewise"),
        row("store_ask_tax_number", Fields, ASKING, "optional", "Likewise"),

        row("store_country", Addresses, Country, "", "A two-letter code. It is preselected in postal addresses, and its VAT ids are domestic"),
        row("max_addresses", Addresses, Text, "20", "The most postal addresses that one customer can save"),
        row("store_vat_check", Addresses, Switch, "false", "[Checks VAT ids](profile.md#vat-ids-and-groups) with VIES, the EU's register of them"),
        row("store_vat_id", Addresses, Text, "", "The store's own, with its prefix. With it, VIES gives a reference number for each check"),
        row("store_vat_group_domestic", Addresses, Text, "", "The group for a valid VAT id when it or its postal address is of the store's country. A missing group is created"),
        row("store_vat_group_eu", Addresses, Text, "", "The group for any other valid one"),
        row("store_vat_group_invalid", Addresses, Text, "", "The group for an invalid one"),

        row("store_sender_name", Mail, Text, "", "Without it, the store's name"),
        row("store_sender_address", Mail, Text, "", "Without it, `no-reply@` and the store's host name"),
        row("store_reply_to", Mail, Text, "", "Where customers' replies go. Without it, to `store_contact_email`"),
        row("store_message_email", Mail, Text, "", "This e-mail address is told when a customer has written a message"),
        row("store_mail_footer", Mail, Prose, "", "Text at the foot of customers' mail, such as the shop's postal address"),
        row("store_welcome_mail", Mail, Switch, "true", "Whether a new customer gets a welcome mail"),

        row("smtp_url", Smtp, Secret, "", "[The mail server](mail.md). In the file it serves every store. A store without one uses the first store's, and without that, mail goes to the local mailbox"),

        row("store_allowed_origins", Integration, Text, "", "The shop's own origins. `redirect_to` may lead there, their forms may post to Latchkey, and their scripts may call the APIs (CORS)"),
        row("store_cookie_domain", Integration, Text, "", "Sends the session cookie to every host of this domain, for [guards](guards.md). Changing it signs browsers out"),
        row("jwt_secret", Integration, Secret, "", "Signs the store's customer access tokens and nothing else. Set it to share it with the shop. It needs 16 characters, and draws a warning under 32"),
        row("store_hook_url", Integration, Text, "", "[Asked before saving](webhooks.md#the-blocking-hook) a customer or postal address"),
        row("store_hook_secret", Integration, Secret, "", "Signs those requests. `echo whsec_$(openssl rand -base64 32)` makes one"),

        row("store_google_client_id", Google, Text, "", "Turns [the button](social-login.md) on"),
        row("store_google_client_secret", Google, Secret, "", "Needed with the client id"),
        row("store_facebook_client_id", Facebook, Text, "", "The app id. It turns [the button](social-login.md) on"),
        row("store_facebook_client_secret", Facebook, Secret, "", "The app secret"),
        row("store_oidc_name", Oidc, Text, "OpenID", "On the button"),
        row("store_oidc_issuer", Oidc, Text, "", "The provider's URL"),
        row("store_oidc_client_id", Oidc, Text, "", "Turns [the button](social-login.md) on"),
        row("store_oidc_client_secret", Oidc, Secret, "", "Needed with the client id"),
    ]
};
