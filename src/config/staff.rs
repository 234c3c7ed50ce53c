use super::{Source, SsoSettings, parse, providers};
use crate::domain::{LoginName, Password, PasswordHash, Role, Seconds};
use argon2::{Algorithm, Params, Version, password_hash::phc};

const ROLE_HOMES: [&str; 9] = [
    "role_home_owner",
    "role_home_developer",
    "role_home_admin",
    "role_home_cms",
    "role_home_products",
    "role_home_orders",
    "role_home_reporting",
    "role_home_marketing",
    "role_home_media",
];

#[derive(Debug)]
pub struct StaffSettings {
    pub uses_database: bool,
    pub needs_second_factor: bool,
    pub fixed: Vec<FixedAccount>,
    pub sso: Option<SsoSettings>,
    pub invitation_lifetime: Seconds,
    homes: [Option<String>; 9],
}

#[derive(Debug)]
pub struct FixedAccount {
    pub name: LoginName,
    pub secret: FixedSecret,
    pub role: Role,
}

#[derive(Debug)]
pub enum FixedSecret {
    Plain(Password),
    Hash(PasswordHash),
}

impl StaffSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        let pairs = [
            ("admin_username", "admin_password", Role::Admin),
            ("owner_username", "owner_password", Role::Owner),
        ];
        let mut fixed: Vec<_> = pairs.into_iter().filter_map(|pair| fixed_account(source, pair)).collect();
        if matches!(&fixed[..], [admin, owner] if admin.name == owner.name) {
            source.refuse("owner_username", "a name other than the fixed admin's");
        }
        if !source.get("staff_fixed", true, parse::switch) {
            fixed.clear();
        }
        Self {
            uses_database: source.get("staff_database", true, parse::switch),
            needs_second_factor: source.get("staff_second_factor", false, parse::switch),
            fixed,
            sso: providers::sso(source),
            invitation_lifetime: source.get("staff_link_expiry", Seconds::days(1), parse::seconds),
            homes: ROLE_HOMES.map(|key| source.optional(key, home)),
        }
    }

    /// A path on this site, or a whole address.
    pub fn home(&self, role: Role) -> Option<&str> {
        self.homes[role as usize].as_deref()
    }
}

fn fixed_account(
    source: &mut Source,
    (name_key, password_key, role): (&'static str, &'static str, Role),
) -> Option<FixedAccount> {
    let name =
        source.optional(name_key, |text| LoginName::parse(text).map_err(|_| "one line of text".to_owned()));
    let secret = source.optional(password_key, |text| {
        let hash = PasswordHash(text.to_owned());
        match Password::parse(text) {
            _ if is_argon2(text) => Ok(FixedSecret::Hash(hash)),
            Ok(password) if !text.starts_with("$argon2") => Ok(FixedSecret::Plain(password)),
            _ => Err("a password, or a whole Argon2 hash; in a shell, put it in single quotes".to_owned()),
        }
    });
    match (name, secret) {
        (Some(name), Some(secret)) => {
            if matches!(&secret, FixedSecret::Plain(password) if password.expose().chars().count() < 12) {
                source.warn(password_key, "shorter than 12 characters, and so easier to guess");
            }
            return Some(FixedAccount { name, secret, role });
        }
        (Some(_), None) => source.need(name_key, password_key),
        (None, Some(_)) => source.need(password_key, name_key),
        (None, None) => {}
    }
    None
}

fn home(text: &str) -> parse::Parsed<String> {
    let is_path = text.starts_with('/')
        && !text.starts_with("//")
        && text.bytes().all(|b| b.is_ascii_graphic() && b != b'\\');
    if is_path {
        return Ok(text.to_owned());
    }
    parse::web_url(text).map(String::from).map_err(|expected| format!("a path such as /admin, or {expected}"))
}

fn is_argon2(text: &str) -> bool {
    phc::PasswordHash::new(text).is_ok_and(|hash| {
        hash.algorithm.as_str().parse::<Algorithm>().is_ok()
            && hash.version.is_none_or(|version| Version::try_from(version).is_ok())
            && Params::try_from(&hash).is_ok()
            && hash.salt.is_some()
            && hash.hash.is_some()
    })
}
