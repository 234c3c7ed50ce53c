//! From what a file holds to an [`OldHash`]. A hash does not tell its own formula, so the system must be named.

use super::{
    Formula, OldHash,
    formula::Function,
    input::Input,
    scheme::{Argon2Cost, Before, PHPASS_ALPHABET, Scheme, Step},
};
use crate::{
    config::ImportSettings,
    crypto::hasher::TRIMMED,
    domain::{
        Password, PasswordHash,
        import::{Options, System},
    },
};
use argon2::{Params, password_hash::phc};

const MAX_FORMULAS: usize = 4;
const MAX_LENGTH: usize = 2048;
const OPENCART: &str = "sha1(salt + sha1(salt + sha1(password)))";
const SHOPWARE_BACKEND: &str = "md5('A9ASD:_AD!_=%a8nx0asssblPlasS$' + md5(password))";

/// What one row says of a password.
#[derive(Clone, Copy, Default)]
pub struct Stored<'a> {
    pub hash: &'a str,
    /// `None` when the file has no such column.
    pub salt: Option<&'a str>,
    /// A spreadsheet or JSON holds the salt as a number, which has no leading zeros.
    pub salt_is_number: bool,
    /// Shopware's name for its method.
    pub encoder: &'a str,
    /// It is from Shopware 6's `legacy_password`.
    pub is_legacy: bool,
}

/// Schemes with their digest, or why the row is refused.
type Found = Result<Option<(Vec<Scheme>, String)>, String>;

fn one(scheme: Scheme, digest: &str) -> Found {
    Ok(Some((vec![scheme], digest.to_owned())))
}

fn is_hex(text: &str, length: usize) -> bool {
    text.len() == length && text.bytes().all(|b| b.is_ascii_hexdigit())
}

/// Where `hash` is as long as the result of the formula's outer function.
fn by_formula(text: &str, hash: &str, salt: &str, key: &str) -> Found {
    let function = text.split('(').next().and_then(Function::named);
    let fits = function.is_some_and(|function| is_hex(hash, function.hex_length()));
    if fits { one(Scheme::formula(text, salt, key), &hash.to_ascii_lowercase()) } else { Ok(None) }
}

/// The first reading that knows the hash.
macro_rules! first_of {
    ($last:expr) => { $last };
    ($first:expr, $($others:expr),+) => {
        match $first {
            Ok(None) => first_of!($($others),+),
            found => found,
        }
    };
}

pub struct Recogniser {
    options: Options,
    formulas: Vec<(String, Formula)>,
    max: ImportSettings,
}

impl Recogniser {
    pub fn new(options: &Options, max: ImportSettings) -> Result<Self, String> {
        match (options.system, options.formulas.len()) {
            (System::Custom, count) if count > MAX_FORMULAS => {
                return Err(format!("--formula: at most {MAX_FORMULAS}, because a sign-in tries each"));
            }
            (System::Custom, _) | (_, 0) => {}
            _ => return Err("--formula goes with --from custom".to_owned()),
        }
        let parse = |text: &String| match Formula::parse(text) {
            Ok(formula) if formula.uses_key() && options.site_key.is_none() => {
                Err(format!("--formula {text}: `key` needs --site-key"))
            }
            parsed => {
                parsed.map(|formula| (text.clone(), formula)).map_err(|cause| format!("--formula: {cause}"))
            }
        };
        Ok(Self {
            formulas: options.formulas.iter().map(parse).collect::<Result<_, _>>()?,
            options: options.clone(),
            max,
        })
    }

