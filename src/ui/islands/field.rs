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
    pub by_country: Option<ByCountry>,
    pub value: String,
    pub autofocus: bool,
    /// Messages by their key in the language file.
    pub words: Vec<(String, String)>,
}

/// Makes a field required or optional by the form's country.
#[derive(Clone, Serialize, Deserialize)]
pub struct ByCountry {
    pub listed: Vec<String>,
    pub required_if_listed: bool,
}

impl ByCountry {
    pub fn requires(&self, country: &str) -> bool {
        self.listed.iter().any(|each| each == country) == self.required_if_listed
    }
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

    fn name(self) -> String {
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
        if let Some(by_country) = self.spec.with_value(|spec| spec.by_country.clone()) {
            Effect::new(move || {
                let required = by_country.requires(&self.form.country.read());
                if required != self.required.get_untracked() {
                    self.required.set(required);
                    self.recheck();
                }
            });
        }
        let optional = move || {
            (!self.required.get()).then(
                || view! { <span class="optional">{[" ", &self.word(&["field-optional"])].concat()}</span> },
            )
        };
        view! {
            <div class="field">
                <label for=self.id("")>{self.spec.with_value(|spec| spec.label.clone())}{optional}</label>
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
