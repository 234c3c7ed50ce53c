//! The half of an import that writes. Each batch is one transaction, so a run that is cut short leaves whole customers.

mod books;
mod newcomers;
mod present;
mod staff;

use super::{
    files::Watcher,
    reading::{AddressRow, PersonRow, Record},
    tally::Counted,
};
use crate::{
    db::{self, Conn},
    domain::{
        CustomerId,
        import::{ColumnCount, Part, Remark, Report},
    },
    service::{Result, Visit},
};
use books::Incoming;
use present::{Fate, Known};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Whom a row's addresses go to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    Stored(i64),
    /// A customer whom a dry run would have made, by [`PersonRow::who`].
    Imagined(i64),
}

pub(super) struct Writing<'a> {
    pub visit: &'a Visit,
    pub is_dry_run: bool,
    pub report: Report,
    pub watcher: &'a mut dyn Watcher,
    /// Registrations that gave way, with their uids, for the caller to record.
    pub replaced: Vec<(CustomerId, Option<String>)>,
    /// The file's highest id, until the ids up to it have been reserved.
    ids_to_reserve: Option<i64>,
    groups: HashMap<Option<String>, i64>,
    default_group: Option<String>,
    /// Those of this step whose search terms are out of date.
    to_reindex: Vec<CustomerId>,
    /// By each reference that the addresses' file may use: the customer, and their default address's old id.
    owners: BTreeMap<i64, (Owner, u32)>,
    /// The references of customers who are left out on purpose, and their addresses with them.
    left_out: HashSet<i64>,
    arrived: Vec<u64>,
}

impl<'a> Writing<'a> {
    pub fn new(visit: &'a Visit, is_dry_run: bool, watcher: &'a mut dyn Watcher) -> Self {
        Self {
            visit,
            is_dry_run,
            watcher,
            report: Report::default(),
            replaced: Vec::new(),
            ids_to_reserve: None,
            groups: HashMap::new(),
            default_group: None,
            to_reindex: Vec::new(),
            owners: BTreeMap::new(),
            left_out: HashSet::new(),
            arrived: Vec::new(),
        }
    }

    fn tell(&mut self, remark: Remark) {
        self.report.refused += u64::from(remark.is_refusal);
        self.report.warnings += u64::from(!remark.is_refusal && remark.line.is_some());
        self.watcher.remark(remark);
    }

    fn remark(&mut self, part: Part, line: u64, is_refusal: bool, text: impl Into<String>) {
        self.tell(Remark { part, line: Some(line), is_refusal, text: text.into() });
    }

    fn warn(&mut self, row: &PersonRow, text: impl Into<String>) {
        self.remark(Part::Customers, row.line, false, text);
    }

    fn count(&mut self, taken: &[Counted]) {
        for index in taken.iter().map(|counted| usize::from(*counted)) {
            self.arrived.resize(self.arrived.len().max(index + 1), 0);
            self.arrived[index] += 1;
        }
    }

    /// `held` is what the reader has counted.
    pub fn finish(mut self, held: Vec<ColumnCount>) -> Report {
        self.arrived.resize(held.len(), 0);
        let columns =
            held.into_iter().zip(self.arrived).map(|(count, arrived)| ColumnCount { arrived, ..count });
        Report { columns: columns.filter(|count| count.held > 0).collect(), ..self.report }
    }

    /// Passes on what needs no database, and returns the people and the addresses.
    pub fn sort(&mut self, records: Vec<Record>) -> (Vec<PersonRow>, Vec<AddressRow>) {
        let (mut people, mut addresses) = (Vec::with_capacity(records.len()), Vec::new());
        for record in records {
            match record {
                Record::HighestId(id) => self.ids_to_reserve = Some(id),
                Record::Person(row) => people.push(*row),
                Record::Address(row) => addresses.push(*row),
                Record::LeftOut(reference) => {
                    self.report.left_out += 1;
                    self.left_out.extend(reference.into_iter().flatten());
                }
                Record::Remark(remark) => self.tell(remark),
            }
        }
        (people, addresses)
    }

