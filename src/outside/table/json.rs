//! JSON objects as rows. An object's keys are its header.

use super::{Item, Row, Sink, Table, text::Records};
use crate::domain::import::columns::Layout;
use serde_json::{Map, Value};
use std::ops::ControlFlow;

type Pairs = Vec<(String, Value)>;

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join("\n"),
        other => other.to_string(),
    }
}

/// `{"address": {"city": …}}` has the column `address_city`, and Magento's `{"region": {"region": …}}` has `region`.
fn flatten(object: Map<String, Value>) -> Pairs {
    let spread = |(name, value): (String, Value)| match value {
        Value::Object(inner) => {
            let whole = |part: String| if part == name { part } else { format!("{name}_{part}") };
            flatten(inner).into_iter().map(|(part, value)| (whole(part), value)).collect()
        }
        // Under a name that no column has, so that it is reported and not stored as text.
        Value::Array(items) if items.iter().any(Value::is_object) => {
            vec![(format!("list of {name}"), items.into())]
        }
        plain => vec![(name, plain)],
    };
    object.into_iter().flat_map(spread).collect()
}

/// Whether the first object is a row, and no wrapper around the rows.
pub fn starts_with_row(table: &Table<'_>, mut objects: impl Records) -> bool {
    let first = std::iter::from_fn(|| objects.next().ok()?)
        .find(|line| line.is_too_long || !line.text.trim().is_empty());
    let names = first
        .and_then(|line| serde_json::from_str(&line.text).ok())
        .map(|object| flatten(object).into_iter().map(|(name, _)| name));
    names.is_some_and(|names| matches!(table.layout(&names.collect::<Vec<_>>()), Ok(Some(_))))
}

/// A customer with a list of `addresses` has one row for each, as in a CSV file.
fn rows_of(mut object: Map<String, Value>) -> Vec<Pairs> {
    let is_book = |list: &Vec<Value>| !list.is_empty() && list.iter().all(Value::is_object);
    let book = object.get("addresses").and_then(Value::as_array).filter(|list| is_book(list)).cloned();
    let Some(book) = book.filter(|list| list.len() <= 100 && !object.contains_key("address")) else {
        return vec![flatten(object)];
    };
    object.remove("addresses");
    let row =
        |address| flatten(object.clone().into_iter().chain([("address".to_owned(), address)]).collect());
    book.into_iter().map(row).collect()
}

pub fn read(table: &Table<'_>, mut objects: impl Records, sink: Sink<'_>) -> anyhow::Result<()> {
    let mut known = None;
    while let Some(line) = objects.next()? {
        if line.text.trim().is_empty() && !line.is_too_long {
            continue;
        }
        let malformed = |error: serde_json::Error| {
            format!("the row is no JSON object (its line {}, column {})", error.line(), error.column())
        };
        let flow =
            match line.refusal().map_or_else(|| serde_json::from_str(&line.text).map_err(malformed), Err) {
                Ok(object) => rows_of(object)
                    .into_iter()
                    .try_for_each(|row| send(table, &mut known, line.number, row, sink)),
                Err(refusal) => sink(Item::Row(line.number, Err(refusal))),
            };
        if flow.is_break() {
            break;
        }
    }
    Ok(())
}

/// `known` is the layout of the row before, which most rows share.
fn send(
    table: &Table<'_>,
    known: &mut Option<Layout>,
    line: u64,
    row: Pairs,
    sink: Sink<'_>,
) -> ControlFlow<()> {
    let (names, values): (Vec<_>, Vec<_>) = row.into_iter().unzip();
    if known.as_ref().is_none_or(|layout| layout.headers != names)
        && let Ok(Some(layout)) = table.layout(&names)
    {
        if known.is_none() {
            sink(Item::Header(&layout))?;
        }
        *known = Some(layout);
    }
    let cells: Vec<_> = values.iter().map(cell).collect();
    let numbers: Vec<_> = (0..values.len()).filter(|index| values[*index].is_number()).collect();
    let layout = known.as_ref().filter(|layout| layout.headers == names);
    let layout = layout
        .ok_or_else(|| "the object lacks a key that is needed, such as `email`, or has one twice".to_owned());
    sink(Item::Row(line, layout.map(|layout| Row { layout, cells: &cells, numbers: &numbers })))
}
