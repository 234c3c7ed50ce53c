//! All visible text, from the Fluent files in `locales/`.

use crate::domain::{Country, Problem, Seconds};
use anyhow::{Context, anyhow};
use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};
use std::{
    collections::HashMap,
    sync::{Arc, OnceLock},
};

/// The language that the others are checked against.
pub const FALLBACK: &str = "en";

#[derive(rust_embed::Embed)]
#[folder = "locales"]
struct Files;

/// `build.rs` reads each file's code and name.
fn named_languages() -> impl Iterator<Item = (&'static str, &'static str)> {
    env!("LANGUAGE_NAMES").split(',').filter_map(|pair| pair.split_once('='))
}

pub fn languages() -> Vec<String> {
    named_languages().map(|(code, _)| code.to_owned()).collect()
}

fn source_of(language: &str) -> anyhow::Result<String> {
    let file = Files::get(&format!("{language}.ftl")).context("no such language file")?;
    Ok(String::from_utf8(file.data.into_owned())?)
}

pub struct Locales {
    fallback: Text,
    languages: Vec<String>,
    /// Each is read when it is first asked for, so that a shop keeps in memory only the languages it uses.
    texts: HashMap<String, OnceLock<Option<Text>>>,
    names: Vec<(String, String)>,
}

impl Locales {
    pub fn load() -> anyhow::Result<Self> {
        Ok(Self {
            names: named_languages().map(|(code, name)| (code.to_owned(), name.to_owned())).collect(),
            fallback: Text::load(FALLBACK)?,
            languages: languages(),
            texts: languages().into_iter().map(|code| (code, OnceLock::new())).collect(),
        })
    }

    pub fn languages(&self) -> &[String] {
        &self.languages
    }

    /// Each language's code, and its name in itself.
    pub fn names(&self) -> &[(String, String)] {
        &self.names
    }

    pub fn fallback(&self) -> Text {
        self.fallback.clone()
    }

    pub fn get(&self, language: &str) -> Option<Text> {
        let load = || if language == FALLBACK { Some(self.fallback()) } else { Text::load(language).ok() };
        self.texts.get(language)?.get_or_init(load).clone()
    }
}

/// The messages of one language. They are plain text, to be escaped by whatever shows them.
#[derive(Clone)]
pub struct Text(Arc<FluentBundle<FluentResource>>);

impl Text {
    fn load(language: &str) -> anyhow::Result<Self> {
        let name = format!("{language}.ftl");
        let resource = FluentResource::try_new(source_of(language)?)
            .map_err(|(_, errors)| anyhow!("{name}: {errors:?}"))?;
        let mut bundle =
            FluentBundle::new_concurrent(vec![language.parse::<unic_langid::LanguageIdentifier>()?]);
        // Isolation marks would be copied along with codes and links.
        bundle.set_use_isolating(false);
        bundle.add_resource(resource).map_err(|errors| anyhow!("{name}: {errors:?}"))?;
        Ok(Self(Arc::new(bundle)))
    }

    pub fn language(&self) -> String {
        self.0.locales.first().map(ToString::to_string).unwrap_or_default()
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.0.has_message(key)
    }

    pub fn get(&self, key: &str) -> String {
        self.with::<&str>(key, [])
    }

