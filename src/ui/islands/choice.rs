use super::{
    field::{Field, FieldSpec},
    input::text_input,
};
use leptos::{html, prelude::*};

/// Values with their labels.
pub type Options = Vec<(String, String)>;

/// With `is_country`, the form's other fields follow this one. They must come after it.
#[island]
pub fn LiveChoice(spec: FieldSpec, options: Options, is_country: bool) -> impl IntoView {
    let field = Field::new(spec);
    if is_country {
        field.form.country.set(field.typed.get_untracked());
        Effect::new(move || field.form.country.set(field.typed.get()));
    }
    field.frame(select(field, &options))
}

/// A list for a country that has one here, and free text for any other.
#[island]
pub fn LiveRegion(spec: FieldSpec, rendered_for: String, lists: Vec<(String, Options)>) -> impl IntoView {
    let (field, lists) = (Field::new(spec), StoredValue::new(lists));
    let position =
        move |country: &str| lists.with_value(|lists| lists.iter().position(|(each, _)| each == country));
    // Hydration must first meet the control that the server drew, even if another country has been chosen since.
    let shown = RwSignal::new(position(&rendered_for));
    Effect::new(move || {
        let wanted = position(&field.form.country.read());
        if wanted != shown.get_untracked() {
            // One country's region is no answer for another. Typed or autofilled text may name one.
            if shown.get_untracked().is_some() {
                field.typed.set(String::new());
            }
            field.set_error(None);
            shown.set(wanted);
        }
    });
    let control = move || {
        let options = shown
            .get()
            .and_then(|index| lists.with_value(|lists| lists.get(index).map(|(_, options)| options.clone())));
        untrack(|| options.map_or_else(|| text_input(field), |options| select(field, &options)))
    };
    field.frame(control.into_any())
}

fn select(field: Field, options: &Options) -> AnyView {
    let select = NodeRef::<html::Select>::new();
    select.on_load(move |select| field.take(select.value()));
    let current = field.typed.get_untracked();
    let option = |(value, label): &(String, String)| {
        let spellings =
            [value.as_str(), label, value.split_once('-').map_or(value.as_str(), |(_, region)| region)];
        let selected = spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(current.trim()));
        view! { <option value=value.clone() selected=selected>{label.clone()}</option> }
    };
    view! {
        <div class="control">
            <select node_ref=select on:change:target=move |event| field.left(event.target().value()) {..field.attributes()}>
                <option value="">{field.word(&["choice-blank"])}</option>
                {options.iter().map(option).collect_view()}
            </select>
        </div>
    }
    .into_any()
}
