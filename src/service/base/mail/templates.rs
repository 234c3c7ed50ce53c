use super::letter::{Envelope, Letter};
use crate::{
    crypto::random,
    domain::{Email, StoreProfile},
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
        let wording = letter.wording(store, text, envelope);
        let values = context! {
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
            to: envelope.to.as_str().to_owned(),
            text: part("txt")?,
            html: part("html")?,
            subject: wording.subject,
        })
    }
}