    /// `None` when the row has no usable password. An error never repeats the hash, which may be a password.
    pub fn read(&self, stored: Stored<'_>) -> Result<Option<PasswordHash>, String> {
        let (hash, system) = (stored.hash, self.options.system);
        if hash.is_empty()
            || ["*", "*0", "*1"].contains(&hash)
            || (hash.starts_with('!') && system == System::Django)
        {
            return Ok(None);
        }
        if hash.bytes().all(|b| b == b'*') {
            return Err("the hash is masked with asterisks, as PrestaShop's SQL Manager does; export the table from the database itself".to_owned());
        }
        if hash.len() + stored.salt.map_or(0, str::len) > MAX_LENGTH {
            return Err(format!("the hash and its salt are longer than {MAX_LENGTH} characters"));
        }
        if system == System::Latchkey {
            return self.own(hash).map(Some);
        }
        let (input, found) = self.by_system(stored);
        let Some((schemes, digest)) = found? else {
            return Err(match system {
                _ if is_scientific(hash) => spreadsheet_damage("hash"),
                System::Custom if self.formulas.is_empty() => {
                    "the hash needs --formula; `latchkey import check` can find it".to_owned()
                }
                _ => format!(
                    "the password ({} characters) is no hash that --from {} knows; `latchkey import check` can name its system",
                    hash.chars().count(),
                    system.name()
                ),
            });
        };
        schemes.iter().try_for_each(|scheme| scheme.check_cost(&self.max))?;
        Ok(Some(OldHash { input, schemes, digest, wrapped: false }.write()))
    }

    fn by_system(&self, stored: Stored<'_>) -> (Input, Found) {
        let (hash, md5) = (stored.hash, || by_formula("md5(password)", stored.hash, "", ""));
        match self.options.system {
            System::Magento2 if hash.matches(':').count() >= 2 => (Input::Typed, magento2(hash)),
            System::Magento1 | System::Magento2 => (Input::Magento1, first_of!(php(hash), magento1(stored))),
            System::WordPress => {
                let own = hash.strip_prefix("$wp").map_or(Ok(None), |rest| bcrypt(rest, Before::WordPress));
                (Input::WordPress, first_of!(md5(), own, phpass(hash), php(hash)))
            }
            System::OpenCart => (Input::OpenCart, first_of!(md5(), php(hash), opencart(stored))),
            System::PrestaShop => (Input::PrestaShop, first_of!(php(hash), self.prestashop(hash))),
            System::Shopware => {
                (if stored.is_legacy { Input::Typed } else { Input::Shopware5 }, shopware(stored))
            }
            System::Drupal => (Input::Trimmed, first_of!(phpass(hash), php(hash), md5())),
            System::Django => (Input::Typed, first_of!(md5(), django(hash))),
            System::IonAuth => (Input::Typed, first_of!(php(hash), self.ion_auth(stored))),
            System::Custom => (Input::Typed, first_of!(php(hash), self.custom(stored))),
            System::Php | System::Shopify | System::Latchkey => (Input::Typed, php(hash)),
        }
    }

    fn prestashop(&self, hash: &str) -> Found {
        match &self.options.site_key {
            None if is_hex(hash, 32) => {
                Err("an MD5 hash of PrestaShop needs the shop's cookie key; give it as --site-key".to_owned())
            }
            key => by_formula("md5(key + password)", hash, "", key.as_deref().unwrap_or_default()),
        }
    }

    fn ion_auth(&self, stored: Stored<'_>) -> Found {
        let hash = stored.hash;
        if hash.len() != 40 || !hash.is_ascii() {
            return Ok(None);
        }
        let salt = salt_of(stored)?;
        let in_column = || Scheme::formula("sha1(password + salt)", salt, "");
        let embedded = |length: usize| {
            is_hex(&hash[length..], 40 - length).then(|| Scheme::IonAuth { salt: hash[..length].to_owned() })
        };
        let schemes = match self.options.salt_length {
            Some(0) => return by_formula("sha1(password + salt)", hash, salt, ""),
            Some(length) => Vec::from_iter(embedded(length.min(32))),
            None if (1..=32).contains(&salt.len()) && hash.starts_with(salt) => {
                Vec::from_iter(embedded(salt.len()))
            }
            // A filled salt column proves nothing: Ion Auth may not have used it.
            None => (!salt.is_empty() && is_hex(hash, 40))
                .then(in_column)
                .into_iter()
                .chain(embedded(10).or_else(|| embedded(22)))
                .collect(),
        };
        Ok((!schemes.is_empty()).then(|| (schemes, hash.to_owned())))
    }

