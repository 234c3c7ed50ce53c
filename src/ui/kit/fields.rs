//! The server's half of fields: it gives the islands their words, and refills a plain form that was refused.

use super::form::CurrentForm;
use crate::{
    domain::{Country, PasswordPolicy, Problem, Refusal, Strength, sort_key},
    ui::{
        islands::{
            choice::{LiveChoice, Options},
            field::FieldSpec,
            file::LiveFile,
            input::LiveField,
            rule::Rule,
        },
        page::{Page, t},
    },
};
use leptos::prelude::*;

/// A required field of the form being rendered. `label` is a message key.
pub(super) fn spec(name: &str, label: &str, rule: Rule, autocomplete: &str, value: String) -> FieldSpec {
    FieldSpec {
        id: CurrentForm::id_of(name),
        name: name.to_owned(),
        label: t(label),
        autocomplete: autocomplete.to_owned(),
        rule,
        required: true,
        by_country: Vec::new(),
        is_unused: false,
        value: CurrentForm::sent(name).filter(|_| !rule.is_secret()).unwrap_or(value),
        autofocus: CurrentForm::first_refused().is_some_and(|refused| refused == name),
        words: words(&Page::current(), rule),
    }
}

/// `blank` is the message key of the empty choice.
pub(super) fn choice_spec(
    name: &str,
    label: &str,
    autocomplete: &str,
    blank: &str,
    value: String,
) -> FieldSpec {
    let mut spec = spec(name, label, Rule::Name, autocomplete, value);
    spec.words.push(("choice-blank".into(), t(blank)));
    spec
}

/// `first` takes the focus, unless an error has a better claim.
#[component]
pub fn Field(
    name: &'static str,
    #[prop(into)] label: String,
    rule: Rule,
    autocomplete: &'static str,
    #[prop(optional, into)] value: String,
    #[prop(optional)] first: bool,
    #[prop(optional)] optional: bool,
) -> impl IntoView {
    let mut spec = spec(name, &label, rule, autocomplete, value);
    let has_error =
        Page::current().submission.as_ref().is_some_and(|sent| sent.refusal.code != Refusal::PROOF_NEEDED);
    spec.autofocus |= first && !has_error;
    spec.required = !optional;
    view! { <LiveField spec /> }
}

/// A first and a last name, of which one is enough. Only someone's own form may be autofilled.
#[component]
pub fn NameFields(#[prop(optional)] values: [String; 2], is_own: bool) -> impl IntoView {
    let [first, last] = values;
    let both = [
        ("first_name", "field-first-name", "given-name", first),
        ("last_name", "field-last-name", "family-name", last),
    ];
    let fields = both.map(|(name, label, token, value)| {
        let mut spec = FieldSpec {
            required: false,
            ..spec(name, label, Rule::Name, if is_own { token } else { "off" }, value)
        };
        spec.words.retain(|(key, _)| key != "field-optional");
        view! { <LiveField spec /> }
    });
    view! { <div class="pair">{fields}</div> }
}

/// A list. With the message key `blank`, it may be left at that.
#[component]
pub fn Choice(
    name: &'static str,
    #[prop(into)] label: String,
    autocomplete: &'static str,
    #[prop(optional)] blank: Option<&'static str>,
    options: Options,
    value: String,
) -> impl IntoView {
    let spec = FieldSpec {
        required: blank.is_none(),
        ..choice_spec(name, &label, autocomplete, blank.unwrap_or("choice-blank"), value)
    };
    view! { <LiveChoice spec options /> }
}

#[component]
pub fn FileField(
    name: &'static str,
    #[prop(into)] label: String,
    accept: &'static str,
    max_bytes: usize,
    #[prop(optional)] optional: bool,
    /// The key of what to say about a file that is too large, where the limit is no whole number of megabytes.
    #[prop(optional)]
    expected: Option<&'static str>,
) -> impl IntoView {
    let mut spec = spec(name, &label, Rule::Name, "", String::new());
    let too_large = Problem::FileTooLarge { max: max_bytes >> 20 };
    let words = expected.map_or_else(|| Page::current().caller.text().problem(too_large), t);
    spec.words = vec![(format!("problem-{}", too_large.code()), words)];
    spec.words.push(("field-optional".to_owned(), t("field-optional")));
    spec.required = !optional;
    view! { <LiveFile spec accept=accept.to_owned() max_bytes /> }
}

