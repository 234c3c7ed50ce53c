//! One JSON object a line. Its keys are its header.

use super::{Item, Row, Sink, Table, text::Lines};
use crate::domain::import::columns::Layout;
use serde_json::{Map, Value};

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join("\n"),
        other => other.to_string(),
    }
}

/// `{"address": {"city": …}}` has the column `address_city`.
fn flatten(object: Map<String, Value>) -> Vec<(String, Value)> {
    let spread = |(name, value): (String, Value)| match value {
        Value::Object(inner) => {
            inner.into_iter().map(|(part, value)| (format!("{name}_{part}"), value)).collect()
        }
        plain => vec![(name, plain)],
    };
    object.into_iter().flat_map(spread).collect()
}

pub fn read(table: &Table<'_>, mut lines: Lines, sink: Sink<'_>) -> anyhow::Result<()> {
    let mut known: Option<Layout> = None;
    while let Some(line) = lines.next()? {
        if line.text.trim().is_empty() && !line.is_too_long {
            continue;
        }
        let malformed =
            |error: serde_json::Error| format!("the line is no JSON object (column {})", error.column());
        let fields = line
            .refusal()
            .map_or_else(|| serde_json::from_str(&line.text).map(flatten).map_err(malformed), Err);
        let (names, values): (Vec<_>, Vec<_>) = match fields {
            Ok(fields) => fields.into_iter().unzip(),
            Err(refusal) if sink(Item::Row(line.number, Err(refusal.clone()))).is_break() => break,
            Err(_) => continue,
        };
        if known.as_ref().is_none_or(|layout| layout.headers != names)
            && let Ok(Some(layout)) = table.layout(&names)
        {
            if known.is_none() && sink(Item::Header(&layout)).is_break() {
                break;
            }
            known = Some(layout);
        }
        let cells: Vec<_> = values.iter().map(cell).collect();
        let numbers: Vec<_> = (0..values.len()).filter(|index| values[*index].is_number()).collect();
        let layout = known.as_ref().filter(|layout| layout.headers == names).ok_or_else(|| {
            "the object lacks a key that is needed, such as `email`, or has one twice".to_owned()
        });
        if sink(Item::Row(line.number, layout.map(|layout| Row { layout, cells: &cells, numbers: &numbers })))
            .is_break()
        {
            break;
        }
    }
    Ok(())
}
