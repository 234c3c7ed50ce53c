use super::{
    field::{Field, FieldSpec},
    rule::Rule,
};
use crate::domain::{Requirement, Strength};
use leptos::{attr::custom::custom_attribute, html, prelude::*};
use web_sys::{HtmlFormElement, HtmlInputElement};

/// A labelled input that checks itself on leaving, and while typing once it has shown an error.
#[island]
pub fn LiveField(spec: FieldSpec) -> impl IntoView {
    let field = Field::new(spec);
    if field.rule == Rule::Confirmation {
        Effect::new(move || {
            field.form.new_password.track();
            if !field.typed.read_untracked().is_empty() {
                field.recheck();
            }
        });
    }
    field.frame(if field.rule == Rule::Prose { text_area(field) } else { text_input(field) })
}

pub fn text_input(field: Field) -> AnyView {
    let rule = field.rule;
    let input = NodeRef::<html::Input>::new();
    input.on_load(move |input| field.take(input.value()));
    let revealed = RwSignal::new(false);
    // Never `email`: for that type Chromium sends `straße.example` as `strasse.example`.
    let kind = move || match rule {
        Rule::Phone => "tel",
        Rule::Date => "date",
        // Hidden again while sending, so that the browser files it as a password.
        _ if rule.is_secret() && (!revealed.get() || field.form.sending.get()) => "password",
        _ => "text",
    };
    let keyboard = match rule {
        Rule::Code => Some("numeric"),
        Rule::Email => Some("email"),
        _ => None,
    };
    let password_rules = Some(field.word(&["passwordrules"])).filter(|rules| !rules.is_empty());
    view! {
        <div class="control" class:code=rule == Rule::Code>
            <input
                node_ref=input
                type=kind
                value=field.typed.get_untracked()
                autocapitalize=(rule != Rule::Name).then_some("none")
                spellcheck="false"
                inputmode=keyboard
                on:input:target=move |event| typing(field, &event.target())
                on:change:target=move |event| field.left(event.target().value())
                {..field.attributes()}
                {..custom_attribute("passwordrules", password_rules)}
            />
            {rule.is_secret().then(|| reveal_button(field, revealed))}
        </div>
        {meter(field)}
        {(!rule.checklist("").is_empty()).then(|| checklist(field))}
    }
    .into_any()
}

/// A whole code sends itself, where it is the last thing that its form asks for.
fn typing(field: Field, input: &HtmlInputElement) {
    field.typing(input.value());
    if field.rule == Rule::Code
        && field.name() == "code"
        && field.rule.check(&input.value(), "").is_ok()
        && let Some(form) = input.form().filter(HtmlFormElement::check_validity)
    {
        drop(form.request_submit());
    }
}

fn text_area(field: Field) -> AnyView {
    // As markup, escaped here: hydrating a text child would look for nodes that a textarea cannot have.
    let text = field.typed.get_untracked().replace('&', "&amp;").replace('<', "&lt;");
    view! {
        <div class="control">
            <textarea
                inner_html=text
                rows="5"
                on:input:target=move |event| field.typing(event.target().value())
                on:change:target=move |event| field.left(event.target().value())
                {..field.attributes()}
            ></textarea>
        </div>
    }
    .into_any()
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