#[component]
pub fn Checkbox(
    #[prop(into)] name: String,
    #[prop(into)] label: String,
    checked: bool,
    #[prop(optional)] note: Option<String>,
) -> impl IntoView {
    tick_box(name, t(&label), checked, note)
}

/// The same with words that are no message of ours.
pub fn tick_box(name: String, words: String, checked: bool, note: Option<String>) -> AnyView {
    let checked = if CurrentForm::was_refused() { CurrentForm::sent(&name).is_some() } else { checked };
    let note = note.map(|note| view! { <span class="muted">{note}</span> });
    view! { <label class="check"><input type="checkbox" name=name value="true" checked=checked /><span>{words}" "{note}</span></label> }.into_any()
}

/// A control that cannot hold a wrong value, and so needs no island: a list with `options`, or else a colour picker.
#[component]
pub fn PlainField(
    name: &'static str,
    label: String,
    value: String,
    #[prop(optional)] options: Option<Options>,
) -> impl IntoView {
    let (id, value) = (CurrentForm::id_of(name), CurrentForm::sent(name).unwrap_or(value));
    let option = |(own, words): (String, String)| view! { <option selected=own == value value=own.clone()>{words}</option> };
    let control = match options {
        Some(options) => view! { <select id=id.clone() name=name>{options.into_iter().map(option).collect_view()}</select> }.into_any(),
        None => view! { <input id=id.clone() name=name type="color" value=value.clone() /> }.into_any(),
    };
    view! { <div class="field"><label for=id>{t(&label)}</label><div class="control">{control}</div><p class="message"></p></div> }
}

/// In the order of their names in the visitor's language.
pub fn country_options() -> Options {
    let page = Page::current();
    sorted(Country::all().map(|country| (country.code(), page.caller.text().country(country))))
}

pub(super) fn sorted(options: impl Iterator<Item = (&'static str, String)>) -> Options {
    let mut options: Options = options.map(|(value, label)| (value.to_owned(), label)).collect();
    options.sort_by_cached_key(|(_, label)| sort_key(label));
    options
}

fn words(page: &Page, rule: Rule) -> Vec<(String, String)> {
    let text = page.caller.text();
    let mut keys: Vec<String> = vec!["field-optional".into()];
    let mut words = Vec::new();
    for problem in rule.problems() {
        words.push((format!("problem-{}", problem.code()), text.problem(problem)));
    }
    for line in rule.checklist("") {
        let key = format!("check-{}", line.otherwise.code());
        words.push((key.clone(), text.with(&key, line.otherwise.bounds())));
    }
    if !rule.checklist("").is_empty() {
        keys.push("check-met".into());
    }
    if rule.is_secret() {
        keys.extend(["password-show".into(), "password-hide".into()]);
    }
    if rule == Rule::Confirmation {
        keys.extend(["confirmation-matches".into(), "confirmation-pending".into()]);
    }
    if let Rule::NewPassword(policy) = rule {
        keys.extend(Strength::ALL.map(|strength| format!("strength-{}", strength.code())));
        words.push(("passwordrules".into(), password_rules(policy)));
    }
    words.extend(keys.into_iter().map(|key| (key.clone(), text.get(&key))));
    words
}

/// The policy, in the syntax that password managers read.
fn password_rules(policy: PasswordPolicy) -> String {
    let classes = if policy.composition {
        " required: lower; required: upper; required: digit; required: special;"
    } else {
        ""
    };
    format!("minlength: {}; maxlength: {};{classes}", policy.min_length, policy.max_length)
}

#[component]
pub fn NewPasswordFields(
    name: &'static str,
    confirmation: &'static str,
    label: &'static str,
    #[prop(optional)] first: bool,
    #[prop(optional)] optional: bool,
) -> impl IntoView {
    let page = Page::current();
    let (store, again) = (page.caller.store(), move || {
        view! { <Field name=confirmation label="field-confirmation" rule=Rule::Confirmation autocomplete="new-password" optional /> }
    });
    let rule = Rule::NewPassword(store.password_policy);
    view! {
        <Field name label rule autocomplete="new-password" first optional />
        {store.asks_password_twice.then(again)}
    }
}
