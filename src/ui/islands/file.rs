use super::field::{Field, FieldSpec};
use leptos::prelude::*;
use web_sys::HtmlInputElement;

/// Turns down a file that is too large before it is sent.
#[island]
pub fn LiveFile(spec: FieldSpec, accept: String, max_bytes: usize) -> impl IntoView {
    let field = Field::new(spec);
    let chosen = move |input: HtmlInputElement| {
        let too_large =
            input.files().and_then(|files| files.get(0)).is_some_and(|file| file.size() > max_bytes as f64);
        if too_large {
            input.set_value("");
        }
        field.set_error(too_large.then(|| field.word(&["problem-file_too_large"])));
    };
    let input = view! {
        <div class="control">
            <input type="file" accept=accept on:change:target=move |event| chosen(event.target()) {..field.attributes()} />
        </div>
    };
    field.frame(input.into_any())
}
