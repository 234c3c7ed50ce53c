use super::{Form, blank_or, line};
use crate::domain::{Fields, Invalid, Name, NewPassword, Problem, Store, Timestamp, marks};
use serde_json::Value;
use std::borrow::Cow;

/// What the rules depend on, beside the input.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub store: &'a Store,
    pub now: Timestamp,
    pub languages: &'a [String],
}

pub struct FieldInfo {
    pub name: &'static str,
    pub kind: Kind,
    pub required: bool,
}

pub enum Kind {
    Text,
    Flag,
    Number,
    /// Any number of these names.
    Choices(Vec<&'static str>),
    Lines {
        max: usize,
    },
    Object(Vec<FieldInfo>),
}

/// Reads fields one by one and remembers every problem, so that a form hears of all of them at once.
pub struct Reader<'a> {
    pub(super) fields: &'a Fields,
    pub(super) context: Context<'a>,
    pub(super) invalid: Invalid,
    pub(super) seen: Vec<FieldInfo>,
    /// The pages take invisible marks out of single-line text. The APIs store what they are sent.
    pub(super) cleans: bool,
}

pub(super) fn cleaned(input: &str, cleans: bool) -> Cow<'_, str> {
    if cleans { marks::without_marks(input) } else { input.into() }
}

fn text(value: Option<&Value>) -> Result<&str, Problem> {
    value.map_or(Ok(""), |value| value.as_str().ok_or(Problem::NotText))
}

impl<'a> Reader<'a> {
    pub(super) fn new(fields: &'a Fields, context: Context<'a>) -> Self {
        Self { fields, context, invalid: Invalid::default(), seen: Vec::new(), cleans: false }
    }

    pub(super) fn note<T>(&mut self, name: &'static str, kind: Kind, read: Result<T, Problem>) -> Option<T> {
        self.seen.push(FieldInfo {
            name,
            kind,
            required: matches!(read, Err(Problem::Required | Problem::NoneChosen)),
        });
        self.check(name, read)
    }

    pub(super) fn check<T>(&mut self, name: &str, read: Result<T, Problem>) -> Option<T> {
        read.map_err(|problem| self.invalid.0.push((name.to_owned(), problem))).ok()
    }

