//! All visible text, from the Fluent files in `locales/`.

use crate::domain::{Country, Problem, Seconds};
use anyhow::{Context, anyhow};
use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};
use std::{collections::HashMap, sync::Arc};

/// The language that has every message.
pub const FALLBACK: &str = "en";

#[derive(rust_embed::Embed)]
#[folder = "locales"]
struct Files;

pub fn languages() -> Vec<String> {
    Files::iter().filter_map(|file| file.strip_suffix(".ftl").map(str::to_owned)).collect()
}

pub struct Locales {
    fallback: Text,
    languages: Vec<String>,
    by_language: HashMap<String, Text>,
}

impl Locales {
    pub fn load() -> anyhow::Result<Self> {
        let load = |language: String| Ok((language.clone(), Text::load(&language)?));
        let by_language = languages().into_iter().map(load).collect::<anyhow::Result<_>>()?;
        Ok(Self { fallback: Text::load(FALLBACK)?, languages: languages(), by_language })
    }

    pub fn languages(&self) -> &[String] {
        &self.languages
    }

    pub fn get(&self, language: &str) -> Text {
        self.by_language.get(language).unwrap_or(&self.fallback).clone()
    }
}

/// The messages of one language. They are plain text, to be escaped by whatever shows them.
#[derive(Clone)]
pub struct Text(Arc<FluentBundle<FluentResource>>);

impl Text {
    fn load(language: &str) -> anyhow::Result<Self> {
        let name = format!("{language}.ftl");
        let source =
            String::from_utf8(Files::get(&name).context("no such language file")?.data.into_owned())?;
        let resource =
            FluentResource::try_new(source).map_err(|(_, errors)| anyhow!("{name}: {errors:?}"))?;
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

    /// A language file names a country where ISO's English name will not do.
    pub fn country(&self, country: Country) -> String {
        let key = format!("country-{}", country.code());
        if self.0.has_message(&key) { self.get(&key) } else { country.iso_name().to_owned() }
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
            _ => ("duration-hours", seconds.div_ceil(3600)),
        };
        self.with(key, [("count", count)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::Notice;

    #[test]
    fn waits_read_naturally() {
        let text = Locales::load().unwrap().get("en");
        let words = [1, 59, 60, 299, 3599, 3600, 5400, 86_399].map(|seconds| text.duration(Seconds(seconds)));
        assert_eq!(
            words,
            ["1 second", "59 seconds", "1 minute", "5 minutes", "1 hour", "1 hour", "90 minutes", "24 hours"]
        );
    }

    #[test]
    fn every_notice_has_words() {
        let text = Locales::load().unwrap().get("en");
        for notice in Notice::ALL {
            assert!(text.0.has_message(&format!("notice-{}", notice.code())), "{notice:?}");
        }
    }
}
