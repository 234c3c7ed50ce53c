//! What an import must know about its files before it takes their rows.

use super::{cells::Cells, files::Files, piles::Piles};
use crate::{
    domain::import::{
        DateOrder, Options, Part,
        columns::{Column, Layout},
        dates,
    },
    outside::{
        data_dir,
        table::{Item, Row, Source, Table},
    },
    service::Visit,
};
use anyhow::{Context, bail, ensure};
use std::{
    collections::{BTreeSet, HashMap},
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

const LARGE_BYTES: u64 = 8 << 20;

/// JavaScript counts exactly up to 2^53, and the counter needs room to go on.
const MAX_KEPT_ID: i64 = 1 << 48;

pub fn keepable_id(cells: Cells<'_>) -> Option<i64> {
    cells.id(Column::Id).parse().ok().filter(|id| (1..=MAX_KEPT_ID).contains(id))
}

/// What the addresses' file can name a customer by.
#[derive(Clone, Copy, Default)]
pub struct Join {
    pub by_id: bool,
    pub by_email: bool,
    /// In Magento, one e-mail address can have an account on each website.
    pub with_website: bool,
}

#[derive(Clone, Copy)]
pub struct Survey<'a> {
    pub visit: &'a Visit,
    pub options: &'a Options,
    pub files: &'a Files,
}

impl Survey<'_> {
    /// Does nothing where the import has no such file.
    pub fn each(
        self,
        part: Part,
        bytes_read: Arc<AtomicU64>,
        mut sink: impl FnMut(Item<'_>) -> ControlFlow<()>,
    ) -> anyhow::Result<()> {
        let Some((name, source)) = self.files.get(part) else { return Ok(()) };
        let (store, encoding) = (self.visit.store(), self.options.encoding.as_deref());
        let table = Table {
            source,
            part,
            system: self.options.system,
            encoding,
            home: (store.country, &store.language),
            bytes_read,
        };
        table.read(&mut sink).with_context(|| name.to_owned())
    }

    /// The same, but a large file's rows come in [`Piles`], and so get their ids in another order than the file's.
    pub fn each_in_piles(
        self,
        part: Part,
        bytes_read: Arc<AtomicU64>,
        mut sink: impl FnMut(Item<'_>) -> ControlFlow<()>,
    ) -> anyhow::Result<()> {
        // An upload is never written out unencrypted. The addresses follow their customers' order.
        let is_large = matches!(self.files.get(Part::Customers), Some((_, source @ Source::File(_))) if source.length() > LARGE_BYTES);
        let scratch =
            is_large.then(|| data_dir::scratch_file(&self.visit.app.settings.storage.data_dir).ok());
        let (Some(mut piles), Some((_, source))) = (scratch.flatten().map(Piles::new), self.files.get(part))
        else {
            return self.each(part, bytes_read, sink);
        };
        let (mut first, mut written) = (None::<Layout>, Ok(()));
        self.each(part, Arc::default(), |item| match item {
            Item::Header(layout) => {
                first = Layout::of(&layout.headers, part, self.options.system);
                sink(item)
            }
            // In JSON, a row may have keys of its own.
            Item::Row(line, Ok(row))
                if first.as_ref().is_some_and(|first| first.headers == row.layout.headers) =>
            {
                written = piles.add(line, Cells::of(&row, self.options.system));
                if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            }
            other => sink(other),
        })?;
        written.context("the data folder has no room for a working copy of the file")?;
        let (Some(layout), bytes_a_row) = (&first, source.length() / piles.rows.max(1)) else {
            return Ok(());
        };
        Ok(piles.each(|(line, cells, numbers)| {
            bytes_read.fetch_add(bytes_a_row, Relaxed);
            sink(Item::Row(line, Ok(Row { layout, cells: &cells, numbers: &numbers }))).is_continue()
        })?)
    }

    /// Goes through the rows that can be read, for as long as `goes_on` says so.
    fn each_row(self, part: Part, mut goes_on: impl FnMut(Cells<'_>) -> bool) -> anyhow::Result<()> {
        self.each(part, Arc::default(), |item| match item {
            Item::Row(_, Ok(row)) if !goes_on(Cells::of(&row, self.options.system)) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        })
    }

    /// Whether each of `columns` is in a file's header.
    fn header_has<const N: usize>(self, part: Part, columns: [Column; N]) -> anyhow::Result<[bool; N]> {
        let mut found = [false; N];
        self.each(part, Arc::default(), |item| match item {
            Item::Header(layout) => {
                found = columns.map(|column| layout.own.has(column));
                ControlFlow::Break(())
            }
            _ => ControlFlow::Continue(()),
        })?;
        Ok(found)
    }

    /// The old shop's names by their ids. Of a table in several languages, the first counts.
    pub fn id_table(self, part: Part) -> anyhow::Result<HashMap<String, String>> {
        let mut table = HashMap::new();
        self.each_row(part, |cells| {
            // Shopware 5 has both a number and a key for each group.
            let further = cells.columns.places(Column::Id).filter(|_| part == Part::Groups);
            for id in further
                .filter_map(|place| Some(cells.row.cells.get(place)?.trim()))
                .chain([cells.id(Column::Id)])
            {
                table.entry(id.to_owned()).or_insert_with(|| cells.line(Column::Code).into_owned());
            }
            true
        })?;
        table.retain(|id, name| !id.is_empty() && !name.is_empty());
        Ok(table)
    }

    /// A misspelt code must not pass for a website without customers.
    pub fn check_website(self) -> anyhow::Result<()> {
        let Some(wanted) = &self.options.website else { return Ok(()) };
        if self.header_has(Part::Customers, [Column::Website])? == [false] {
            bail!("--website: the file has no column `_website`");
        }
        let mut found = BTreeSet::new();
        self.each_row(Part::Customers, |cells| {
            let code = cells.get(Column::Website);
            found.extend((code == wanted || found.len() < 20).then(|| code.to_owned()));
            !found.contains(wanted)
        })?;
        ensure!(found.contains(wanted), "--website: no row has {wanted:?}; the file has {found:?}");
        Ok(())
    }

    pub fn join(self) -> anyhow::Result<Join> {
        if self.files.get(Part::Addresses).is_none() {
            return Ok(Join::default());
        }
        let keys = [Column::Id, Column::Email, Column::Website];
        let (own, theirs) =
            (self.header_has(Part::Customers, keys)?, self.header_has(Part::Addresses, keys)?);
        let [by_id, by_email, with_website] = [0, 1, 2].map(|index| own[index] && theirs[index]);
        ensure!(
            by_id || by_email,
            "the addresses name their customers by id, but the customers' file has no column `id`"
        );
        Ok(Join { by_id, by_email, with_website })
    }

    pub fn highest_id(self) -> anyhow::Result<Option<i64>> {
        let mut highest = None;
        self.each_row(Part::Customers, |cells| {
            highest = highest.max(keepable_id(cells));
            true
        })?;
        Ok(highest)
    }

    /// Where the file's dates all point one way.
    pub fn date_order(self) -> Option<DateOrder> {
        let mut shown = Vec::new();
        let read = self.each_row(Part::Customers, |cells| {
            let columns = [Column::CreatedAt, Column::LastSignInAt, Column::Birthday, Column::ConsentAt];
            shown.extend(columns.iter().filter_map(|column| dates::order_shown_by(cells.get(*column))));
            shown.dedup();
            shown.len() <= 1
        });
        shown.pop().filter(|_| read.is_ok() && shown.is_empty())
    }
}
