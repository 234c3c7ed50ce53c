use crate::ui::browser::{self, token};
use leptos::{ev, prelude::*, task::spawn_local};

/// Keeps the stored token in step with the cookie, and this tab in step with the others.
#[island]
pub fn SessionKeeper(signed_in: bool) -> impl IntoView {
    Effect::new(move || {
        if !signed_in {
            if !token::is_a_guests() {
                token::clear();
            }
            return;
        }
        spawn_local(async { drop(browser::renew().await) });
        window_event_listener(ev::storage, |event| {
            if event.key().is_none_or(|key| key == token::KEY) && event.new_value().is_none() {
                spawn_local(async {
                    browser::keep_draft(".account form.edited").await;
                    browser::refresh();
                });
            }
        });
        // Back may restore this page from memory after a sign-out.
        window_event_listener(ev::pageshow, |event| {
            if event.persisted() {
                document().body().inspect(|body| body.remove());
                browser::refresh();
            }
        });
    });
}
