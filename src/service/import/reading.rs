//! The half of an import that reads. It runs on a thread of its own, ahead of the half that writes.

use super::{
    cells::Cells,
    files::{Run, fingerprint},
    own_fields::OwnColumns,
    survey::{Join, Survey},
    tally::{Counted, Tally},
};
use crate::{
    crypto::old::recognise::Recogniser,
    db::imported::Person,
    domain::{
        Email,
        forms::AddressForm,
        import::{
            ColumnCount, DateOrder, Options, Part, Remark, System,
            columns::{Column, Layout},
        },
        search::Terms,
    },
    outside::table::{Item, Row},
    service::Visit,
};
use std::{
    cell::{Cell, OnceCell},
    collections::{BTreeMap, HashMap},
    ops::ControlFlow,
    sync::{Arc, atomic::AtomicU64},
};
use tokio::sync::mpsc::Sender;

/// Waking the writer for each row would cost more than the row.
const ROWS_A_PARCEL: usize = 250;

/// What the addresses' file knows a customer by: the fingerprints of their id and of their e-mail address.
pub type Reference = [Option<i64>; 2];

pub enum Record {
    /// Of Latchkey's own export, before its rows.
    HighestId(i64),
    Person(Box<PersonRow>),
    Address(Box<AddressRow>),
    LeftOut(Reference),
    Remark(Remark),
}

pub struct PersonRow {
    pub line: u64,
    pub person: Person,
    /// The same in every row of this person.
    pub who: i64,
    /// The same person was in an earlier row, so this one only adds its addresses.
    pub is_repeat: bool,
    pub addresses: Vec<AddressForm>,
    /// The search terms for the person with these addresses.
    pub terms: String,
    /// What their group would be called without the old shop's table of groups.
    pub unnamed_group: Option<String>,
    pub reference: Reference,
    /// Their default address's id in the addresses' file, or 0.
    pub default_address: u32,
    pub taken: Vec<Counted>,
    pub username_column: Option<Counted>,
}

/// From the addresses' file.
pub struct AddressRow {
    pub line: u64,
    pub owner: Reference,
    pub id: u32,
    pub form: AddressForm,
    pub taken: Vec<Counted>,
}

pub(super) struct Reading<'a> {
    pub visit: &'a Visit,
    pub options: &'a Options,
    pub run: Run,
    pub recogniser: Recogniser,
    pub countries: HashMap<String, String>,
    pub regions: HashMap<String, String>,
    pub groups: HashMap<String, String>,
    pub own_columns: OwnColumns,
    survey: Survey<'a>,
    /// Worked out when the first unclear date is met.
    date_order: OnceCell<Option<DateOrder>>,
    join: Join,
    tally: Tally,
    /// Fingerprints of each person and of what their row said. In halves, which saves a third of the memory.
    seen: BTreeMap<[u32; 2], u32>,
    /// Magento continues a customer in rows without an e-mail address.
    previous: Option<Person>,
    parcel: Vec<Record>,
    writer: Sender<Vec<Record>>,
}

pub fn who(email: &Email, key: i64) -> i64 {
    fingerprint(&[email.as_str(), &key.to_string()])
}

impl<'a> Reading<'a> {
    /// Every file's header is checked before the first row goes out.
    pub fn new(survey: Survey<'a>, run: Run, writer: Sender<Vec<Record>>) -> anyhow::Result<Self> {
        let Survey { visit, options, .. } = survey;
        let recogniser = Recogniser::new(options, visit.app.settings.import).map_err(anyhow::Error::msg)?;
        survey.check_website()?;
        let highest_id = if options.system == System::Latchkey { survey.highest_id()? } else { None };
        Ok(Self {
            countries: survey.id_table(Part::Countries)?,
            regions: survey.id_table(Part::Regions)?,
            groups: survey.id_table(Part::Groups)?,
            join: survey.join()?,
            own_columns: OwnColumns::default(),
            date_order: OnceCell::new(),
            tally: Tally::default(),
            seen: BTreeMap::new(),
            previous: None,
            parcel: Vec::from_iter(highest_id.map(Record::HighestId)),
            recogniser,
            visit,
            options,
            survey,
            run,
            writer,
        })
    }

