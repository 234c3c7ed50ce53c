//! The formula of a home-made shop, such as `sha1(salt + sha1(password))`. Each function gives lower-case hex.

use aws_lc_rs::digest::{self, SHA1_FOR_LEGACY_USE_ONLY, SHA256, SHA384, SHA512};
use md5::{Digest, Md5};

crate::domain::named! {
    Function {
        Md5 = "md5",
        Sha1 = "sha1",
        Sha256 = "sha256",
        Sha384 = "sha384",
        Sha512 = "sha512",
    }
}

impl Function {
    pub fn raw(self, input: &[u8]) -> Vec<u8> {
        let algorithm = match self {
            Self::Md5 => return Md5::digest(input).to_vec(),
            Self::Sha1 => &SHA1_FOR_LEGACY_USE_ONLY,
            Self::Sha256 => &SHA256,
            Self::Sha384 => &SHA384,
            Self::Sha512 => &SHA512,
        };
        digest::digest(algorithm, input).as_ref().to_vec()
    }

    pub fn hex(self, parts: &[&str]) -> String {
        hex::encode(self.raw(parts.concat().as_bytes()))
    }

    pub fn hex_length(self) -> usize {
        match self {
            Self::Md5 => 32,
            Self::Sha1 => 40,
            Self::Sha256 => 64,
            Self::Sha384 => 96,
            Self::Sha512 => 128,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Term {
    Password,
    Salt,
    Key,
    Text(String),
    Call(Formula),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    function: Function,
    terms: Vec<Term>,
}

impl Formula {
    pub const MAX_LENGTH: usize = 256;
    pub const MAX_DEPTH: usize = 8;

    pub fn parse(text: &str) -> Result<Self, String> {
        if text.len() > Self::MAX_LENGTH {
            return Err(format!("it is longer than {} characters", Self::MAX_LENGTH));
        }
        let mut rest = text;
        match (term(&mut rest, 0)?, rest.trim()) {
            (Term::Call(formula), "") if formula.uses(&Term::Password) => Ok(formula),
            (Term::Call(_), "") => Err("it never uses `password`".to_owned()),
            (Term::Call(_), extra) => Err(format!("expected its end at `{extra}`")),
            _ => Err("it must be one function, as in sha1(salt + password)".to_owned()),
        }
    }

    fn uses(&self, wanted: &Term) -> bool {
        self.terms
            .iter()
            .any(|term| term == wanted || matches!(term, Term::Call(inner) if inner.uses(wanted)))
    }

    pub fn uses_salt(&self) -> bool {
        self.uses(&Term::Salt)
    }

    pub fn uses_key(&self) -> bool {
        self.uses(&Term::Key)
    }

    pub fn hex_length(&self) -> usize {
        self.function.hex_length()
    }

    pub fn evaluate(&self, password: &str, salt: &str, key: &str) -> String {
        let value = |term: &Term| match term {
            Term::Password => password.to_owned(),
            Term::Salt => salt.to_owned(),
            Term::Key => key.to_owned(),
            Term::Text(text) => text.clone(),
            Term::Call(inner) => inner.evaluate(password, salt, key),
        };
        self.function.hex(&[&self.terms.iter().map(value).collect::<String>()])
    }
}

fn take(rest: &mut &str, sign: char) -> bool {
    rest.trim_start().strip_prefix(sign).map(|after| *rest = after).is_some()
}

fn term(rest: &mut &str, depth: usize) -> Result<Term, String> {
    for quote in ['\'', '"'] {
        if take(rest, quote) {
            let (text, after) = rest.split_once(quote).ok_or("a quote is never closed")?;
            *rest = after;
            return Ok(Term::Text(text.to_owned()));
        }
    }
    let start = rest.trim_start();
    let word;
    (word, *rest) =
        start.split_at(start.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(start.len()));
    let function = match word.to_ascii_lowercase().as_str() {
        "password" => return Ok(Term::Password),
        "salt" => return Ok(Term::Salt),
        "key" | "site_key" => return Ok(Term::Key),
        name => Function::named(name).ok_or_else(|| {
            format!("expected password, salt, key, 'text', md5, sha1, sha256, sha384 or sha512 at `{start}`")
        })?,
    };
    if depth == Formula::MAX_DEPTH {
        return Err(format!("it nests more than {} functions", Formula::MAX_DEPTH));
    }
    if !take(rest, '(') {
        return Err(format!("expected ( after {word}"));
    }
    let mut terms = vec![term(rest, depth + 1)?];
    while take(rest, '+') {
        terms.push(term(rest, depth + 1)?);
    }
    take(rest, ')')
        .then_some(Term::Call(Formula { function, terms }))
        .ok_or_else(|| format!("expected + or ) at `{}`", rest.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{collection::vec, prelude::*, sample::select};

    #[test]
    fn each_mistake_is_named() {
        let nested = |depth| format!("{}password{}", "md5(".repeat(depth), ")".repeat(depth));
        assert!(Formula::parse(&nested(8)).is_ok());
        for (text, says) in [
            (nested(9).as_str(), "nests more than 8"),
            (&format!("md5(password{})", " + salt".repeat(40)), "longer than 256"),
            ("password", "must be one function"),
            ("md5(salt)", "never uses `password`"),
            ("md4(password)", "at `md4(password)`"),
            ("md5(password . salt)", "expected + or ) at `. salt)`"),
            ("md5(password) + salt", "expected its end"),
            ("md5(password + 'x)", "never closed"),
        ] {
            assert!(Formula::parse(text).unwrap_err().contains(says), "{text}");
        }
    }

    /// A formula's text beside its value, worked out without the parser.
    fn written() -> impl Strategy<Value = (String, String)> {
        let names = select(&[("password", "pw"), ("SALT", "na"), ("key", "k"), ("'a + (b'", "a + (b")][..]);
        let leaf = names.prop_map(|(name, value)| (name.to_owned(), value.to_owned()));
        leaf.prop_recursive(3, 8, 3, |inner| {
            (select(Function::ALL), vec(inner, 1..3), " {0,2}").prop_map(|(function, terms, gap)| {
                let (texts, values): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
                (
                    format!("{}{gap}({})", function.name(), texts.join(&format!("{gap}+{gap}"))),
                    function.hex(&[&values.concat()]),
                )
            })
        })
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_formula_means_what_it_says((text, value) in written()) {
            let formula = Formula::parse(&format!("sha1({text} + password)")).unwrap();
            prop_assert_eq!(formula.evaluate("pw", "na", "k"), Function::Sha1.hex(&[&value, "pw"]));
        }

        #[test]
        fn whatever_is_accepted_depends_on_the_password(text in "(md5\\(|sha1\\(|password|salt|[+)' é]){0,12}") {
            if let Ok(formula) = Formula::parse(&text) {
                prop_assert_ne!(formula.evaluate("a", "", ""), formula.evaluate("b", "", ""));
                prop_assert_eq!(formula.evaluate("a", "", "").len(), formula.hex_length());
            }
        }
    }
}
