//! How each kind of setting is shown, and how its control's answer is read.

use crate::{
    domain::{Fields, SettingKind, Store, StoreFile, StoreSetting},
    service::staff::stores::StoreView,
    ui::{
        islands::{choice::Options, rule::Rule},
        kit::{Checkbox, Choice, Field, FileField, PlainField, country_options, tick_box},
        page::{Page, t},
    },
};
use base64::{Engine, prelude::BASE64_STANDARD};
use leptos::prelude::*;

pub fn label(setting: &StoreSetting) -> String {
    format!("setting-{}", setting.key)
}

/// What the page shows, and what is not saved when it comes back: a default then goes on following what it follows.
pub fn in_force(store: &Store, view: &StoreView, setting: &StoreSetting) -> String {
    let value = view.settings.get(setting.key).map_or(setting.default, String::as_str);
    match (setting.key, setting.kind) {
        ("store_sender_name", _) => store.sender_name.clone(),
        ("store_sender_address", _) => store.sender_address.clone(),
        ("store_reply_to", _) => store.mail.reply_to.clone().unwrap_or_default(),
        (_, SettingKind::Color) => store.color.to_string(),
        (_, SettingKind::Country) => {
            store.country.map(|country| country.code().to_owned()).unwrap_or_default()
        }
        (_, SettingKind::Languages) => store.languages.join(","),
        (_, SettingKind::Switch) => SettingKind::is_switched_on(value).to_string(),
        _ => value.to_owned(),
    }
}

fn word(setting: &StoreSetting, word: &str) -> String {
    let own = format!("{}-{word}", label(setting));
    t(&if Page::current().caller.text().has(&own) { own } else { format!("asking-{word}") })
}

/// A value that is set, for reading.
pub fn in_words(setting: &StoreSetting, value: &str) -> String {
    let page = Page::current();
    match setting.kind {
        SettingKind::Secret | SettingKind::Picture | SettingKind::Stylesheet => t("setting-is-set"),
        SettingKind::Switch => t(if SettingKind::is_switched_on(value) { "yes" } else { "no" }),
        SettingKind::OneOf(words) if words.contains(&value) => word(setting, value),
        SettingKind::Language | SettingKind::Languages => {
            let named = page
                .caller
                .app
                .locales
                .names()
                .iter()
                .filter(|(code, _)| value.split(',').any(|each| each.trim() == code));
            named.map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(", ")
        }
        _ => value.to_owned(),
    }
}

/// Whether its control has a place for a message.
pub fn shows_problems(setting: &StoreSetting) -> bool {
    use SettingKind::*;
    !matches!(setting.kind, Switch | Color | Languages | Language | Group | OneOf(_))
}

pub fn locked(setting: &StoreSetting, value: String) -> AnyView {
    view! { <div class="locked"><strong>{t(&label(setting))}</strong><p dir="auto">{value}</p><p class="message">{t("setting-locked")}</p></div> }.into_any()
}

/// `groups` has the names of the store's customer groups, with the default one as an empty value.
pub fn control(store: &Store, view: &StoreView, setting: &'static StoreSetting, groups: &Options) -> AnyView {
    let (page, name, label, value) =
        (Page::current(), setting.key, label(setting), in_force(store, view, setting));
    if view.locked.contains(&name) {
        return locked(setting, in_words(setting, &value));
    }
    let (is_set, hint) = (view.settings.contains_key(name), format!("{label}-hint"));
    let hint = match setting.kind {
        SettingKind::Secret if is_set => Some(t("setting-kept")),
        _ => page.caller.text().has(&hint).then(|| t(&hint)),
    };
    let control = match setting.kind {
        SettingKind::Switch => return view! { <div class="checks">{tick_box(name.to_owned(), t(&label), value == "true", hint)}</div> }.into_any(),
        SettingKind::Text => {
            let optional = setting.default.is_empty() && name != "public_url";
            view! { <Field name label rule=Rule::LongLine autocomplete="off" value optional /> }.into_any()
        }
        SettingKind::Prose => view! { <Field name label rule=Rule::Prose autocomplete="off" value optional=true /> }.into_any(),
        SettingKind::Secret => view! { <Field name label rule=Rule::Password autocomplete="new-password" optional=true /> }.into_any(),
        SettingKind::OneOf(words) => {
            let options = words.iter().map(|each| ((*each).to_owned(), word(setting, each))).collect();
            view! { <PlainField name label value options /> }.into_any()
        }
        SettingKind::Language => view! { <PlainField name label value options=page.caller.app.locales.names().to_vec() /> }.into_any(),
        SettingKind::Group => view! { <PlainField name label value options=groups.clone() /> }.into_any(),
        SettingKind::Color => view! { <PlainField name label value /> }.into_any(),
        SettingKind::Country => view! { <Choice name label autocomplete="off" blank="choice-blank" options=country_options() value /> }.into_any(),
        SettingKind::Languages => {
            let tick = |(code, words): &(String, String)| tick_box(format!("{name}-{code}"), words.clone(), store.offers(code), None);
            let boxes = page.caller.app.locales.names().iter().map(tick).collect_view();
            view! { <fieldset class="boxes few"><legend>{t(&label)}</legend>{boxes}</fieldset> }.into_any()
        }
        SettingKind::Picture | SettingKind::Stylesheet => file(store, setting),
    };
    view! { <div class="setting">{control}{hint.map(|hint| view! { <p class="hint-line">{hint}</p> })}</div> }
        .into_any()
}

fn removal(setting: &StoreSetting) -> String {
    format!("{}-remove", setting.key)
}

fn file(store: &Store, setting: &'static StoreSetting) -> AnyView {
    let (accept, expected) = match setting.kind {
        SettingKind::Picture => ("image/png,image/jpeg,image/webp,image/svg+xml", "expected-picture"),
        _ => (".css,text/css", "expected-stylesheet"),
    };
    let present = store.look.files.get(setting.key).map(|StoreFile { content, .. }| {
        // Inside the page, since another store's files are at its own address. An image runs no script.
        let picture = (setting.kind == SettingKind::Picture).then(|| {
            let source = format!("data:{};base64,{}", content.media_type, BASE64_STANDARD.encode(&content.bytes));
            view! { <img src=source alt=t(&label(setting)) class:dark=setting.key == StoreFile::DARK_LOGO /> }
        });
        view! { <div class="present">{picture}<Checkbox name=removal(setting) label="setting-remove-file" checked=false /></div> }
    });
    view! { <FileField name=setting.key label=label(setting) accept max_bytes=StoreFile::MAX_BYTES optional=true expected />{present} }.into_any()
}

/// What a setting's boxes say. A browser says nothing about one that is not ticked.
pub fn of_boxes(fields: &Fields, setting: &StoreSetting, languages: &[String]) -> Option<String> {
    match setting.kind {
        SettingKind::Switch => Some(fields.get(setting.key).is_some().to_string()),
        SettingKind::Languages => {
            // The store's own language is always offered.
            let is_ticked = |code: &&String| {
                fields.get(&format!("{}-{code}", setting.key)).is_some()
                    || fields.text("store_language") == Some(code)
            };
            Some(languages.iter().filter(is_ticked).cloned().collect::<Vec<_>>().join(","))
        }
        SettingKind::Picture | SettingKind::Stylesheet => {
            fields.get(&removal(setting)).map(|_| String::new())
        }
        _ => None,
    }
}
