use crate::{domain::Timestamp, ui::page::Page};
use leptos::prelude::*;

/// Relative, because the server does not know the reader's time zone.
#[component]
pub fn Ago(at: Timestamp) -> impl IntoView {
    let caller = &Page::current().caller;
    view! { <time datetime=at.rfc3339() title=at.rfc3339()>{caller.text().ago(at.until(caller.now()))}</time> }
}
