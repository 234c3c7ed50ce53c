//! Rendering a page inside the document that all pages share.

use super::{kit::Shell, page::Page};
use axum::{body::Body, extract::Request, response::Response};
use leptos::prelude::*;
use std::{pin::Pin, sync::Arc};

impl Page {
    /// Renders in one piece, so that the page needs no script and its status and cookies are final.
    pub fn render<V: IntoView + 'static>(
        self,
        title_key: &'static str,
        content: impl Fn() -> V + Clone + Send + Sync + 'static,
    ) -> Pin<Box<dyn Future<Output = Response> + Send>> {
        let title = self.caller.text().get(title_key);
        Box::pin(self.render_any(title, false, Arc::new(move || content().into_any())))
    }

    /// Not generic, so that it is compiled once for all the pages.
    pub(super) async fn render_any(
        self,
        title: String,
        has_menu: bool,
        content: Arc<dyn Fn() -> AnyView + Send + Sync>,
    ) -> Response {
        let shell = move || {
            let content = content.clone();
            view! { <Shell title=title.clone() has_menu>{content()}</Shell> }
        };
        leptos_axum::render_app_async_with_context(move || provide_context(self.clone()), shell)(
            Request::new(Body::empty()),
        )
        .await
    }
}
