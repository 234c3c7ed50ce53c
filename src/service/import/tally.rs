//! Counting, column by column, what the files hold, so that nothing is dropped in silence.

use super::cells::is_filled;
use crate::{
    domain::import::{ColumnCount, Part},
    outside::table::Row,
};
use std::cell::Cell;

/// Only JSON can have more, with other keys in each row. They share the last count.
const MAX_COLUMNS: usize = 2000;

/// A column's place among the counts.
pub type Counted = u16;

#[derive(Default)]
pub struct Tally {
    pub counts: Vec<ColumnCount>,
    /// Of the last row: its file, its header, and the count that each of its places belongs to.
    layout: Option<(Part, Vec<String>)>,
    places: Vec<Counted>,
}

impl Tally {
    pub fn hold(&mut self, part: Part, row: &Row<'_>) {
        if self
            .layout
            .as_ref()
            .is_none_or(|(known, headers)| *known != part || *headers != row.layout.headers)
        {
            (self.layout, self.places) = (Some((part, row.layout.headers.clone())), Vec::new());
        }
        for place in self.places.len()..row.cells.len() {
            let header =
                row.layout.headers.get(place).map(|header| header.trim()).filter(|header| !header.is_empty());
            let name = match header {
                _ if self.counts.len() >= MAX_COLUMNS => "further columns".to_owned(),
                Some(header) => header.chars().filter(|c| !c.is_control()).take(60).collect(),
                None => format!("column {}", place + 1),
            };
            let known = self.counts.iter().position(|count| count.part == part && count.name == name);
            self.places.push(known.unwrap_or(self.counts.len()) as Counted);
            self.counts.extend(known.is_none().then_some(ColumnCount { part, name, held: 0, arrived: 0 }));
        }
        for (cell, counted) in row.cells.iter().zip(&self.places) {
            self.counts[usize::from(*counted)].held += u64::from(is_filled(cell));
        }
    }

    /// The columns of the last row whose cells were taken.
    pub fn taken(&self, marks: &[Cell<bool>]) -> Vec<Counted> {
        marks.iter().zip(&self.places).filter(|(mark, _)| mark.get()).map(|(_, counted)| *counted).collect()
    }

    pub fn of_place(&self, place: usize) -> Option<Counted> {
        self.places.get(place).copied()
    }
}
