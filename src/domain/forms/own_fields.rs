//! Reading the values of a store's own fields, and what staff say about such a field.

use super::{Form, Kind, Reader, blank_or, line, reader::cleaned};
use crate::domain::{FieldKind, FieldValues, OwnField, Problem, Prose, marks};
use serde::{Deserialize, Serialize};
use serde_json::Value;

const OBJECT: &str = "fields";

/// The values that were sent, by key. Null clears one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct FieldPatch(FieldValues);

impl FieldPatch {
    pub fn over(&self, current: &FieldValues) -> FieldValues {
        let mut values = current.clone();
        values.extend(self.0.clone());
        values.retain(|_, value| !value.is_null());
        values
    }
}

impl<'a> Reader<'a> {
    /// From the object `fields`, or from a form's `fields.<key>`, which the REST API turns into `fields_<key>`.
    fn own_value(&self, field: &OwnField) -> Option<&'a Value> {
        let nested = self.fields.get(OBJECT).and_then(|object| object.get(&field.key));
        let flat = || self.fields.get(&field.name()).or(self.fields.get(&format!("{OBJECT}_{}", field.key)));
        nested.filter(|value| !value.is_null()).or_else(flat)
    }

    /// Refuses the required fields that a page has left empty.
    pub(super) fn require_own_fields(&mut self) -> Option<()> {
        let is_empty = |field: &OwnField| {
            let text = self.own_value(field).and_then(Value::as_str).unwrap_or_default();
            marks::is_blank(text) || field.parse(text) == Ok(None)
        };
        let empty = self.context.store.own_fields.iter().filter(|field| field.is_required && is_empty(field));
        let problems: Vec<_> = empty.map(|field| (field.name(), Problem::Required)).collect();
        let is_whole = problems.is_empty();
        self.invalid.0.extend(problems);
        is_whole.then_some(())
    }

    fn refuse_unknown_fields(&mut self) -> Option<()> {
        let known = &self.context.store.own_fields;
        // PHP writes an empty object as an empty list.
        let sent = self
            .fields
            .get(OBJECT)
            .filter(|value| !value.is_null() && value.as_array().is_none_or(|list| !list.is_empty()));
        let object = sent.map(|value| value.as_object().ok_or(Problem::NotAnObject)).transpose();
        let object = self.note(OBJECT, Kind::Object(Vec::new()), object)?;
        // A store without fields ignores them, like any name that it does not know.
        let is_unknown = |key: &&String| !known.is_empty() && known.iter().all(|field| field.key != **key);
        match object.and_then(|object| object.keys().find(is_unknown)) {
            Some(key) => {
                let key: String = key.chars().take(60).collect();
                self.check(&format!("{OBJECT}.{key}"), Err(Problem::UnknownField))
            }
            None => Some(()),
        }
    }
}

impl Form for FieldPatch {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let mut values = reader.refuse_unknown_fields().map(|()| FieldValues::new());
        for field in &reader.context.store.own_fields {
            let is_shown_box =
                field.kind == FieldKind::Checkbox && reader.fields.get(OwnField::SHOWN).is_some();
            let unticked = is_shown_box.then_some(&Value::Bool(false));
            let read = match reader.own_value(field).or(unticked) {
                None => continue,
                Some(kept) if field.kind == FieldKind::Choice && kept == OwnField::KEPT => continue,
                Some(Value::String(text)) if marks::is_blank(text) => Ok(None),
                Some(Value::String(text)) => field.parse(&cleaned(text, reader.cleans)),
                Some(number @ Value::Number(_)) => field.parse(&number.to_string()),
                Some(flag @ Value::Bool(_)) if field.kind == FieldKind::Checkbox => {
                    field.parse(&flag.to_string())
                }
                Some(_) if field.kind == FieldKind::Checkbox => Err(Problem::NotASwitch),
                Some(_) => Err(Problem::NotText),
            };
            match (reader.check(&field.name(), read), &mut values) {
                (Some(value), Some(values)) => drop(values.insert(field.key.clone(), value.into())),
                _ => values = None,
            }
        }
        values.map(Self)
    }
}

/// One on each line.
fn choices(input: &str) -> Result<Vec<String>, Problem> {
    let (text, mut choices) = (Prose::parse(input)?, Vec::new());
    for choice in text.as_str().lines().filter(|choice| !marks::is_blank(choice)) {
        choices.extend(Some(line(choice)?).filter(|choice| !choices.contains(choice)));
    }
    match choices.len() {
        0 => Err(Problem::Required),
        1..=OwnField::MAX_CHOICES => Ok(choices),
        _ => Err(Problem::TooManyLines { max: OwnField::MAX_CHOICES }),
    }
}

impl Form for OwnField {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (label, key) = (reader.text("label", blank_or(line)), reader.text("key", Self::parse_key));
        let kind = reader.field("kind", |input| match input {
            "" => Err(Problem::Required),
            _ => FieldKind::named(input).ok_or(Problem::UnknownChoice),
        });
        let choices = match kind {
            Some(FieldKind::Choice) => reader.text("choices", choices),
            _ => Some(Vec::new()),
        };
        let (is_required, key) = (reader.flag("required"), key?);
        Some(Self {
            label: label?.unwrap_or_else(|| key.clone()),
            key,
            kind: kind?,
            choices: choices?,
            is_required: is_required?.unwrap_or_default(),
        })
    }
}