    /// A missing field reads as empty.
    pub(super) fn field<T>(
        &mut self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Option<T> {
        self.note(name, Kind::Text, text(self.fields.get(name)).and_then(parse))
    }

    pub(super) fn if_sent<T>(
        &mut self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Option<Option<T>> {
        let read = self.fields.get(name).map(|value| text(Some(value)).and_then(parse));
        self.note(name, Kind::Text, read.transpose())
    }

    /// [`Self::field`] for single-line text. Never for a password, a secret or a message.
    pub(super) fn text<T>(
        &mut self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Option<T> {
        let cleans = self.cleans;
        self.field(name, |input| parse(&cleaned(input, cleans)))
    }

    pub(super) fn text_if_sent<T>(
        &mut self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Option<Option<T>> {
        let cleans = self.cleans;
        self.if_sent(name, |input| parse(&cleaned(input, cleans)))
    }

    /// The first and the last name, each if it was sent. Either may be empty; with `needs_one`, not both.
    pub(super) fn names(&mut self, needs_one: bool) -> Option<[Option<Name>; 2]> {
        let [first, last] = Name::FIELDS.map(|name| self.text_if_sent(name, Name::or_empty));
        let names = [first?, last?];
        if needs_one && names.iter().flatten().all(|name| name.as_str().is_empty()) {
            self.invalid.0.extend(Name::both_missing().0);
            return None;
        }
        Some(names)
    }

    pub(super) fn flag(&mut self, name: &'static str) -> Option<Option<bool>> {
        let read = self.fields.get(name).filter(|value| *value != "").map(|value| {
            match (value.as_bool(), value.as_str()) {
                (Some(flag), _) => Ok(flag),
                (_, Some("true" | "1")) => Ok(true),
                (_, Some("false" | "0")) => Ok(false),
                _ => Err(Problem::NotASwitch),
            }
        });
        self.note(name, Kind::Flag, read.transpose())
    }

    /// Sent, and empty.
    pub(super) fn is_blank(&self, name: &str) -> bool {
        self.fields.text(name) == Some("")
    }

    fn read_number(&self, name: &str) -> Result<Option<i64>, Problem> {
        let read = |value: &Value| value.as_i64().or_else(|| value.as_str()?.trim().parse().ok());
        self.fields
            .get(name)
            .filter(|value| *value != "")
            .map(|value| read(value).ok_or(Problem::NotANumber))
            .transpose()
    }

    pub(super) fn number(&mut self, name: &'static str) -> Option<Option<i64>> {
        self.note(name, Kind::Number, self.read_number(name))
    }

    pub(super) fn required_number(&mut self, name: &'static str) -> Option<i64> {
        self.note(name, Kind::Number, self.read_number(name).and_then(|sent| sent.ok_or(Problem::Required)))
    }

    /// A list or comma-separated text under `name`, and a page's boxes named `<name>-<option>` beside it.
    pub(super) fn choices<T>(
        &mut self,
        name: &'static str,
        options: impl Iterator<Item = &'static str>,
        parse: fn(&str) -> Option<T>,
        is_enough: impl Fn(Option<&[T]>) -> bool,
    ) -> Option<Option<Vec<T>>> {
        let options: Vec<_> = options.collect();
        let word = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let read = self.fields.get(name).map(|value| {
            let listed: Vec<_> =
                value.as_array().map_or_else(|| vec![word(value)], |items| items.iter().map(word).collect());
            let listed =
                listed.iter().flat_map(|text| text.split(',')).map(str::trim).filter(|word| !word.is_empty());
            let ticked = options
                .iter()
                .copied()
                .filter(|option| self.fields.get(&format!("{name}-{option}")).is_some());
            listed
                .chain(ticked)
                .map(|word| parse(word).ok_or(Problem::UnknownChoice))
                .collect::<Result<Vec<_>, _>>()
        });
        let read = read
            .transpose()
            .and_then(|chosen| is_enough(chosen.as_deref()).then_some(chosen).ok_or(Problem::NoneChosen));
        self.note(name, Kind::Choices(options), read)
    }

    /// A list under the first name, or a page's one field for each line. Blank lines are dropped.
    pub(super) fn lines(&mut self, names: [&'static str; 4]) -> Option<Vec<String>> {
        let ([name, further @ ..], max) = (names, names.len());
        let cleans = self.cleans;
        let read = |value| text(value).and_then(|input| blank_or(line)(&cleaned(input, cleans)));
        let first: Result<Vec<_>, _> = match self.fields.get(name) {
            Some(Value::Array(items)) => {
                items.iter().filter_map(|item| read(Some(item)).transpose()).collect()
            }
            single => read(single).map(Vec::from_iter),
        };
        let first = self.note(
            name,
            Kind::Lines { max },
            first.and_then(|lines| (!lines.is_empty()).then_some(lines).ok_or(Problem::Required)),
        );
        let further = further.map(|name| self.check(name, read(self.fields.get(name))));
        let lines: Vec<_> = first?
            .into_iter()
            .chain(further.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten())
            .collect();
        self.check(name, if lines.len() > max { Err(Problem::TooManyLines { max }) } else { Ok(lines) })
    }

    /// An optional form within this one. Its problems are named as in `address.city`.
    pub(super) fn nested<F: Form>(&mut self, name: &'static str) -> Option<Option<F>> {
        let inner = self.fields.get(name).map(|value| Fields::of_object(value).ok_or(Problem::NotAnObject));
        let Some(inner) = self.note(name, Kind::Object(F::describe(self.context)), inner.transpose())? else {
            return Some(None);
        };
        let rename = |(field, problem)| (format!("{name}.{field}"), problem);
        F::parse(&inner, self.context)
            .map(Some)
            .map_err(|invalid| self.invalid.0.extend(invalid.0.into_iter().map(rename)))
            .ok()
    }

    pub(super) fn optional_password(
        &mut self,
        name: &'static str,
        confirmation: &'static str,
    ) -> Option<Option<NewPassword>> {
        let policy = self.context.store.password_policy;
        let password = self.field(name, |input| {
            (!input.is_empty()).then(|| NewPassword::parse(input, policy)).transpose()
        })?;
        self.if_sent(confirmation, |again| {
            password.as_ref().map_or(Ok(()), |password| password.confirm(again))
        })
        .map(|_| password)
    }

    /// The confirmation is checked when present.
    pub(super) fn new_password(
        &mut self,
        name: &'static str,
        confirmation: &'static str,
    ) -> Option<NewPassword> {
        let policy = self.context.store.password_policy;
        let password = self.field(name, |input| NewPassword::parse(input, policy))?;
        self.if_sent(confirmation, |again| password.confirm(again)).map(|_| password)
    }
}