    fn custom(&self, stored: Stored<'_>) -> Found {
        let (hash, salt) = match (stored.hash.split_once(':'), stored.salt) {
            (Some((hash, salt)), None | Some("")) => (hash, Some(salt)),
            (_, salt) => (stored.hash, salt),
        };
        let mut schemes = Vec::new();
        for (text, formula) in self.formulas.iter().filter(|(_, formula)| is_hex(hash, formula.hex_length()))
        {
            let salt = match salt {
                _ if !formula.uses_salt() => "",
                None => return Err("the formula uses `salt`, but the file has no column of that name; for one salt of the whole site, use `key` with --site-key".to_owned()),
                salt => salt_of(Stored { salt, ..stored })?,
            };
            schemes.push(Scheme::formula(
                text,
                salt,
                self.options.site_key.as_deref().filter(|_| formula.uses_key()).unwrap_or_default(),
            ));
        }
        Ok((!schemes.is_empty()).then(|| (schemes, hash.to_ascii_lowercase())))
    }

    /// What `latchkey export` wrote. It may have been edited since.
    fn own(&self, hash: &str) -> Result<PasswordHash, String> {
        let unknown = || "the password is no hash that `latchkey export` wrote".to_owned();
        let check_argon2 = |text: &str| {
            argon2(text)?.ok_or_else(unknown)?.0.iter().try_for_each(|scheme| scheme.check_cost(&self.max))
        };
        let whole = PasswordHash(hash.to_owned());
        let Some(old) = OldHash::read(&whole) else {
            return check_argon2(hash.strip_prefix(TRIMMED).unwrap_or(hash)).map(|()| whole);
        };
        if old.schemes.len() > MAX_FORMULAS {
            return Err(unknown());
        }
        old.schemes.iter().try_for_each(|scheme| scheme.check_cost(&self.max))?;
        old.outer().map_or(Ok(()), |outer| check_argon2(&outer.0)).map(|()| old.write())
    }
}

/// As in 1.23457E+11.
pub fn is_scientific(text: &str) -> bool {
    text.split_once(['E', 'e']).is_some_and(|(number, exponent)| {
        exponent.starts_with('+') && number.replace(',', ".").parse::<f64>().is_ok()
    })
}

fn spreadsheet_damage(what: &str) -> String {
    format!(
        "a spreadsheet has turned the {what} into a number; export it again and do not open the file, or open it with that column as text"
    )
}

fn salt_of(stored: Stored<'_>) -> Result<&str, String> {
    let salt = stored.salt.unwrap_or_default();
    if stored.salt_is_number || is_scientific(salt) { Err(spreadsheet_damage("salt")) } else { Ok(salt) }
}

fn opencart(stored: Stored<'_>) -> Found {
    if !is_hex(stored.hash, 40) {
        return Ok(None);
    }
    match salt_of(Stored { salt_is_number: false, ..stored })? {
        salt if salt.len() == 9 => by_formula(OPENCART, stored.hash, salt, ""),
        "" => Err("the hash needs its salt, and the column `salt` is empty or missing".to_owned()),
        salt if salt.parse::<f64>().is_ok() => {
            Err(format!("the salt has {} characters and not 9: {}", salt.len(), spreadsheet_damage("salt")))
        }
        salt => Err(format!(
            "the salt has {} characters, and OpenCart's have 9; if it is right, use --from custom --formula '{OPENCART}'",
            salt.len()
        )),
    }
}

fn magento1(stored: Stored<'_>) -> Found {
    let (digest, salt) =
        stored.hash.split_once(':').map_or_else(|| salt_of(stored).map(|salt| (stored.hash, salt)), Ok)?;
    let with = |text| by_formula(text, digest, salt, "");
    first_of!(with("md5(salt + password)"), with("sha256(salt + password)"), with("sha512(salt + password)"))
}

fn magento2(hash: &str) -> Found {
    let step = |text: &str| {
        let numbers: Vec<u64> = text.split('_').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let (length, passes, bytes) = match numbers[..] {
            [0] => return Some(Step::Md5),
            [1] => return Some(Step::Sha256),
            [2] => (32, 2, 64 << 20),
            [3, length @ 16..=64, passes, bytes] => (length, passes, bytes),
            _ => return None,
        };
        Some(Step::Argon2(Argon2Cost {
            kib: (bytes / 1024).try_into().ok()?,
            passes: passes.try_into().ok()?,
            lanes: 1,
            length: length as usize,
        }))
    };
    let mut parts = hash.split(':');
    let (digest, salt) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let Some(steps) = parts.map(step).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let length = match steps.last() {
        Some(Step::Md5) => 32,
        Some(Step::Argon2(cost)) => cost.length * 2,
        _ => 64,
    };
    let scheme = Scheme::Magento2 { salt: salt.to_owned(), steps };
    if is_hex(digest, length) && (scheme.is_fast() || !salt.is_empty()) {
        one(scheme, &digest.to_ascii_lowercase())
    } else {
        Ok(None)
    }
}

