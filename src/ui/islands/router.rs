use crate::ui::browser::panels;
use leptos::prelude::*;

/// Makes the panels change in place. `here` is this panel's URL, with its way back.
#[island]
pub fn PanelRouter(here: String) -> impl IntoView {
    Effect::new(move || panels::take_over(&here));
}