    pub async fn write(
        &mut self,
        conn: &mut Conn,
        people: Vec<PersonRow>,
        addresses: Vec<AddressRow>,
    ) -> Result<()> {
        let known = Known::look_up(self.visit, conn, &people).await?;
        let (mut newcomers, mut repeats, mut incoming) = (Vec::new(), Vec::new(), Vec::new());
        for row in people {
            match known.fate(self.visit, &row) {
                Fate::Departed => {
                    self.report.departed += u64::from(!row.is_repeat);
                    self.left_out.extend(row.reference.into_iter().flatten());
                }
                Fate::Moved => {
                    self.report.present += u64::from(!row.is_repeat);
                    self.left_out.extend(row.reference.into_iter().flatten());
                }
                Fate::Present(found) => {
                    self.complete(conn, found, &row).await?;
                    self.hand_over(row, Owner::Stored(found.id.0), false, &mut incoming);
                }
                Fate::New(_) if row.is_repeat => repeats.push(row),
                Fate::New(in_the_way) => {
                    if let Some(registration) = in_the_way {
                        self.replace(conn, registration, &row).await?;
                    }
                    newcomers.push(row);
                }
            }
        }
        let made = self.create(conn, &mut newcomers).await?;
        for row in newcomers.into_iter().chain(repeats) {
            // In a dry run, a repeat's first row may have been in an earlier step.
            let Some(owner) =
                made.get(&row.who).copied().or(self.is_dry_run.then_some(Owner::Imagined(row.who)))
            else {
                self.remark(
                    Part::Customers,
                    row.line,
                    true,
                    "someone else has just taken this address, username or uid; run the import again",
                );
                continue;
            };
            self.report.present += u64::from(row.is_repeat && row.addresses.is_empty());
            self.count(&row.taken);
            let is_first_row = !row.is_repeat;
            self.hand_over(row, owner, is_first_row, &mut incoming);
        }
        addresses.into_iter().for_each(|row| self.find_owner(row, &mut incoming));
        self.addresses(conn, incoming).await?;
        Ok(db::search_terms::refresh_all(conn, std::mem::take(&mut self.to_reindex)).await?)
    }

    /// Queues a row's own addresses, and notes whom the addresses' file means by it.
    fn hand_over(
        &mut self,
        row: PersonRow,
        owner: Owner,
        came_with_owner: bool,
        incoming: &mut Vec<Incoming>,
    ) {
        for reference in row.reference.into_iter().flatten() {
            // A guest must not get the addresses of the member who has the same e-mail address.
            if !(row.person.is_guest && self.owners.contains_key(&reference)) {
                self.owners.insert(reference, (owner, row.default_address));
            }
        }
        incoming.extend(row.addresses.into_iter().map(|form| Incoming { owner, form, came_with_owner }));
    }

    fn find_owner(
        &mut self,
        AddressRow { line, owner, id, mut form, taken }: AddressRow,
        incoming: &mut Vec<Incoming>,
    ) {
        for reference in owner.iter().flatten() {
            if let Some((owner, default)) = self.owners.get(reference).copied() {
                if default != 0 && id != 0 {
                    (form.default_billing, form.default_shipping) =
                        (Some(id == default), Some(id == default));
                }
                self.count(&taken);
                return incoming.push(Incoming { owner, form, came_with_owner: false });
            }
            if self.left_out.contains(reference) {
                self.report.left_out += 1;
                return;
            }
        }
        self.remark(
            Part::Addresses,
            line,
            true,
            "its customer is not in the customers' file, or was refused",
        );
    }

    async fn group(&mut self, conn: &mut Conn, name: &Option<String>) -> Result<i64> {
        if let Some(id) = self.groups.get(name).copied().or(self.is_dry_run.then_some(0)) {
            return Ok(id);
        }
        let id = db::groups::id_of(conn, self.visit.store().id, name.as_deref()).await?;
        self.groups.insert(name.clone(), id);
        Ok(id)
    }
}