fn shopware(stored: Stored<'_>) -> Found {
    let hash = stored.hash;
    match (stored.encoder.to_ascii_lowercase().as_str(), &hash.split(':').collect::<Vec<_>>()[..]) {
        ("prehashed", _) => Err("with the encoder `prehashed` the hash itself would be the password; empty it, and this customer resets theirs".to_owned()),
        ("legacybackendmd5", _) => by_formula(SHOPWARE_BACKEND, hash, "", ""),
        ("sha256" | "", [rounds, salt, digest]) if is_hex(digest, 64) => match rounds.parse() {
            Ok(rounds) => one(Scheme::Shopware { salt: (*salt).to_owned(), rounds }, &digest.to_ascii_lowercase()),
            Err(_) => Ok(None),
        },
        ("md5" | "", [digest, salt]) => by_formula("md5(password + salt)", digest, salt, ""),
        ("", _) if is_hex(hash, 32) => Ok(Some(([SHOPWARE_BACKEND, "md5(password)"].map(|text| Scheme::formula(text, "", "")).to_vec(), hash.to_ascii_lowercase()))),
        ("md5", _) => first_of!(by_formula("md5(password)", hash, "", ""), php(hash)),
        ("bcrypt" | "argon2i" | "argon2id" | "", _) => php(hash),
        ("sha256", _) => Ok(None),
        _ => Err("the encoder is none of md5, sha256, bcrypt, argon2i, argon2id and legacybackendmd5".to_owned()),
    }
}

fn django(hash: &str) -> Found {
    let is_base64_of = |text: &str, bytes: usize| text.len() == bytes.div_ceil(3) * 4;
    let Some((method, rest)) = hash.split_once('$') else { return Ok(None) };
    match (method, &rest.split('$').collect::<Vec<_>>()[..]) {
        ("argon2", _) => argon2(&format!("${rest}")),
        ("bcrypt", _) => bcrypt(rest, Before::Nothing),
        ("bcrypt_sha256", _) => bcrypt(rest, Before::Sha256),
        ("md5" | "sha1", [salt, digest]) => {
            by_formula(&format!("{method}(salt + password)"), digest, salt, "")
        }
        ("pbkdf2_sha256" | "pbkdf2_sha1", [rounds, salt, digest]) => {
            match (rounds.parse(), method == "pbkdf2_sha1") {
                (Ok(rounds @ 1..), sha1) if is_base64_of(digest, if sha1 { 20 } else { 32 }) => {
                    one(Scheme::Pbkdf2 { salt: (*salt).to_owned(), rounds, sha1 }, digest)
                }
                _ => Ok(None),
            }
        }
        ("scrypt", [n, salt, r, p, digest]) => match (n.parse::<u64>(), r.parse(), p.parse()) {
            (Ok(n @ 2..), Ok(r @ 1..), Ok(p @ 1..)) if n.is_power_of_two() && is_base64_of(digest, 64) => {
                one(Scheme::Scrypt { salt: (*salt).to_owned(), log_n: n.ilog2() as u8, r, p }, digest)
            }
            _ => Ok(None),
        },
        _ => Ok(None),
    }
}

fn is_crypt_text(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'.' || b == b'/')
}

fn phpass(hash: &str) -> Found {
    let (hash, of_md5) = hash.strip_prefix('U').map_or((hash, false), |rest| (rest, true));
    let (sha512, rest) = match (hash.split_at_checked(3), hash.len()) {
        (Some(("$P$" | "$H$", rest)), 34) if is_crypt_text(rest) => (false, rest),
        (Some(("$S$", rest)), 55) if is_crypt_text(rest) => (true, rest),
        _ => return Ok(None),
    };
    match PHPASS_ALPHABET.iter().position(|digit| *digit == rest.as_bytes()[0]) {
        Some(log_rounds @ 7..=30) => one(
            Scheme::Phpass { salt: rest[1..9].to_owned(), log_rounds: log_rounds as u32, sha512, of_md5 },
            &rest[9..],
        ),
        _ => Ok(None),
    }
}

