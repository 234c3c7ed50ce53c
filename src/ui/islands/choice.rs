use super::{
    field::{Field, FieldSpec, is_among},
    input::text_input,
};
use leptos::{html, prelude::*};

/// Values with their labels.
pub type Options = Vec<(String, String)>;

#[island]
pub fn LiveChoice(spec: FieldSpec, options: Options) -> impl IntoView {
    let field = Field::new(spec);
    field.frame(select(field, &options))
}

/// The form's other fields follow this one, and must come after it.
/// `orders` has lists of countries, each with the letters of an address's parts in their order there.
#[island]
pub fn LiveCountry(spec: FieldSpec, options: Options, orders: Options) -> impl IntoView {
    let field = Field::new(spec);
    field.form.country.set(field.typed.get_untracked());
    Effect::new(move |before: Option<String>| {
        let country = field.typed.get();
        if country != before.unwrap_or_else(|| field.form.country.get_untracked()) {
            orders
                .iter()
                .filter(|(countries, _)| is_among(&country, countries))
                .for_each(|(_, order)| arrange(order));
            field.form.country.set(country.clone());
        }
        country
    });
    field.frame(select(field, &options))
}

/// Moves the fields themselves, so that the keyboard follows their order and they keep what was typed.
fn arrange(order: &str) {
    for (place, letter) in order.split(' ').enumerate() {
        let find = |selector: &[&str]| document().query_selector(&selector.concat()).ok().flatten();
        let wanted = find(&[".postal > [data-part=", letter, "]"]);
        let present = find(&[".postal > :nth-child(", &(place + 1).to_string(), ")"]);
        if let Some((wanted, present)) = wanted.zip(present).filter(|(wanted, present)| wanted != present) {
            drop(present.before_with_node_1(&wanted));
        }
    }
}

/// A country's regions as `code=label|code=label`, since the page carries those of every country.
fn unpacked(country: &str, regions: &str) -> Options {
    let pairs = regions.split('|').filter_map(|pair| pair.split_once('='));
    pairs.map(|(code, label)| ([country, "-", code].concat(), label.to_owned())).collect()
}

/// A list for a country that has one here, and free text for any other.
#[island]
pub fn LiveRegion(spec: FieldSpec, rendered_for: String, lists: Options) -> impl IntoView {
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
        let options = shown.get().and_then(|index| {
            lists.with_value(|lists| lists.get(index).map(|(country, regions)| unpacked(country, regions)))
        });
        untrack(|| options.map_or_else(|| text_input(field), |options| select(field, &options)))
    };
    field.frame(control.into_any())
}

fn select(field: Field, options: &Options) -> AnyView {
    let select = NodeRef::<html::Select>::new();
    select.on_load(move |select| field.take(select.value()));
    let current = field.typed.get_untracked();
    let option = |(value, label): &(String, String)| {
        let short = value.split_once('-').map_or(value.as_str(), |(_, region)| region);
        // Autofill may give either half of `Tokyo (東京都)`.
        let halves = label.trim_end_matches(')').split(" (").filter(|_| short != value);
        let selected = [value, label, short]
            .into_iter()
            .chain(halves)
            .any(|spelling| spelling.eq_ignore_ascii_case(current.trim()));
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
