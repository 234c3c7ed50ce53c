//! Parsers for single values. The error says what was expected and never repeats the value, which may be secret.

use crate::domain::{Color, Name, Origin, Prose, Seconds, SettingKind, expected};
use std::{fmt::Display, ops::RangeInclusive, str::FromStr};
use url::Url;

pub type Parsed<T> = Result<T, String>;

pub fn typed<T: FromStr>(expected: &str) -> impl Fn(&str) -> Parsed<T> {
    move |text| text.trim().parse().map_err(|_| expected.to_owned())
}

pub fn number<T: FromStr + PartialOrd + Display>(range: RangeInclusive<T>) -> impl Fn(&str) -> Parsed<T> {
    move |text| {
        let number = text.trim().parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("a whole number from {} to {}", range.start(), range.end()))
    }
}

pub fn seconds(text: &str) -> Parsed<Seconds> {
    number(1..=Seconds::days(400).0)(text).map(Seconds).map_err(|expected| format!("seconds, as {expected}"))
}

pub fn switch(text: &str) -> Parsed<bool> {
    one_of(SettingKind::SWITCH_WORDS)(text).map_err(|_| "true or false".to_owned())
}

pub fn one_of<T: Copy, const N: usize>(choices: [(&'static str, T); N]) -> impl Fn(&str) -> Parsed<T> {
    move |text| {
        let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text.trim()));
        found
            .map(|(_, value)| *value)
            .ok_or_else(|| format!("one of {}", choices.map(|(word, _)| word).join(", ")))
    }
}

pub fn line(text: &str) -> Parsed<String> {
    let name =
        Name::parse(text).map_err(|_| format!("one line of at most {} characters", Name::MAX_LENGTH))?;
    Ok(name.as_str().to_owned())
}

pub fn origin(text: &str) -> Parsed<Origin> {
    Origin::parse(text).ok_or_else(|| expected::ORIGIN.to_owned())
}

pub fn paragraphs(text: &str) -> Parsed<String> {
    let prose =
        Prose::parse(text).map_err(|_| format!("text of at most {} characters", Prose::MAX_LENGTH))?;
    Ok(prose.as_str().to_owned())
}

pub fn color(text: &str) -> Parsed<Color> {
    Color::parse(text).ok_or_else(|| expected::COLOR.to_owned())
}

pub fn email(text: &str) -> Parsed<String> {
    typed::<lettre::Address>(expected::EMAIL)(text).map(|address| address.to_string())
}

pub fn web_url(text: &str) -> Parsed<Url> {
    let url = Url::parse(text).ok().filter(|url| Origin::of(url).is_some());
    url.ok_or_else(|| expected::WEB_URL.to_owned())
}

pub fn list<T>(item: impl Fn(&str) -> Parsed<T>) -> impl Fn(&str) -> Parsed<Vec<T>> {
    move |text| {
        let items = text.split(',').map(str::trim).filter(|part| !part.is_empty()).map(&item);
        items
            .collect::<Parsed<_>>()
            .map_err(|expected| format!("a comma-separated list, each item {expected}"))
    }
}