/// What PHP's `password_hash` writes.
fn php(hash: &str) -> Found {
    first_of!(bcrypt(hash, Before::Nothing), argon2(hash))
}

fn bcrypt(hash: &str, before: Before) -> Found {
    match hash.splitn(4, '$').collect::<Vec<_>>()[..] {
        ["", "2x", ..] => Err("$2x$ is a faulty old bcrypt that cannot be checked; empty the hash, and this customer resets their password".to_owned()),
        ["", "2a" | "2b" | "2y", cost, rest] if rest.len() == 53 && is_crypt_text(rest) => match cost.parse() {
            Ok(cost @ 4..=31) => one(Scheme::Bcrypt { salt: rest[..22].to_owned(), cost, before }, &rest[22..]),
            _ => Ok(None),
        },
        _ => Ok(None),
    }
}

fn argon2(hash: &str) -> Found {
    let read = || {
        let parsed = phc::PasswordHash::new(hash).ok()?;
        let (params, digest) = (Params::try_from(&parsed).ok()?, parsed.hash?);
        let variant = parsed.algorithm.as_str().parse::<argon2::Algorithm>().ok()?.to_string();
        let cost = Argon2Cost {
            kib: params.m_cost(),
            passes: params.t_cost(),
            lanes: params.p_cost(),
            length: digest.len(),
        };
        // Without `v=` it is version 16.
        let version = Some(parsed.version.unwrap_or(16)).filter(|version| [16, 19].contains(version))?;
        Some((
            vec![Scheme::Argon2 { salt: hex::encode(&*parsed.salt?), variant, version, cost }],
            hex::encode(digest.as_bytes()),
        ))
    };
    Ok(hash.starts_with("$argon2").then(read).flatten())
}

/// The flags with which an import would accept this password for this hash.
pub fn fitting(
    password: &Password,
    stored: Stored<'_>,
    site_key: Option<String>,
    max: ImportSettings,
) -> Vec<String> {
    const SHAPES: [&str; 16] = [
        "H(password)",
        "H(password + salt)",
        "H(salt + password)",
        "H(salt + password + salt)",
        "H(H(password))",
        "H(H(H(password)))",
        "H(H(password) + salt)",
        "H(salt + H(password))",
        "H(H(salt) + H(password))",
        "H(H(password) + H(salt))",
        "H(H(salt + password))",
        "H(H(password + salt))",
        "H(salt + H(salt + H(password)))",
        "H(H(H(password + salt)))",
        "H(H(H(salt + password)))",
        "H(md5(password))",
    ];
    let shapes = SHAPES.iter().flat_map(|shape| [(*shape).to_owned(), shape.replace("salt", "key")]);
    let shapes = shapes.chain(
        ["H(key + salt + password)", "H(salt + password + key)", "H(password + salt + key)"]
            .map(str::to_owned),
    );
    let formulas = shapes
        .flat_map(|shape| Function::ALL.iter().map(move |function| shape.replace('H', function.name())));
    let custom = formulas.map(|formula| {
        (
            format!("--from custom --formula '{formula}'"),
            Options { formulas: vec![formula], ..Options::of(System::Custom) },
        )
    });
    let systems = System::ALL.iter().filter(|system| ![System::Custom, System::Shopify].contains(system));
    let systems = systems.map(|system| (format!("--from {}", system.name()), Options::of(*system)));
    let lengths = (0..=32).map(|length| {
        (
            format!("--from ionauth --salt-length {length}"),
            Options { salt_length: Some(length), ..Options::of(System::IonAuth) },
        )
    });
    let mut fitting = Vec::new();
    for (flags, options) in custom.chain(systems).chain(lengths) {
        let hash = Recogniser::new(&Options { site_key: site_key.clone(), ..options }, max)
            .and_then(|recogniser| recogniser.read(stored));
        if !fitting.contains(&flags)
            && hash.ok().flatten().as_ref().and_then(OldHash::read).is_some_and(|old| old.accepts(password))
        {
            fitting.push(flags);
        }
    }
    fitting
}
