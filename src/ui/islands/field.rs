//! What every kind of field has: a label, a message, and its part in the form.

use super::{form::FormState, rule::Rule};
use crate::domain::Problem;
use leptos::{attr::Attribute, prelude::*};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct FieldSpec {
    pub id: String,
    pub name: String,
    pub label: String,
    pub autocomplete: String,
    pub rule: Rule,
    pub required: bool,
    /// What the field is in other countries than the one that it was drawn for.
    pub by_country: Vec<ByCountry>,
    /// The country has no such field. It stays in sight while it holds something.
    pub is_unused: bool,
    pub value: String,
    pub autofocus: bool,
    /// Messages by their key in the language file.
    pub words: Vec<(String, String)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ByCountry {
    /// Their codes, each followed by a space. `- ` stands for none.
    pub countries: String,
    pub label: String,
    pub required: bool,
    pub is_unused: bool,
}

pub fn is_among(country: &str, countries: &str) -> bool {
    countries.contains(&[if country.is_empty() { "-" } else { country }, " "].concat())
}

#[derive(Clone, Copy)]
pub struct Field {
    spec: StoredValue<FieldSpec>,
    pub rule: Rule,
    /// A copy of the control's value. It is never written back, which would erase what was typed before hydration.
    pub typed: RwSignal<String>,
    /// Starts as the server drew it, which hydration needs even if another country has been chosen since.
    required: RwSignal<bool>,
    pub form: FormState,
}

impl Field {
    pub fn new(spec: FieldSpec) -> Self {
        Self {
            rule: spec.rule,
            required: RwSignal::new(spec.required),
            typed: RwSignal::new(spec.value.clone()),
            spec: StoredValue::new(spec),
            form: expect_context(),
        }
    }

    pub fn word(self, key: &[&str]) -> String {
        let key = key.concat();
        self.spec
            .with_value(|spec| spec.words.iter().find(|(each, _)| *each == key).map(|(_, word)| word.clone()))
            .unwrap_or_default()
    }

    pub fn id(self, part: &str) -> String {
        self.spec.with_value(|spec| [&spec.id, part].concat())
    }

    pub fn name(self) -> String {
        self.spec.with_value(|spec| spec.name.clone())
    }

    fn error(self) -> Option<String> {
        let name = self.name();
        self.form
            .errors
            .with(|errors| errors.iter().find(|(each, _)| *each == name).map(|(_, message)| message.clone()))
    }

    pub fn set_error(self, message: Option<String>) {
        let name = self.name();
        self.form.errors.update(|errors| {
            errors.retain(|(each, _)| *each != name);
            errors.extend(message.map(|message| (name, message)));
        });
    }

    fn check(self) -> Result<(), Problem> {
        match self.rule.check(&self.typed.read(), &self.form.new_password.read()) {
            Err(Problem::Required) if !self.required.get() => Ok(()),
            checked => checked,
        }
    }

    fn show_check(self) {
        self.set_error(
            untrack(|| self.check()).err().map(|problem| self.word(&["problem-", problem.code()])),
        );
    }

    /// Keeps an error that is showing up to date, and shows no new one.
    pub fn recheck(self) {
        if untrack(|| self.error()).is_some() {
            self.show_check();
        }
    }

    pub fn take(self, value: String) {
        if matches!(self.rule, Rule::NewPassword(_)) {
            self.form.new_password.set(value.clone());
        }
        if !self.rule.is_secret() && *self.typed.read_untracked() != value {
            self.form.edited.set(true);
        }
        self.typed.set(value);
    }

    pub fn typing(self, value: String) {
        self.take(value);
        self.recheck();
    }

    pub fn left(self, value: String) {
        self.take(value);
        self.show_check();
    }

    /// For the control, whichever element it is.
    pub fn attributes(self) -> impl Attribute + Clone {
        let (autocomplete, autofocus) =
            self.spec.with_value(|spec| (spec.autocomplete.clone(), spec.autofocus));
        let mut described_by = self.id("-message");
        if !self.rule.checklist("").is_empty() {
            described_by = [&described_by, " ", &self.id("-rules")].concat();
        }
        view! {
            <{..}
                id=self.id("")
                name=self.name()
                required=move || self.required.get()
                autofocus=autofocus
                autocomplete=Some(autocomplete).filter(|token| !token.is_empty())
                aria-describedby=described_by
                aria-invalid=move || self.error().map(|_| "true")
            />
        }
    }

    pub fn frame(self, control: AnyView) -> impl IntoView {
        let (label, is_unused) = self.spec.with_value(|spec| (spec.label.clone(), spec.is_unused));
        let (label, is_hidden) =
            (RwSignal::new(label), RwSignal::new(is_unused && self.typed.read_untracked().is_empty()));
        Effect::new(move || {
            let applies = |each: &&ByCountry| is_among(&self.form.country.read(), &each.countries);
            let Some(variant) = self.spec.with_value(|spec| spec.by_country.iter().find(applies).cloned())
            else {
                return;
            };
            // The region's field first drops the choice from another country's list.
            leptos::task::spawn_local(async move {
                leptos::task::tick().await;
                is_hidden.set(variant.is_unused && self.typed.read_untracked().is_empty());
            });
            label.set(variant.label);
            if variant.required != self.required.get_untracked() {
                self.required.set(variant.required);
                self.recheck();
            }
        });
        let optional = move || {
            let word =
                Some(self.word(&["field-optional"])).filter(|word| !self.required.get() && !word.is_empty());
            word.map(|word| view! { <span class="optional">{[" ", &word].concat()}</span> })
        };
        view! {
            <div class="field" hidden=move || is_hidden.get()>
                <label for=self.id("")>{move || label.get()}{optional}</label>
                {control}
                <p id=self.id("-message") class="message" aria-live="polite">{move || self.message()}</p>
            </div>
        }
    }

    /// The error, or else a confirmation's running hint.
    fn message(self) -> Option<impl IntoView> {
        let hint = || {
            (self.rule == Rule::Confirmation && !self.typed.read().is_empty()).then(|| match self.check() {
                Ok(()) => ("good", self.word(&["confirmation-matches"])),
                Err(_) => ("hint", self.word(&["confirmation-pending"])),
            })
        };
        let (tone, text) = self.error().map(|error| ("error", error)).or_else(hint)?;
        Some(view! { <span class=tone>{text}</span> })
    }
}
