//! The OpenAPI document as a page to read.

use crate::{
    ui::page::{Page, t, t_with},
    web::{Caller, paths},
};
use axum::{Extension, response::Response};
use leptos::prelude::*;
use serde_json::Value;

#[derive(Clone)]
pub struct Document(pub fn(&Caller) -> Value);

pub async fn show(page: Page, Extension(Document(document)): Extension<Document>) -> Response {
    let document = document(&page.caller);
    let content = move || {
        let paths = entries(&document["paths"]);
        let operations = paths.flat_map(|(path, methods)| {
            entries(methods).map(move |(method, details)| (path, method, details))
        });
        let operations = operations
            .map(|(path, method, details)| operation(&document, path, method, details))
            .collect_view();
        let error = fields(&document, &document["components"]["schemas"]["Error"]);
        view! {
            <div class="wide reference">
                <div class="heading">
                    <h1>{t("reference-title")}</h1>
                    <a class="button" href=paths::API_DOCUMENT>{t("reference-download")}</a>
                </div>
                <p class="lead">{t("reference-lead")}</p>
                {operations}
                <section class="card"><h2>{t("reference-errors")}</h2>{error}</section>
            </div>
        }
    };
    page.render("reference-title", content).await
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn operation(document: &Value, path: &str, method: &str, details: &Value) -> AnyView {
    let part = |heading: String, holder: &Value| {
        let schema = &entries(&holder["content"]).next()?.1["schema"];
        Some(view! { <h2>{heading}</h2>{fields(document, schema)} })
    };
    let replies = entries(&details["responses"])
        .filter_map(|(status, reply)| part(t_with("reference-reply", "status", status), reply));
    let parameters = details["parameters"].as_array().into_iter().flatten();
    let query: Vec<_> =
        parameters.filter(|each| each["in"] == "query").map(|each| text(&each["name"])).collect();
    let is_protected = details["security"][0].is_object();
    view! {
        <details class="card">
            <summary>
                <code lang="en"><strong>{method.to_uppercase()}</strong>" "{path.to_owned()}</code>
                <span class="muted" lang="en">{text(&details["summary"])}</span>
            </summary>
            {is_protected.then(|| view! { <p class="badge">{t("reference-signed-in")}</p> })}
            <p class="muted" lang="en">{text(&details["description"])}</p>
            {(!query.is_empty()).then(|| view! { <h2>{t("reference-query")}</h2><p><code>{query.join(", ")}</code></p> })}
            {part(t("reference-body"), &details["requestBody"])}
            {replies.collect_view()}
        </details>
    }
    .into_any()
}

/// What a schema stands for, past references and the choice of being null.
fn resolve<'a>(document: &'a Value, schema: &'a Value) -> &'a Value {
    let schema = schema["anyOf"].get(0).unwrap_or(schema);
    schema["$ref"]
        .as_str()
        .and_then(|pointer| document.pointer(pointer.trim_start_matches('#')))
        .unwrap_or(schema)
}

/// The fields of an object, or of a list's items.
fn fields(document: &Value, schema: &Value) -> AnyView {
    let schema = resolve(document, schema);
    if let Some(item) = schema.get("items") {
        return fields(document, item);
    }
    let row = |(name, field): (&String, &Value)| {
        let kinds = &resolve(document, field)["type"];
        let kind = kinds
            .as_array()
            .map_or_else(|| text(kinds), |kinds| kinds.iter().map(text).collect::<Vec<_>>().join(" | "));
        let is_required =
            schema["required"].as_array().is_some_and(|names| names.iter().any(|each| each == name));
        let optional = (!is_required).then(|| t("field-optional"));
        let description = field["description"].as_str().map(|description| format!("· {description}"));
        let notes: Vec<_> = [Some(kind), optional, description].into_iter().flatten().collect();
        view! { <li><code>{name.clone()}</code>" "<span class="muted">{notes.join(" ")}</span>{fields(document, field)}</li> }
    };
    let rows: Vec<_> = entries(&schema["properties"]).map(row).collect();
    (!rows.is_empty()).then(|| view! { <ul lang="en">{rows}</ul> }).into_any()
}
