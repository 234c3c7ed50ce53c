//! The columns of a store's own fields.

use crate::domain::{
    OwnField,
    import::columns::{Column, Columns, Layout, normalise},
};

/// Stands for whichever field's cell is being read.
pub(super) const CELL: Column = Column::Code;

/// Where the store's fields are under one header.
#[derive(Default)]
pub(super) struct OwnColumns {
    headers: Vec<String>,
    pub found: Vec<(OwnField, Columns)>,
}

impl OwnColumns {
    /// A column is named `fields.<key>`, or else by the key or the label where that means nothing else.
    pub fn follow(&mut self, layout: &Layout, fields: &[OwnField]) {
        if fields.is_empty() || self.headers == layout.headers {
            return;
        }
        let place = |field: &OwnField| {
            let exact =
                layout.headers.iter().position(|header| header.trim().eq_ignore_ascii_case(&field.name()));
            let is_alike = |place: &usize| {
                let header = normalise(&layout.headers[*place]);
                !header.is_empty() && [&field.key, &field.label].iter().any(|name| normalise(name) == header)
            };
            exact.or_else(|| (0..layout.headers.len()).filter(|place| !layout.is_used(*place)).find(is_alike))
        };
        self.found = fields
            .iter()
            .filter_map(|field| Some((field.clone(), Columns::only(CELL, place(field)?))))
            .collect();
        self.headers.clone_from(&layout.headers);
    }

    pub fn has(&self, header: &str) -> bool {
        self.found
            .iter()
            .flat_map(|(_, columns)| columns.places(CELL))
            .any(|place| self.headers[place].trim() == header)
    }
}
