//! The half of an import that reads. It runs on a thread of its own, ahead of the half that writes.

use super::{
    cells::Cells,
    files::{Files, fingerprint},
};
use crate::{
    crypto::old::recognise::Recogniser,
    db::imported::Person,
    domain::{
        Email,
        forms::AddressForm,
        import::{
            DateOrder, Options, Part, Remark, System,
            columns::{Column, Layout},
            dates,
        },
    },
    outside::table::{Item, Row, Table},
    service::Visit,
};
use anyhow::{Context, bail};
use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    ops::ControlFlow,
    sync::{Arc, atomic::AtomicU64},
};
use tokio::sync::mpsc::Sender;

/// Waking the writer for each row would cost more than the row.
const ROWS_A_PARCEL: usize = 250;

pub enum Record {
    Person(Box<PersonRow>),
    /// From the addresses' file. `owner` is a [`PersonRow::reference`].
    Address {
        line: u64,
        owner: i64,
        id: u32,
        form: Box<AddressForm>,
    },
    /// With the reference of a customer.
    LeftOut(Option<i64>),
    Remark(Remark),
}

pub struct PersonRow {
    pub line: u64,
    pub person: Person,
    /// The same person was in an earlier row, so this one only adds its addresses.
    pub is_repeat: bool,
    pub addresses: Vec<AddressForm>,
    /// What the addresses' file knows them by, and their default address's id there.
    pub reference: Option<(i64, u32)>,
}

pub(super) struct Reading<'a> {
    pub visit: &'a Visit,
    pub options: &'a Options,
    pub takes_proofs: bool,
    pub recogniser: Recogniser,
    pub countries: HashMap<String, String>,
    pub regions: HashMap<String, String>,
    files: &'a Files,
    /// Worked out when the first unclear date is met.
    date_order: Option<Option<DateOrder>>,
    /// The column that the addresses' file names customers by.
    joined_by: Option<(Column, bool)>,
    /// Fingerprints of each person and of what their row said. In halves, which saves a third of the memory.
    seen: BTreeMap<[u32; 2], u32>,
    /// Magento continues a customer in rows without an e-mail address.
    previous: Option<Person>,
    parcel: Vec<Record>,
    writer: Sender<Vec<Record>>,
}

impl<'a> Reading<'a> {
    pub fn new(
        visit: &'a Visit,
        options: &'a Options,
        files: &'a Files,
        takes_proofs: bool,
        writer: Sender<Vec<Record>>,
    ) -> anyhow::Result<Self> {
        Ok(Self {
            recogniser: Recogniser::new(options, visit.app.settings.import).map_err(anyhow::Error::msg)?,
            countries: HashMap::new(),
            regions: HashMap::new(),
            date_order: None,
            joined_by: None,
            seen: BTreeMap::new(),
            previous: None,
            parcel: Vec::new(),
            visit,
            options,
            files,
            takes_proofs,
            writer,
        })
    }

