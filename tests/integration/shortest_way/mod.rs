mod code;
mod dead_ends;
mod two_sessions;
mod way_back;

use crate::support::*;

/// The value of a hidden field in the page's form for this server function.
fn hidden(page: &str, function: &str, name: &str) -> Option<String> {
    let form = page.split("<form").find(|form| form.contains(&format!(r#"value="/api/{function}""#)))?;
    let input = form.split("<input").find(|input| input.contains(&format!(r#"name="{name}""#)))?;
    Some(input.split_once(r#"value=""#)?.1.split('"').next()?.replace("&amp;", "&"))
}

impl Client {
    /// `fields`, with what the form on this page would add.
    async fn form_on(&self, path: &str, function: &str, fields: Value) -> Value {
        let page = self.get(path).await.ok().body;
        ["_once", "_owner", "redirect_to", "prompt"]
            .into_iter()
            .filter_map(|name| Some((name, hidden(&page, function, name)?)))
            .fold(fields, |fields, (name, value)| with(fields, name, value))
    }

    async fn location(&self, function: &str, fields: Value) -> String {
        self.call(function, fields).await.ok().text("location")
    }
}