    /// Returns what the files held.
    pub fn run(mut self, bytes_read: &Arc<AtomicU64>) -> anyhow::Result<Vec<ColumnCount>> {
        for part in [Part::Customers, Part::Addresses] {
            let survey = self.survey;
            // Kept ids, and addresses that name their customers by id, are best written in the files' own order.
            if self.run.is_dry_run || self.join.by_id || self.options.system == System::Latchkey {
                survey.each(part, bytes_read.clone(), |item| self.take(part, item))?;
            } else {
                survey.each_in_piles(part, bytes_read.clone(), |item| self.take(part, item))?;
            }
            self.seen.clear();
        }
        // Only a writer that has failed is gone, and it has its own error.
        drop(self.writer.blocking_send(self.parcel));
        Ok(self.tally.counts)
    }

    fn take(&mut self, part: Part, item: Item<'_>) -> ControlFlow<()> {
        let remark = |line, is_refusal, text| Record::Remark(Remark { part, line, is_refusal, text });
        match item {
            Item::Note(text) => self.parcel.push(remark(None, false, text)),
            Item::Header(layout) => {
                self.follow(part, layout);
                self.parcel
                    .extend(notes(layout, part, &self.own_columns).map(|text| remark(None, false, text)))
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

    fn follow(&mut self, part: Part, layout: &Layout) {
        if part == Part::Customers && self.options.staff.is_none() {
            self.own_columns.follow(layout, &self.visit.store().own_fields);
        }
    }

    fn record(
        &mut self,
        part: Part,
        line: u64,
        row: &Row<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<Record, String> {
        self.tally.hold(part, row);
        self.follow(part, row.layout);
        let (taken, previous) = (vec![Cell::new(false); row.cells.len()], self.previous.take());
        let cells = Cells { taken: &taken, ..Cells::of(row, self.options.system) };
        cells.check_text()?;
        if part == Part::Addresses {
            self.address_row(line, cells, warnings)
        } else {
            self.person_row(line, cells, previous, warnings)
        }
    }

    fn reference(&self, cells: Cells<'_>) -> Reference {
        let Join { by_id, by_email, with_website } = self.join;
        let id = by_id.then(|| cells.id(Column::Id)).filter(|id| !["", "0"].contains(id));
        let email = by_email.then(|| Email::parse(&cells.text(Column::Email)).ok()).flatten();
        let website = if with_website { cells.get(Column::Website) } else { "" };
        [id.map(|id| fingerprint(&[id])), email.map(|email| fingerprint(&[email.as_str(), website]))]
    }

    fn address_id(&self, cells: Cells<'_>) -> u32 {
        if self.join.by_id || self.join.by_email {
            cells.id(Column::AddressId).parse().unwrap_or(0)
        } else {
            0
        }
    }

    fn address_row(&self, line: u64, cells: Cells<'_>, warnings: &mut Vec<String>) -> Result<Record, String> {
        let owner = self.reference(cells);
        // PrestaShop keeps its suppliers' addresses under the customer 0.
        let is_suppliers = cells.peek(Column::Id) == "0" && owner == [None; 2];
        if !self.is_wanted(cells) || is_suppliers || cells.flag(Column::Deleted)? == Some(true) {
            return Ok(Record::LeftOut([None; 2]));
        }
        if owner == [None; 2] {
            return Err("the row names no customer".to_owned());
        }
        let form = match cells.row.layout.addresses.first() {
            Some((columns, defaults)) => self.address(Cells { columns, ..cells }, *defaults, warnings)?,
            None => None,
        };
        let (id, form) = (self.address_id(cells), form.ok_or("the address is empty")?);
        Ok(Record::Address(AddressRow { line, owner, id, form, taken: self.tally.taken(cells.taken) }.into()))
    }

    fn person_row(
        &mut self,
        line: u64,
        cells: Cells<'_>,
        previous: Option<Person>,
        warnings: &mut Vec<String>,
    ) -> Result<Record, String> {
        let can_continue = cells.is_magento() && !cells.row.layout.addresses.is_empty();
        let continued = previous.filter(|_| can_continue && cells.peek(Column::Email).is_empty());
        let is_continued = continued.is_some();
        let person = if is_continued { continued } else { self.person(cells, warnings)? };
        let Some(person) = person else { return Ok(Record::LeftOut(self.reference(cells))) };
        let who = who(&person.email, person.key);
        let is_repeat = is_continued || self.is_repeat(who, &person, cells)?;
        self.previous = can_continue.then(|| person.clone());

        let (names, old_id) =
            ([&*person.identity.first_name, &person.identity.last_name], person.old_id.as_ref());
        let mut terms =
            Terms::of(&person.email, names, person.details.phone.as_deref(), old_id.map(|old| &*old.id));
        let addresses = self.inline_addresses(cells, warnings);
        addresses.iter().for_each(|form| terms.address(&form.postal));
        let row = PersonRow {
            terms: terms.into_json(),
            unnamed_group: self.unnamed_group(cells),
            reference: self.reference(cells),
            default_address: self.address_id(cells),
            taken: self.tally.taken(cells.taken),
            username_column: cells.place(Column::Username).and_then(|place| self.tally.of_place(place)),
            line,
            person,
            who,
            is_repeat,
            addresses,
        };
        Ok(Record::Person(row.into()))
    }

    /// A bad one is left out with a warning, since it is not worth the customer.
    fn inline_addresses(&self, cells: Cells<'_>, warnings: &mut Vec<String>) -> Vec<AddressForm> {
        let mut forms = Vec::new();
        for (columns, defaults) in &cells.row.layout.addresses {
            let taken = vec![Cell::new(false); cells.taken.len()];
            match self.address(Cells { columns, taken: &taken, ..cells }, *defaults, warnings) {
                Ok(Some(form)) => forms.push(form),
                Ok(None) => continue,
                Err(cause) => {
                    warnings.push(format!("an address is left out: {cause}"));
                    continue;
                }
            }
            cells.taken.iter().zip(taken).for_each(|(whole, own)| whole.set(whole.get() || own.get()));
        }
        forms
    }

    /// Refuses a second person at one address.
    fn is_repeat(&mut self, who: i64, person: &Person, cells: Cells<'_>) -> Result<bool, String> {
        let said = fingerprint(&[
            person.hash.as_ref().map_or("", |hash| &hash.0),
            &person.identity.first_name,
            &person.identity.last_name,
            if person.is_blocked { "blocked" } else { "" },
        ]) as u32;
        let mut is_repeat = true;
        let earlier = *self.seen.entry([who as u32, (who >> 32) as u32]).or_insert_with(|| {
            is_repeat = false;
            said
        });
        let hint = if cells.is_magento() && cells.columns.has(Column::Website) {
            "; import each website into a store of its own with --website"
        } else {
            ""
        };
        (earlier == said).then_some(is_repeat).ok_or_else(|| {
            format!("an earlier row has this e-mail address, with another name or password{hint}")
        })
    }

    pub fn order_in_file(&self) -> Option<DateOrder> {
        *self.date_order.get_or_init(|| self.survey.date_order())
    }
}

fn notes(layout: &Layout, part: Part, own: &OwnColumns) -> impl Iterator<Item = String> + use<> {
    let mut unread = layout.ignored();
    unread.retain(|header| part != Part::Customers || !own.has(header));
    let ignored = Some(unread)
        .filter(|names| !names.is_empty())
        .map(|names| format!("these columns are not read: {}", names.join(", ")));
    let lacks_hash =
        part == Part::Customers && !layout.own.has(Column::Hash) && !layout.own.has(Column::LegacyHash);
    ignored.into_iter().chain(lacks_hash.then(|| {
        "it has no column `password_hash`, so these people get in through the reset mail".to_owned()
    }))
}
