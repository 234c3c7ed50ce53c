//! Reading a request's body as named fields.

use crate::{domain::Fields, web::Failure};
use axum::{
    body::Bytes,
    extract::{FromRequest, Multipart, Request},
    http::header::CONTENT_TYPE,
};
use serde_json::{Map, Value};

fn media_type(request: &Request) -> String {
    let value = request.headers().get(CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    value.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

async fn bytes(request: Request) -> Result<Bytes, Failure> {
    Bytes::from_request(request, &()).await.map_err(|_| Failure::Incomplete)
}

async fn object(request: Request) -> Result<Map<String, Value>, Failure> {
    let bytes = bytes(request).await?;
    // serde's own message can quote a value, which may be a password.
    serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes))
        .map_err(|error| Failure::Malformed { line: error.line(), column: error.column() })
}

pub async fn json(request: Request) -> Result<Fields, Failure> {
    if media_type(&request) != "application/json" {
        return Err(Failure::NotJson);
    }
    object(request).await.map(Fields::from_iter)
}

/// Names may be in camelCase. No body at all is an empty form.
pub async fn json_or_form(request: Request) -> Result<Fields, Failure> {
    let fields = match media_type(&request).as_str() {
        "application/json" => object(request).await?,
        "application/x-www-form-urlencoded" => {
            nest(url::form_urlencoded::parse(&bytes(request).await?).into_owned())
        }
        "multipart/form-data" => nest(parts(request).await.ok_or(Failure::Unreadable)?),
        _ if bytes(request).await?.is_empty() => Map::new(),
        _ => return Err(Failure::NotJsonOrForm),
    };
    Ok(Fields::from_iter(in_snake_case(fields)))
}

async fn parts(request: Request) -> Option<Vec<(String, String)>> {
    let (mut form, mut pairs) = (Multipart::from_request(request, &()).await.ok()?, Vec::new());
    while let Some(field) = form.next_field().await.ok()? {
        pairs.push((field.name()?.to_owned(), field.text().await.ok()?));
    }
    Some(pairs)
}

/// Reads `address[city]` as an object. `street[]`, `street[0]` and a repeated name make a list.
fn nest(pairs: impl IntoIterator<Item = (String, String)>) -> Map<String, Value> {
    let mut top = Map::new();
    for (name, value) in pairs {
        let mut names = name
            .split('[')
            .map(|part| part.trim_end_matches(']'))
            .filter(|part| !part.bytes().all(|b| b.is_ascii_digit()));
        let Some(outer) = names.next() else { continue };
        let mut slot = top.entry(outer).or_insert(Value::Null);
        if let Some(inner) = names.next() {
            if !slot.is_object() {
                *slot = Map::new().into();
            }
            slot = &mut slot[inner];
        }
        match slot {
            Value::Array(items) => items.push(value.into()),
            Value::String(_) => *slot = vec![slot.take(), value.into()].into(),
            _ => *slot = value.into(),
        }
    }
    top
}

fn in_snake_case(object: Map<String, Value>) -> Map<String, Value> {
    let rename = |(name, value): (String, Value)| {
        let value = if let Value::Object(inner) = value { in_snake_case(inner).into() } else { value };
        (heck::ToSnakeCase::to_snake_case(name.as_str()), value)
    };
    object.into_iter().map(rename).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use serde_json::json;

    fn read(body: &str) -> Value {
        in_snake_case(nest(url::form_urlencoded::parse(body.as_bytes()).into_owned())).into()
    }

    #[test]
    fn forms_can_say_what_json_can() {
        assert_eq!(
            read("firstName=A&street=a&street=b&street=c"),
            json!({ "first_name": "A", "street": ["a", "b", "c"] })
        );
        let nested = json!({ "address": { "vat_id": "1", "street": ["a", "b"] } });
        assert_eq!(read("address[vatId]=1&address[street][0]=a&address[street][]=b"), nested);
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn odd_names_never_disturb_another_field(odd in "[ab\\[\\]01=&%]{0,40}") {
            prop_assert_eq!(&read(&format!("email=x&{odd}"))["email"], "x");
        }
    }
}