    /// Does nothing where the import has no such file.
    fn each(
        files: &Files,
        options: &Options,
        part: Part,
        bytes_read: Arc<AtomicU64>,
        mut sink: impl FnMut(Item<'_>) -> ControlFlow<()>,
    ) -> anyhow::Result<()> {
        let Some((name, source)) = files.get(part) else { return Ok(()) };
        Table { source, part, system: options.system, encoding: options.encoding.as_deref(), bytes_read }
            .read(&mut sink)
            .with_context(|| name.to_owned())
    }

    /// Whether each of `columns` is in a file's header.
    fn header_has<const N: usize>(&self, part: Part, columns: [Column; N]) -> anyhow::Result<[bool; N]> {
        let mut found = [false; N];
        Self::each(self.files, self.options, part, Arc::default(), |item| match item {
            Item::Header(layout) => {
                found = columns.map(|column| layout.own.has(column));
                ControlFlow::Break(())
            }
            _ => ControlFlow::Continue(()),
        })?;
        Ok(found)
    }

    fn id_table(&self, part: Part) -> anyhow::Result<HashMap<String, String>> {
        let mut table = HashMap::new();
        Self::each(self.files, self.options, part, Arc::default(), |item| {
            if let Item::Row(_, Ok(row)) = item {
                let cells = Cells::of(&row, self.options.system);
                table.insert(cells.get(Column::Id).to_owned(), cells.text(Column::Code).into_owned());
            }
            ControlFlow::Continue(())
        })?;
        Ok(table)
    }

    /// A misspelt code must not pass for a website without customers.
    fn check_website(&self) -> anyhow::Result<()> {
        let Some(wanted) = &self.options.website else { return Ok(()) };
        if self.header_has(Part::Customers, [Column::Website])? == [false] {
            bail!("--website: the file has no column `_website`");
        }
        let mut found = BTreeSet::new();
        Self::each(self.files, self.options, Part::Customers, Arc::default(), |item| {
            if let Item::Row(_, Ok(row)) = item {
                let code = Cells::of(&row, self.options.system).get(Column::Website);
                found.extend((code == wanted || found.len() < 20).then(|| code.to_owned()));
            }
            if found.contains(wanted) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        anyhow::ensure!(found.contains(wanted), "--website: no row has {wanted:?}; the file has {found:?}");
        Ok(())
    }

    /// Every file's header is checked before the first row goes out.
    pub fn run(mut self, bytes_read: &Arc<AtomicU64>) -> anyhow::Result<()> {
        (self.countries, self.regions) = (self.id_table(Part::Countries)?, self.id_table(Part::Regions)?);
        let keys = [Column::Id, Column::Email, Column::Website];
        self.check_website()?;
        if self.files.get(Part::Addresses).is_some() {
            self.joined_by = Some(
                match (self.header_has(Part::Customers, keys)?, self.header_has(Part::Addresses, keys)?) {
                    ([true, ..], [true, ..]) => (Column::Id, false),
                    ([.., own_site], [_, true, site]) => (Column::Email, own_site && site),
                    _ => bail!(
                        "the addresses name their customers by id, but the customers' file has no column `id`"
                    ),
                },
            );
        }
        for part in [Part::Customers, Part::Addresses] {
            Self::each(self.files, self.options, part, bytes_read.clone(), |item| self.take(part, item))?;
            self.seen.clear();
        }
        // Only a writer that has failed is gone, and it has its own error.
        drop(self.writer.blocking_send(self.parcel));
        Ok(())
    }

    fn take(&mut self, part: Part, item: Item<'_>) -> ControlFlow<()> {
        let remark = |line, is_refusal, text| Record::Remark(Remark { part, line, is_refusal, text });
        match item {
            Item::Note(text) => self.parcel.push(remark(None, false, text)),
            Item::Header(layout) => {
                self.parcel.extend(notes(layout, part).map(|text| remark(None, false, text)))
            }
            Item::Row(line, row) => {
                let mut warnings = Vec::new();
                match row.and_then(|row| self.record(part, line, &row, &mut warnings)) {
                    Ok(record) => self.parcel.extend(
                        warnings.into_iter().map(|text| remark(Some(line), false, text)).chain([record]),
                    ),
                    Err(text) => self.parcel.push(remark(Some(line), true, text)),
                }
            }
        }
        let is_writer_gone = self.parcel.len() >= ROWS_A_PARCEL
            && self.writer.blocking_send(std::mem::take(&mut self.parcel)).is_err();
        if is_writer_gone { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn reference(&self, cells: Cells<'_>) -> Option<(i64, u32)> {
        let (column, with_website) = self.joined_by?;
        let name = Email::parse(cells.get(column))
            .map_or_else(|_| cells.get(column).to_owned(), |email| email.as_str().to_owned());
        let website = if with_website { cells.get(Column::Website) } else { "" };
        Some((fingerprint(&[&name, website]), cells.get(Column::AddressId).parse().unwrap_or(0)))
            .filter(|_| !name.is_empty())
    }

    fn record(
        &mut self,
        part: Part,
        line: u64,
        row: &Row<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<Record, String> {
        let (cells, previous) = (Cells::of(row, self.options.system), self.previous.take());
        cells.check_text()?;
        let mut addresses =
            row.layout.addresses.iter().map(|(columns, defaults)| (Cells { columns, ..cells }, *defaults));
        if part == Part::Addresses {
            // PrestaShop keeps its suppliers' addresses under the customer 0.
            if !self.is_wanted(cells)
                || cells.flag(Column::Deleted)? == Some(true)
                || cells.get(Column::Id) == "0"
            {
                return Ok(Record::LeftOut(None));
            }
            let (owner, id) = self.reference(cells).ok_or("the row names no customer")?;
            let form = addresses
                .next()
                .map_or(Ok(None), |(cells, defaults)| self.address(cells, defaults, warnings))?;
            return Ok(Record::Address { line, owner, id, form: form.ok_or("the address is empty")?.into() });
        }
        let is_magento =
            matches!(cells.system, System::Magento1 | System::Magento2) && !row.layout.addresses.is_empty();
        let (person, is_repeat) = match previous.filter(|_| is_magento && cells.get(Column::Email).is_empty())
        {
            Some(previous) => (previous, true),
            None => {
                let Some(person) = self.person(cells, warnings)? else {
                    return Ok(Record::LeftOut(self.reference(cells).map(|(reference, _)| reference)));
                };
                let is_repeat = self.is_repeat(&person, cells)?;
                (person, is_repeat)
            }
        };
        self.previous = is_magento.then(|| person.clone());
        let mut readable = |(cells, defaults)| {
            let form = self.address(cells, defaults, warnings);
            form.unwrap_or_else(|cause| {
                warnings.push(format!("an address is left out: {cause}"));
                None
            })
        };
        let addresses = addresses.filter_map(&mut readable).collect();
        Ok(Record::Person(
            PersonRow { line, reference: self.reference(cells), addresses, is_repeat, person }.into(),
        ))
    }

    /// Refuses a second person at one address.
    fn is_repeat(&mut self, person: &Person, cells: Cells<'_>) -> Result<bool, String> {
        let who = fingerprint(&[person.email.as_str(), &person.key.to_string()]);
        let hash = person.hash.as_ref().map_or("", |hash| &hash.0);
        let said = fingerprint(&[
            hash,
            &person.identity.first_name,
            &person.identity.last_name,
            if person.is_blocked { "blocked" } else { "" },
        ]) as u32;
        let Some(earlier) = self.seen.get(&[who as u32, (who >> 32) as u32]) else {
            return Ok(self.seen.insert([who as u32, (who >> 32) as u32], said).is_some());
        };
        let hint = if cells.columns.has(Column::Website)
            && matches!(cells.system, System::Magento1 | System::Magento2)
        {
            "; import each website into a store of its own with --website"
        } else {
            ""
        };
        (*earlier == said).then_some(true).ok_or_else(|| {
            format!("an earlier row has this e-mail address, with another name or password{hint}")
        })
    }

    /// Where the file's other dates all point one way.
    pub fn order_in_file(&mut self) -> Option<DateOrder> {
        let (files, options) = (self.files, self.options);
        *self.date_order.get_or_insert_with(|| {
            let mut shown = Vec::new();
            let read = Self::each(files, options, Part::Customers, Arc::default(), |item| {
                if let Item::Row(_, Ok(row)) = item {
                    let cells = Cells::of(&row, options.system);
                    shown.extend(
                        [Column::CreatedAt, Column::LastSignInAt, Column::Birthday]
                            .iter()
                            .filter_map(|column| dates::order_shown_by(cells.get(*column))),
                    );
                    shown.dedup();
                }
                if shown.len() > 1 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            shown.pop().filter(|_| read.is_ok() && shown.is_empty())
        })
    }
}

fn notes(layout: &Layout, part: Part) -> impl Iterator<Item = String> + use<> {
    let ignored = Some(layout.ignored())
        .filter(|names| !names.is_empty())
        .map(|names| format!("these columns are not read: {}", names.join(", ")));
    let lacks_hash =
        part == Part::Customers && !layout.own.has(Column::Hash) && !layout.own.has(Column::LegacyHash);
    ignored.into_iter().chain(lacks_hash.then(|| {
        "it has no column `password_hash`, so these people get in through the reset mail".to_owned()
    }))
}
