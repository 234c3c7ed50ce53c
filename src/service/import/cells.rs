//! A row's values, without what spreadsheets and exporters add to them.

use super::formulas;
use crate::{
    domain::{
        import::{
            System,
            columns::{Column, Columns},
        },
        marks,
    },
    outside::table::Row,
};
use std::{borrow::Cow, cell::Cell};

#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub row: &'a Row<'a>,
    pub columns: &'a Columns,
    pub system: System,
    /// For each cell, whether its value was taken. Reading a cell sets it, and [`Self::leave_out`] takes that back.
    pub taken: &'a [Cell<bool>],
}

pub fn is_filled(cell: &str) -> bool {
    !marks::is_blank(cell) && !matches!(cell.trim(), "NULL" | "\\N")
}

impl<'a> Cells<'a> {
    pub fn of(row: &'a Row<'a>, system: System) -> Self {
        Self { row, columns: &row.layout.own, system, taken: &[] }
    }

    /// The first of the column's cells that is filled in, with its place.
    fn find(self, column: Column) -> Option<(usize, &'a str)> {
        let cleaned = self
            .columns
            .places(column)
            .filter_map(|place| Some((place, self.clean(column, self.row.cells.get(place)?))));
        cleaned.into_iter().find(|(_, text)| !text.is_empty())
    }

    fn clean(self, column: Column, cell: &'a str) -> &'a str {
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || marks::is_invisible(c));
        if self.system == System::Latchkey {
            return cell.strip_prefix('\'').unwrap_or(cell);
        }
        let cell = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell);
        match cell.strip_prefix('\'') {
            _ if cell == "NULL" || cell == "\\N" => "",
            // In `'t Hooft` it belongs to the name.
            Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit() || "=+-@".contains(c)) => rest,
            Some(rest) if column == Column::Salt && rest.bytes().all(|b| b.is_ascii_alphanumeric()) => rest,
            Some(rest)
                if matches!(
                    column,
                    Column::Hash | Column::LegacyHash | Column::Email | Column::Postcode | Column::Id
                ) =>
            {
                rest
            }
            _ => cell,
        }
    }

    /// The column's value, without counting it as taken.
    pub fn peek(self, column: Column) -> &'a str {
        self.find(column).map_or("", |(_, text)| text)
    }

    pub fn get(self, column: Column) -> &'a str {
        let text = self.peek(column);
        self.mark(column, text, true);
        text
    }

    pub fn leave_out(self, column: Column) {
        self.mark(column, self.peek(column), false);
    }

    /// Several cells may hold the one value.
    fn mark(self, column: Column, text: &str, is_taken: bool) {
        for place in self.columns.places(column).filter(|_| !text.is_empty()) {
            if let Some((mark, cell)) = self.taken.get(place).zip(self.row.cells.get(place))
                && is_filled(cell)
                && self.clean(column, cell) == text
            {
                mark.set(is_taken);
            }
        }
    }

    pub fn place(self, column: Column) -> Option<usize> {
        self.find(column).map(|(place, _)| place)
    }

    /// As the customer typed it, before the old system escaped it, but without invisible marks. It may have several lines.
    pub fn text(self, column: Column) -> Cow<'a, str> {
        let stored = self.get(column);
        let text = match self.system {
            System::OpenCart | System::WordPress => htmlize::unescape_attribute(stored),
            System::Latchkey => formulas::without_inner_marks(stored),
            _ => stored.into(),
        };
        if text.is_ascii() && !text.contains('\t') {
            text
        } else {
            marks::without_marks(&text).replace('\t', " ").into()
        }
    }

    /// [`Self::text`] on one line.
    pub fn line(self, column: Column) -> Cow<'a, str> {
        let text = self.text(column);
        if text.contains('\n') { text.lines().collect::<Vec<_>>().join(" ").into() } else { text }
    }

    /// A middle name is kept as part of the first.
    pub fn first_name(self) -> String {
        [self.line(Column::FirstName), self.line(Column::MiddleName)].join(" ").trim().to_owned()
    }

    /// An id of the old system, which a spreadsheet may have given a decimal place.
    pub fn id(self, column: Column) -> &'a str {
        let id = self.get(column);
        id.strip_suffix(".0").filter(|whole| whole.bytes().all(|b| b.is_ascii_digit())).unwrap_or(id)
    }

    pub fn is_magento(self) -> bool {
        matches!(self.system, System::Magento1 | System::Magento2)
    }

    pub fn is_number(self, column: Column) -> bool {
        self.find(column).is_some_and(|(place, _)| self.row.numbers.contains(&place))
    }

    /// The column as the file names it.
    pub fn header(self, column: Column) -> &'a str {
        let place = self.find(column).map(|(place, _)| place).or_else(|| self.columns.places(column).next());
        place.map_or("", |place| self.row.layout.headers[place].trim())
    }

    /// `None` when it is empty.
    pub fn flag(self, column: Column) -> Result<Option<bool>, String> {
        let word: String =
            self.get(column).chars().map(marks::to_ascii).flat_map(char::to_lowercase).collect();
        match (word.as_str(), word.replace(',', ".").parse::<f64>()) {
            ("", _) => Ok(None),
            (
                "true" | "t" | "yes" | "y" | "active" | "enabled" | "subscribed" | "wahr" | "vrai" | "ja"
                | "oui",
                _,
            )
            | (_, Ok(1.0)) => Ok(Some(true)),
            (
                "false" | "f" | "no" | "n" | "inactive" | "disabled" | "unsubscribed" | "not_subscribed"
                | "falsch" | "faux" | "nein" | "non",
                _,
            )
            | (_, Ok(0.0)) => Ok(Some(false)),
            _ => Err(format!("{}: expected 1 or 0, yes or no", self.header(column))),
        }
    }

    /// Refuses a row in which a cell that is read has bytes that were no text.
    pub fn check_text(self) -> Result<(), String> {
        let is_broken = |(place, cell): &(usize, &String)| {
            cell.contains(char::REPLACEMENT_CHARACTER) && self.row.layout.is_used(*place)
        };
        self.row.cells.iter().enumerate().find(is_broken).map_or(Ok(()), |(place, _)| {
            Err(format!("{}: it holds a spreadsheet's error, or bytes that are no text in the file's encoding; mend it, or use --encoding", self.row.layout.headers[place].trim()))
        })
    }
}
