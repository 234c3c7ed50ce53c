//! The server's half of forms: it gives the islands their words, and refills a plain form that was refused.

use crate::{
    domain::{PasswordPolicy, Strength},
    ui::{
        actions::{self, Submission},
        islands::{
            field::{FieldSpec, LiveField},
            form::{ACTION_FIELD, LiveForm},
            rule::Rule,
        },
        page::{Page, t},
    },
};
use leptos::{context::Provider, prelude::*};

/// The server function of the form being rendered.
#[derive(Clone, Copy)]
struct CurrentForm(&'static str);

impl CurrentForm {
    fn submission(self, page: &Page) -> Option<&Submission> {
        page.submission.as_ref().filter(|submission| submission.form == self.0)
    }
}

/// `action` is a server function's path. Without a script the form posts to `page`, by default its own.
#[component]
pub fn Form(
    action: &'static str,
    #[prop(optional)] page: Option<&'static str>,
    children: Children,
) -> impl IntoView {
    let current = Page::current();
    let form = CurrentForm(action);
    let refusal = form.submission(&current).map(|submission| submission.refusal.clone());
    let page = page.or(current.uri.path_and_query().map(|own| own.as_str())).unwrap_or("/").to_owned();
    view! {
        <Provider value=form>
            <LiveForm endpoint=action.to_owned() page refusal unreachable=t("error-unreachable")>
                {children()}
            </LiveForm>
        </Provider>
    }
}

/// `label` is a message key. `first` takes the focus, unless a refused field has a better claim.
#[component]
pub fn Field(
    name: &'static str,
    label: &'static str,
    rule: Rule,
    autocomplete: &'static str,
    #[prop(optional, into)] value: String,
    #[prop(optional)] first: bool,
) -> impl IntoView {
    let (page, form) = (Page::current(), expect_context::<CurrentForm>());
    let submission = form.submission(&page);
    let sent = submission.and_then(|submission| submission.fields.text(name)).filter(|_| !rule.is_secret());
    let first_refused = submission.and_then(|submission| submission.refusal.fields.first());
    let spec = FieldSpec {
        id: format!("{}-{name}", form.0.trim_start_matches(actions::PREFIX)),
        name: name.to_owned(),
        label: t(label),
        autocomplete: autocomplete.to_owned(),
        rule,
        value: sent.map_or(value, str::to_owned),
        autofocus: first_refused.map_or(first, |(refused, _)| refused == name),
        words: words(&page, rule),
    };
    view! { <LiveField spec /> }
}

fn words(page: &Page, rule: Rule) -> Vec<(String, String)> {
    let text = &page.caller.text;
    let mut keys: Vec<String> = Vec::new();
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
) -> impl IntoView {
    let rule = Rule::NewPassword(Page::current().caller.store().password_policy);
    view! {
        <Field name label rule autocomplete="new-password" first />
        <Field name=confirmation label="field-confirmation" rule=Rule::Confirmation autocomplete="new-password" />
    }
}

/// Tells a password manager whose password a form is about.
#[component]
pub fn AccountHint(name: String) -> impl IntoView {
    view! { <input type="text" name="account" autocomplete="username" value=name readonly hidden /> }
}

#[component]
pub fn Hidden(name: &'static str, #[prop(into)] value: String) -> impl IntoView {
    view! { <input type="hidden" name=name value=value /> }
}

/// Never disabled: a browser may autofill without telling the page.
#[component]
pub fn Submit(label: &'static str) -> impl IntoView {
    view! { <button type="submit" class="button primary">{t(label)}</button> }
}

/// Sends the same fields to another server function. Put it after [`Submit`], which Enter must reach first.
#[component]
pub fn OtherAction(action: &'static str, label: &'static str) -> impl IntoView {
    view! { <button type="submit" class="button link" name=ACTION_FIELD value=action>{t(label)}</button> }
}
