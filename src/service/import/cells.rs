//! A row's values, without what spreadsheets and exporters add to them.

use super::formulas;
use crate::{
    domain::import::{
        System,
        columns::{Column, Columns},
    },
    outside::table::Row,
};
use std::borrow::Cow;

#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub row: &'a Row<'a>,
    pub columns: &'a Columns,
    pub system: System,
}

impl<'a> Cells<'a> {
    pub fn of(row: &'a Row<'a>, system: System) -> Self {
        Self { row, columns: &row.layout.own, system }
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
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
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

    pub fn get(self, column: Column) -> &'a str {
        self.find(column).map_or("", |(_, text)| text)
    }

    /// For names and addresses, which OpenCart stores escaped.
    pub fn text(self, column: Column) -> Cow<'a, str> {
        match self.get(column) {
            text if self.system == System::OpenCart && text.contains('&') => text
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&#039;", "'")
                .replace("&amp;", "&")
                .into(),
            text if self.system == System::Latchkey => formulas::without_inner_marks(text),
            text => text.into(),
        }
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
        match self.get(column).to_lowercase().as_str() {
            "" => Ok(None),
            "1" | "1.0" | "true" | "t" | "yes" | "y" | "active" | "enabled" | "wahr" | "vrai" => {
                Ok(Some(true))
            }
            "0" | "0.0" | "false" | "f" | "no" | "n" | "inactive" | "disabled" | "falsch" | "faux" => {
                Ok(Some(false))
            }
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
