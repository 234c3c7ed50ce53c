use super::letter::{Envelope, Letter};
use crate::{
    crypto::random,
    domain::{Email, StoreFile, StoreProfile},
    i18n::{Locales, Text},
    outside::Mail,
};
use anyhow::{Context, bail, ensure};
use minijinja::{Environment, UndefinedBehavior, context};
use std::path::Path;

const LAYOUT: &str = "layout";
const BUILT_IN: [(&str, &str); 2] = [
    ("layout.html", include_str!("../../../../templates/mail/layout.html")),
    ("layout.txt", include_str!("../../../../templates/mail/layout.txt")),
];

pub struct Templates(Environment<'static>);

impl Templates {
    /// Tries an operator's templates on every letter, so that a mistake stops the start and not a registration.
    pub fn load(overrides: Option<&Path>, store: &StoreProfile, locales: &Locales) -> anyhow::Result<Self> {
        let mut templates = Self(Environment::new());
        templates.0.set_undefined_behavior(UndefinedBehavior::Strict);
        for (name, source) in BUILT_IN {
            templates.0.add_template(name, source)?;
        }
        let Some(folder) = overrides else { return Ok(templates) };

        let samples = Letter::samples();
        let names: Vec<_> = samples.iter().map(Letter::name).chain([LAYOUT]).collect();
        for entry in std::fs::read_dir(folder)? {
            let path = entry?.path();
            let file = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let Some((name, "html" | "txt")) = file.rsplit_once('.').filter(|_| !file.starts_with('.'))
            else {
                continue;
            };
            ensure!(names.contains(&name), "{file}: expected a file named after one of {}", names.join(", "));
            let source =
                std::fs::read_to_string(&path).with_context(|| format!("{file}: expected UTF-8 text"))?;
            templates.0.add_template_owned(file, source.trim_start_matches('\u{feff}').to_owned())?;
        }
        let Ok(to) = Email::parse("customer@example.com") else { bail!("the sample address is refused") };
        for letter in &samples {
            for name in [None, Some("Ada".to_owned())] {
                templates.render(
                    letter,
                    store,
                    &locales.fallback(),
                    &Envelope { name, ..Envelope::bare(&to) },
                )?;
            }
        }
        Ok(templates)
    }

    pub fn render(
        &self,
        letter: &Letter,
        store: &StoreProfile,
        text: &Text,
        envelope: &Envelope<'_>,
    ) -> anyhow::Result<Mail> {
        let (mut wording, mut footer) = (letter.wording(store, text, envelope), store.mail.footer.clone());
        if wording.code.is_some() {
            for own in
                [&mut wording.heading, &mut wording.intro, &mut wording.outro].into_iter().chain(&mut footer)
            {
                *own = without_six_digit_words(own);
            }
        }
        let legal_links: Vec<_> = store
            .legal
            .pages()
            .map(|(key, url)| context! { label => text.get(key), url => url.as_str() })
            .collect();
        let values = context! {
            logo_url => store.look.path_of(StoreFile::LOGO).map(|path| store.link(&path)),
            contact_email => store.legal.contact_email.clone(),
            legal_links => legal_links,
            footer => footer,
            language => text.language(),
            store_name => store.name.as_str(),
            store_url => store.url.as_str(),
            store_color => store.color.to_string(),
            store_ink => store.color.ink().to_string(),
            subject => wording.subject.as_str(),
            heading => wording.heading,
            customer_name => envelope.name.as_deref().unwrap_or_default(),
            greeting => wording.greeting,
            intro => wording.intro,
            quote => wording.quote,
            code => wording.code,
            code_note => wording.code_note,
            link => wording.link,
            link_label => wording.link_label,
            link_note => wording.link_note,
            outro => wording.outro,
        };
        let part = |extension: &str| {
            let template = |name: &str| self.0.get_template(&format!("{name}.{extension}"));
            template(letter.name()).or_else(|_| template(LAYOUT))?.render(values.clone())
        };
        // A template's error can show the values around it, which would put a code in the log.
        let part = |extension| part(extension).map_err(|error| anyhow::anyhow!("{error}"));
        Ok(Mail {
            id: random::id(),
            sender_name: store.sender_name.clone(),
            sender_address: store.sender_address.clone(),
            reply_to: store.mail.reply_to.clone(),
            to: envelope.to.as_str().to_owned(),
            text: part("txt")?,
            html: part("html")?,
            subject: wording.subject,
        })
    }
}

/// Phones offer a mail's six-digit word as its code, so a postcode in the store's own text becomes `560 001`.
fn without_six_digit_words(text: &str) -> String {
    let space_out = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let is_like_a_code = word.len() == 6 && word.bytes().all(|b| b.is_ascii_digit());
        if is_like_a_code { format!("{} {}", &piece[..3], &piece[3..]) } else { piece.to_owned() }
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric()).map(space_out).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn no_six_digit_word_is_left_and_no_sign_is_lost(text in "([0-9]{5,7}|[aé ,.–-]){0,6}") {
            let spaced = without_six_digit_words(&text);
            let is_like_a_code = |word: &str| word.len() == 6 && word.parse::<u32>().is_ok();
            prop_assert!(!spaced.split(|c: char| !c.is_alphanumeric()).any(is_like_a_code));
            prop_assert_eq!(spaced.replace(' ', ""), text.replace(' ', ""));
        }
    }
}
