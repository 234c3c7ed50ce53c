//! Where settings come from, and the complaints about them.

use super::parse::Parsed;
use crate::domain::StoreSetting;
use std::collections::BTreeMap;

const PREFIX: &str = "LATCHKEY_";

struct Entry {
    /// How the operator wrote it, for messages.
    label: String,
    value: String,
}

/// The file and the variables, merged. Each concern takes its keys; whatever is left is unknown.
#[derive(Default)]
pub struct Source {
    entries: BTreeMap<String, Entry>,
    known: Vec<&'static str>,
    errors: Vec<String>,
    expectations: Vec<(String, String)>,
    warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", .lines.join("\n"))]
pub struct SettingsError {
    lines: Vec<String>,
    /// Each refused key, with what was expected of it.
    pub expectations: Vec<(String, String)>,
}

impl SettingsError {
    pub fn of(key: &str, expected: &str) -> Self {
        Self {
            lines: vec![format!("`{key}`: expected {expected}")],
            expectations: vec![(key.to_owned(), expected.to_owned())],
        }
    }
}

impl Source {
    pub(super) fn of_values(values: &BTreeMap<String, String>) -> Self {
        let entry = |(key, value): (&String, &String)| {
            (key.clone(), Entry { label: format!("`{key}`"), value: value.clone() })
        };
        Self { entries: values.iter().map(entry).collect(), ..Self::default() }
    }

    pub fn add_file(&mut self, name: &str, text: &str) {
        let table = match text.parse::<toml::Table>() {
            Ok(table) => table,
            Err(error) => {
                // The error's own display quotes the line, which may hold a secret.
                let start = error.span().map_or(0, |span| span.start);
                let line = 1 + text.bytes().take(start).filter(|b| *b == b'\n').count();
                return self.errors.push(format!("{name}, line {line}: {}", error.message()));
            }
        };
        for (key, value) in table {
            let label = format!("`{key}` in {name}");
            match flatten(&value) {
                Some(value) => drop(self.entries.insert(key, Entry { label, value })),
                None => self.errors.push(format!(
                    "{label}: expected text, a number, true, false or a list; there are no sections"
                )),
            }
        }
    }

    pub fn add_variables(&mut self, variables: impl IntoIterator<Item = (String, String)>) {
        for (label, value) in variables {
            if let Some(key) = label.strip_prefix(PREFIX).filter(|key| !is_service_link(key, &value)) {
                self.entries.insert(key.to_lowercase(), Entry { label, value });
            }
        }
    }

    /// An empty value counts as not set.
    pub(super) fn optional<T>(
        &mut self,
        key: &'static str,
        parse: impl FnOnce(&str) -> Parsed<T>,
    ) -> Option<T> {
        self.known.push(key);
        let entry = self.entries.get(key).filter(|entry| !entry.value.is_empty())?;
        parse(&entry.value).map_err(|expected| self.refuse(key, &expected)).ok()
    }

    pub(super) fn get<T>(
        &mut self,
        key: &'static str,
        default: T,
        parse: impl FnOnce(&str) -> Parsed<T>,
    ) -> T {
        self.optional(key, parse).unwrap_or(default)
    }

    /// A store's setting, or else the default that is declared with it.
    pub(super) fn declared<T: Default>(&mut self, key: &'static str, parse: impl Fn(&str) -> Parsed<T>) -> T {
        let default = || parse(StoreSetting::named(key)?.default).ok();
        self.optional(key, &parse).or_else(default).unwrap_or_default()
    }

    /// Also gives the values that `read` looked at.
    pub(super) fn taking<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> (T, BTreeMap<String, String>) {
        let start = self.known.len();
        let read = read(self);
        let value = |key: &&str| Some(((*key).to_owned(), self.entries.get(*key)?.value.clone()));
        (read, self.known[start..].iter().filter_map(value).filter(|(_, value)| !value.is_empty()).collect())
    }

    /// For a value that is of no use without another.
    pub(super) fn need(&mut self, key: &str, other: &str) {
        let other = if self.label(key).starts_with(PREFIX) { variable(other) } else { format!("`{other}`") };
        self.refuse(key, &format!("{other} to be set beside it"));
    }

    pub(super) fn refuse(&mut self, key: &str, expected: &str) {
        self.errors.push(format!("{}: expected {expected}", self.label(key)));
        self.expectations.push((key.to_owned(), expected.to_owned()));
    }

    pub(super) fn warn(&mut self, key: &str, text: &str) {
        self.warnings.push(format!("{}: {text}", self.label(key)));
    }

    fn label(&self, key: &str) -> String {
        self.entries.get(key).map_or_else(|| variable(key), |entry| entry.label.clone())
    }

    /// The warnings, or every error.
    pub(super) fn finish(mut self) -> Result<Vec<String>, SettingsError> {
        for (key, entry) in self.entries.iter().filter(|(key, _)| !self.known.contains(&key.as_str())) {
            let likeness = |known: &&&str| (strsim::jaro_winkler(key, known) * 100.0) as u8;
            let hint = match self.known.iter().max_by_key(likeness).filter(|known| likeness(known) >= 85) {
                Some(known) if entry.label.starts_with(PREFIX) => {
                    format!("did you mean {}?", variable(known))
                }
                Some(known) => format!("did you mean `{known}`?"),
                None => "docs/settings.md lists them".to_owned(),
            };
            self.errors.push(format!("{}: no such setting; {hint}", entry.label));
        }
        if self.errors.is_empty() {
            Ok(self.warnings)
        } else {
            Err(SettingsError { lines: self.errors, expectations: self.expectations })
        }
    }

    #[cfg(test)]
    pub(super) fn known_variables(&self) -> Vec<String> {
        self.known.iter().map(|key| variable(key)).collect()
    }
}

fn variable(key: &str) -> String {
    format!("{PREFIX}{}", key.to_uppercase())
}

fn flatten(value: &toml::Value) -> Option<String> {
    match value {
        toml::Value::String(text) => Some(text.clone()),
        toml::Value::Array(items) => Some(items.iter().map(flatten).collect::<Option<Vec<_>>>()?.join(",")),
        toml::Value::Table(_) => None,
        plain => Some(plain.to_string()),
    }
}

/// Kubernetes sets these in every pod for a service named "latchkey".
fn is_service_link(key: &str, value: &str) -> bool {
    key.starts_with("SERVICE_") || key.starts_with("PORT_") || (key == "PORT" && value.starts_with("tcp://"))
}
