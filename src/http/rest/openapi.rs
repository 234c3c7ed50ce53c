//! The OpenAPI 3.1 document.

use super::{
    ErrorBody,
    operation::{Operation, Takes},
};
use crate::{
    domain::{
        Permission,
        forms::{FieldInfo, Kind},
    },
    service::profile::avatars,
    web::Caller,
};
use heck::ToLowerCamelCase;
use schemars::{Schema, SchemaGenerator, generate::SchemaSettings};
use serde_json::{Map, Value, json};

const ERRORS: [(&str, &str); 5] = [
    ("401", "Wrong credentials, or a token that is no longer valid"),
    ("422", "Invalid input. `errors` names the fields"),
    ("429", "Over a limit. `Retry-After` says for how long"),
    ("4XX", "Any other refusal"),
    ("503", "Busy or unavailable. `Retry-After` says when to try again"),
];

pub fn document(caller: &Caller, operations: &[Operation]) -> Value {
    let mut settings = SchemaSettings::draft2020_12().for_serialize();
    settings.definitions_path = "/components/schemas".into();
    let mut schemas = settings.into_generator();
    let mut paths = json!({});
    for operation in operations {
        paths[operation.path][operation.method.as_str().to_lowercase()] =
            describe(caller, operation, &mut schemas);
    }
    let error = schemas.subschema_for::<ErrorBody>();
    let errors: Map<_, _> =
        ERRORS.iter().map(|(status, meaning)| (format!("Error{status}"), reply(meaning, &error))).collect();
    json!({
        "openapi": "3.1.0",
        "info": { "title": "Latchkey", "version": env!("CARGO_PKG_VERSION"), "description": caller.text().get("reference-lead") },
        "servers": [{ "url": caller.store().url.as_str() }],
        "paths": paths,
        "components": {
            "schemas": schemas.take_definitions(true),
            "responses": errors,
            "securitySchemes": {
                "accessToken": { "type": "http", "scheme": "bearer", "bearerFormat": "JWT" },
                "apiKey": { "type": "apiKey", "in": "header", "name": "X-API-Key" },
            },
        },
    })
}

fn describe(caller: &Caller, operation: &Operation, schemas: &mut SchemaGenerator) -> Value {
    let errors = ERRORS.map(|(status, _)| {
        (status.to_owned(), json!({ "$ref": format!("#/components/responses/Error{status}") }))
    });
    let successes = (operation.gives)(schemas).into_iter();
    let successes = successes.map(|(status, schema)| {
        (status.as_str().to_owned(), reply(status.canonical_reason().unwrap_or_default(), &schema))
    });
    let mut described = json!({
        "operationId": format!("{} {}", operation.method, operation.path.trim_start_matches("/rest")).to_lower_camel_case(),
        "summary": operation.summary,
        "security": if operation.is_protected { json!([{ "accessToken": [] }]) } else { json!([]) },
        "responses": successes.chain(errors).collect::<Map<_, _>>(),
    });
    if let Some(permission) = operation.permission {
        described["description"] = format!("Needs the permission `{}`.", permission.name()).into();
        if permission != Permission::Keys {
            described["security"] = json!([{ "accessToken": [] }, { "apiKey": [] }]);
        }
    }
    let kind = if operation.path.contains("/sessions/") { "string" } else { "integer" };
    let in_path = ["id", "part"].into_iter().filter(|name| operation.path.contains(&format!("{{{name}}}")));
    described["parameters"] = in_path
        .map(|name| json!({ "name": name, "in": "path", "required": true, "schema": { "type": kind } }))
        .collect();
    let content = match (operation.takes)(caller.form_context()) {
        Takes::Nothing => return described,
        Takes::Query(fields) => {
            described["parameters"] = fields
                .iter()
                .map(|field| json!({ "name": field.name, "in": "query", "schema": schema(field) }))
                .collect();
            return described;
        }
        Takes::Fields(fields) => {
            let body = json!({ "schema": object(&fields) });
            json!({ "application/json": body, "application/x-www-form-urlencoded": body })
        }
        Takes::File => {
            let file = json!({ avatars::FIELD: { "type": "string", "format": "binary" } });
            json!({ "multipart/form-data": { "schema": { "type": "object", "properties": file, "required": [avatars::FIELD] } } })
        }
    };
    described["requestBody"] = json!({ "required": true, "content": content });
    described
}

fn reply(description: &str, schema: &Schema) -> Value {
    json!({ "description": description, "content": { "application/json": { "schema": schema } } })
}

fn schema(field: &FieldInfo) -> Value {
    match &field.kind {
        Kind::Number => json!({ "type": "integer" }),
        Kind::Choices(names) => json!({ "type": "array", "items": { "type": "string", "enum": names } }),
        Kind::Text if field.name.ends_with("email") => json!({ "type": "string", "format": "email" }),
        Kind::Text => json!({ "type": "string" }),
        Kind::Flag => json!({ "type": "boolean" }),
        Kind::Lines { max } => {
            json!({ "type": "array", "items": { "type": "string" }, "minItems": 1, "maxItems": max })
        }
        Kind::Object(inner) => object(inner),
    }
}

fn object(fields: &[FieldInfo]) -> Value {
    json!({
        "type": "object",
        "properties": fields.iter().map(|field| (field.name.to_owned(), schema(field))).collect::<Map<_, _>>(),
        "required": fields.iter().filter(|field| field.required).map(|field| field.name).collect::<Vec<_>>(),
    })
}
