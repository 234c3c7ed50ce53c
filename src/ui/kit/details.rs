//! The details that a store asks its customers for, beside their names.

use super::{
    fields::{choice_spec, spec, tick_box},
    form::{Hidden, with_alerts},
};
use crate::{
    domain::{Asking, Details, FieldKind, FieldValues, GENDERS, OwnField, Refusal, Store},
    service::{self, Visit},
    ui::{
        islands::{choice::LiveChoice, field::FieldSpec, input::LiveField, rule::Rule},
        page::t,
    },
};
use leptos::prelude::*;
use serde_json::Value;

/// Whose form it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filler {
    /// Is asked only for what is required.
    Registrant,
    Owner,
    /// Need not know everything, and sees a hidden detail that has a value.
    Staff,
}

impl Filler {
    /// Whether a field is required. `None` where it is not shown.
    fn must_give(self, asking: Asking, has_value: bool) -> Option<bool> {
        match (self, asking) {
            (Self::Staff, _) => (asking != Asking::Hidden || has_value).then_some(false),
            (_, Asking::Required) => Some(true),
            (Self::Owner, Asking::Optional) => Some(false),
            _ => None,
        }
    }

    /// Only someone's own form may be autofilled.
    pub fn token(self, token: &'static str) -> &'static str {
        if self == Self::Staff { "off" } else { token }
    }
}

/// `visit` is at the store that asks. `children` follow its four details.
#[component]
pub fn AskedFields(
    visit: Visit,
    filler: Filler,
    #[prop(optional)] details: Details,
    #[prop(optional)] values: FieldValues,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (store, Details { phone, date_of_birth, gender, tax_number, .. }) = (visit.store(), details);
    let detail = |((name, asking), value): ((&'static str, Asking), Option<String>)| {
        let required = filler.must_give(asking, value.is_some())?;
        Some(detail(name, value.unwrap_or_default(), required, filler))
    };
    let usual =
        store.asked.by_name().into_iter().zip([phone, date_of_birth, gender, tax_number]).filter_map(detail);
    let own = |field: &OwnField| {
        let required =
            filler.must_give(if field.is_required { Asking::Required } else { Asking::Optional }, true)?;
        Some(own_field(field, &field.value_in(&values), required))
    };
    let of_kind = |is_box| {
        store
            .own_fields
            .iter()
            .filter(move |field| (field.kind == FieldKind::Checkbox) == is_box)
            .filter_map(own)
    };
    let fields: Vec<_> = usual.chain(children.map(|children| children())).chain(of_kind(false)).collect();
    let boxes: Vec<_> = of_kind(true).collect();
    view! {
        {(!fields.is_empty()).then(|| view! { <div class="pair">{fields}</div> })}
        {(!boxes.is_empty()).then(|| view! { <div class="checks"><Hidden name=OwnField::SHOWN value="true" />{boxes}</div> })}
    }
}

fn detail(name: &'static str, value: String, required: bool, filler: Filler) -> AnyView {
    let label = format!("field-{}", name.replace('_', "-"));
    let (rule, token) = match name {
        "phone" => (Rule::Phone, "tel"),
        "date_of_birth" => (Rule::Date, "bday"),
        "gender" => {
            let options = GENDERS.map(|gender| (gender.to_owned(), t(&format!("gender-{gender}")))).to_vec();
            let blank = if required { "choice-blank" } else { "gender-unsaid" };
            let spec = FieldSpec { required, ..choice_spec(name, &label, filler.token("sex"), blank, value) };
            return view! { <LiveChoice spec options /> }.into_any();
        }
        _ => (Rule::Name, "off"),
    };
    let spec = FieldSpec { required, ..spec(name, &label, rule, filler.token(token), value) };
    view! { <LiveField spec /> }.into_any()
}

fn own_field(field: &OwnField, value: &Value, required: bool) -> AnyView {
    let (name, label, text) =
        (field.name(), field.label.clone(), value.as_str().unwrap_or_default().to_owned());
    let rule = match field.kind {
        FieldKind::Text => Rule::Name,
        FieldKind::Date => Rule::Date,
        FieldKind::Checkbox => return tick_box(name, label, *value == true, None),
        FieldKind::Choice => {
            let mut options: Vec<_> =
                field.choices.iter().map(|choice| (OwnField::page_value(choice), choice.clone())).collect();
            let mut chosen = OwnField::page_value(&text);
            if !text.is_empty() && !field.choices.contains(&text) {
                chosen = OwnField::KEPT.to_owned();
                options.push((chosen.clone(), text));
            }
            let spec = choice_spec(&name, "field-name", "off", "choice-blank", chosen);
            let spec = FieldSpec { label, required, ..spec };
            return view! { <LiveChoice spec options /> }.into_any();
        }
    };
    let spec = FieldSpec { label, required, ..spec(&name, "field-name", rule, "off", text) };
    view! { <LiveField spec /> }.into_any()
}

/// For a form with [`AskedFields`].
pub fn refusal_of_details(store: &Store, error: service::Error) -> Refusal {
    with_alerts(error.into(), |name| {
        let is_its_box = |field: &&OwnField| field.kind == FieldKind::Checkbox && field.name() == name;
        store.own_fields.iter().find(is_its_box).map(|field| field.label.clone())
    })
}
