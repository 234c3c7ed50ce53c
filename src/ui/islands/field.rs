use super::{form::FormState, rule::Rule};
use crate::domain::{Problem, Requirement, Strength};
use leptos::{html, prelude::*};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct FieldSpec {
    pub id: String,
    pub name: String,
    pub label: String,
    pub autocomplete: String,
    pub rule: Rule,
    pub value: String,
    pub autofocus: bool,
    /// Messages by their key in the language file.
    pub words: Vec<(String, String)>,
}

#[derive(Clone, Copy)]
struct Field {
    spec: StoredValue<FieldSpec>,
    rule: Rule,
    /// A copy of the input's value. It is never written back, which would erase what was typed before hydration.
    typed: RwSignal<String>,
    form: FormState,
}

impl Field {
    fn word(self, key: &[&str]) -> String {
        let key = key.concat();
        self.spec
            .with_value(|spec| spec.words.iter().find(|(each, _)| *each == key).map(|(_, word)| word.clone()))
            .unwrap_or_default()
    }

    fn id(self, part: &str) -> String {
        self.spec.with_value(|spec| [&spec.id, part].concat())
    }

    fn error(self) -> Option<String> {
        let name = self.spec.with_value(|spec| spec.name.clone());
        self.form
            .errors
            .with(|errors| errors.iter().find(|(each, _)| *each == name).map(|(_, message)| message.clone()))
    }

    fn check(self) -> Result<(), Problem> {
        self.rule.check(&self.typed.read(), &self.form.new_password.read())
    }

    fn show_check(self) {
        let name = self.spec.with_value(|spec| spec.name.clone());
        let message = self.check().err().map(|problem| self.word(&["problem-", problem.code()]));
        self.form.errors.update(|errors| {
            errors.retain(|(each, _)| *each != name);
            errors.extend(message.map(|message| (name, message)));
        });
    }

    fn take(self, value: String) {
        if matches!(self.rule, Rule::NewPassword(_)) {
            self.form.new_password.set(value.clone());
        }
        self.typed.set(value);
    }
}

/// A labelled input that checks itself on leaving, and while typing once it has shown an error.
#[island]
pub fn LiveField(spec: FieldSpec) -> impl IntoView {
    let FieldSpec { id, name, label, autocomplete, rule, value, autofocus, .. } = spec.clone();
    let field = Field {
        spec: StoredValue::new(spec),
        rule,
        typed: RwSignal::new(value.clone()),
        form: expect_context(),
    };
    let revealed = RwSignal::new(false);

    let input = NodeRef::<html::Input>::new();
    input.on_load(move |input| field.take(input.value()));
    let recheck = move || untrack(|| field.error().map(|_| field.show_check()));
    if rule == Rule::Confirmation {
        Effect::new(move || {
            field.form.new_password.track();
            if !field.typed.read_untracked().is_empty() {
                recheck();
            }
        });
    }

    let kind = move || match rule {
        Rule::Email => "email",
        // Hidden again while sending, so that the browser files it as a password.
        _ if rule.is_secret() && (!revealed.get() || field.form.sending.get()) => "password",
        _ => "text",
    };
    let has_checklist = !rule.checklist("").is_empty();
    let described_by = if has_checklist {
        [&field.id("-message"), " ", &field.id("-rules")].concat()
    } else {
        field.id("-message")
    };
    let password_rules = Some(field.word(&["passwordrules"])).filter(|rules| !rules.is_empty());
    let verbatim = rule != Rule::Name;

    view! {
        <div class="field" class:code=rule == Rule::Code>
            <label for=id.clone()>{label}</label>
            <div class="control">
                <input
                    node_ref=input
                    id=id
                    name=name
                    type=kind
                    value=value
                    required
                    autofocus=autofocus
                    autocomplete=autocomplete
                    autocapitalize=verbatim.then_some("none")
                    spellcheck="false"
                    inputmode=(rule == Rule::Code).then_some("numeric")
                    aria-describedby=described_by
                    aria-invalid=move || field.error().map(|_| "true")
                    on:input:target=move |event| {
                        field.take(event.target().value());
                        recheck();
                    }
                    on:change:target=move |event| {
                        field.take(event.target().value());
                        untrack(|| field.show_check());
                    }
                    {..leptos::attr::custom::custom_attribute("passwordrules", password_rules)}
                />
                {rule.is_secret().then(|| reveal_button(field, revealed))}
            </div>
            {meter(field)}
            {has_checklist.then(|| checklist(field))}
            <p id=field.id("-message") class="message" aria-live="polite">{move || message(field)}</p>
        </div>
    }
}

fn reveal_button(field: Field, revealed: RwSignal<bool>) -> impl IntoView {
    view! {
        <button type="button" class="reveal" class:on=move || revealed.get() aria-controls=field.id("") on:click=move |_| revealed.update(|on| *on = !*on)>
            <span class="unseen">{move || field.word(&[if revealed.get() { "password-hide" } else { "password-show" }])}</span>
        </button>
    }
}

fn meter(field: Field) -> Option<impl IntoView> {
    let Rule::NewPassword(policy) = field.rule else { return None };
    let strength = move || {
        field.typed.with(|typed| (!typed.is_empty()).then(|| policy.strength(typed)).map(Strength::code))
    };
    Some(view! {
        <div class="meter" data-strength=strength>
            <span class="bar"></span>
            <span aria-live="polite">{move || strength().map(|code| field.word(&["strength-", code]))}</span>
        </div>
    })
}

fn checklist(field: Field) -> impl IntoView {
    let line = |(index, requirement): (usize, Requirement)| {
        let met = move || field.rule.checklist(&field.typed.read()).get(index).is_some_and(|line| line.met);
        view! {
            <li class:met=met>
                {field.word(&["check-", requirement.otherwise.code()])}
                <span class="unseen">{move || met().then(|| field.word(&["check-met"]))}</span>
            </li>
        }
    };
    view! { <ul id=field.id("-rules") class="checklist">{field.rule.checklist("").into_iter().enumerate().map(line).collect_view()}</ul> }
}

/// The error, or else a confirmation's running hint.
fn message(field: Field) -> Option<impl IntoView> {
    let hint = || {
        (field.rule == Rule::Confirmation && !field.typed.read().is_empty()).then(|| match field.check() {
            Ok(()) => ("good", field.word(&["confirmation-matches"])),
            Err(_) => ("hint", field.word(&["confirmation-pending"])),
        })
    };
    let (tone, text) = field.error().map(|error| ("error", error)).or_else(hint)?;
    Some(view! { <span class=tone>{text}</span> })
}