    pub fn with<'a, V: Into<FluentValue<'a>>>(
        &self,
        key: &str,
        values: impl IntoIterator<Item = (&'a str, V)>,
    ) -> String {
        let mut errors = Vec::new();
        let args: FluentArgs<'_> = values.into_iter().collect();
        let pattern = self.0.get_message(key).and_then(|message| message.value());
        let text =
            pattern.map(|pattern| self.0.format_pattern(pattern, Some(&args), &mut errors).into_owned());
        debug_assert!(text.is_some() && errors.is_empty(), "message {key} is missing or broken: {errors:?}");
        text.unwrap_or_else(|| key.to_owned())
    }

    pub fn problem(&self, problem: Problem) -> String {
        self.with(&format!("problem-{}", problem.code()), problem.bounds())
    }

    pub fn country(&self, country: Country) -> String {
        let key = format!("country-{}", country.code());
        if self.has(&key) { self.get(&key) } else { country.iso_name().to_owned() }
    }

    /// How long ago, rounded down to its unit.
    pub fn ago(&self, Seconds(seconds): Seconds) -> String {
        let units = [("ago-days", 86_400), ("ago-hours", 3600), ("ago-minutes", 60)];
        let unit = units.into_iter().find(|(_, length)| seconds >= *length);
        unit.map_or_else(
            || self.get("ago-moments"),
            |(key, length)| self.with(key, [("count", seconds / length)]),
        )
    }

    /// A span in words, rounded up to its unit.
    pub fn duration(&self, Seconds(seconds): Seconds) -> String {
        let (key, count) = match seconds {
            0..60 => ("duration-seconds", seconds),
            60..3541 | 3601..7141 => ("duration-minutes", seconds.div_ceil(60)),
            172_800.. => ("duration-days", seconds.div_ceil(86_400)),
            _ => ("duration-hours", seconds.div_ceil(3600)),
        };
        self.with(key, [("count", count)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::Notice;
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn waits_read_naturally() {
        let text = Locales::load().unwrap().fallback();
        let words = [1, 59, 60, 299, 3599, 3600, 5400, 86_399].map(|seconds| text.duration(Seconds(seconds)));
        assert_eq!(
            words,
            ["1 second", "59 seconds", "1 minute", "5 minutes", "1 hour", "1 hour", "90 minutes", "24 hours"]
        );
    }

    /// Each message's id, with the variables that it uses.
    fn outline(language: &str) -> BTreeMap<String, BTreeSet<String>> {
        let source =
            String::from_utf8(Files::get(&format!("{language}.ftl")).unwrap().data.into_owned()).unwrap();
        let (mut messages, mut id) = (BTreeMap::<_, BTreeSet<_>>::new(), String::new());
        for line in source.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if !line.starts_with(' ') {
                id = line.split_once(" =").unwrap().0.to_owned();
            }
            let variables = line
                .split('$')
                .skip(1)
                .map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next().unwrap().to_owned());
            messages.entry(id.clone()).or_default().extend(variables);
        }
        messages.retain(|id, _| !id.starts_with("country-"));
        messages
    }

    #[test]
    fn every_language_has_every_message_and_placeholder() {
        let (locales, expected) = (Locales::load().unwrap(), outline(FALLBACK));
        assert!(locales.languages().len() >= 10 && expected.len() > 300);
        for language in locales.languages() {
            let (found, text) = (outline(language), locales.get(language).unwrap());
            for id in expected.keys().chain(found.keys()) {
                assert_eq!(found.get(id), expected.get(id), "{id} in {language}.ftl");
                assert!(
                    !text.with(id, expected[id].iter().map(|variable| (variable.as_str(), 2))).is_empty()
                );
            }
        }
    }

    #[test]
    fn a_language_is_read_only_when_it_is_asked_for() {
        let locales = Locales::load().unwrap();
        assert!(locales.names().contains(&("pl".to_owned(), "Polski".to_owned())));
        locales.get("pl").unwrap();
        let read = locales.texts.iter().filter(|(_, text)| text.get().is_some()).map(|(code, _)| code);
        assert_eq!(read.collect::<Vec<_>>(), ["pl"]);
    }

    #[test]
    fn every_notice_and_kind_of_event_has_words() {
        let text = Locales::load().unwrap().fallback();
        for notice in Notice::ALL {
            assert!(text.0.has_message(&format!("notice-{}", notice.name())), "{notice:?}");
        }
        for kind in crate::service::staff::audit::kinds() {
            assert!(text.0.has_message(&format!("audit-{}", kind.replace('.', "-"))), "{kind}");
        }
    }
}
