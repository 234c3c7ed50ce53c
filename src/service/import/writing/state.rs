//! What a run keeps from one step to the next.

use crate::{
    db::{self, Conn},
    domain::{
        CustomerId,
        import::{ColumnCount, Part, Remark, Report},
    },
    service::{
        Result, Visit,
        import::{
            files::Watcher,
            reading::{AddressRow, PersonRow, Record},
            tally::Counted,
        },
    },
};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Whom a row's addresses go to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Stored(i64),
    /// A customer whom a dry run would have made, by [`PersonRow::who`].
    Imagined(i64),
}

pub struct Writing<'a> {
    pub visit: &'a Visit,
    pub is_dry_run: bool,
    pub report: Report,
    pub watcher: &'a mut dyn Watcher,
    /// Registrations that gave way, with their uids, for the caller to record.
    pub replaced: Vec<(CustomerId, Option<String>)>,
    /// The file's highest id, until the ids up to it have been reserved.
    pub(super) ids_to_reserve: Option<i64>,
    groups: HashMap<Option<String>, i64>,
    pub(super) default_group: Option<String>,
    /// Those of this step whose search terms are out of date.
    pub(super) to_reindex: Vec<CustomerId>,
    /// By each reference that the addresses' file may use: the customer, and their default address's old id.
    pub(super) owners: BTreeMap<i64, (Owner, u32)>,
    /// The references of customers who are left out on purpose, and their addresses with them.
    pub(super) left_out: HashSet<i64>,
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

    pub(super) fn remark(&mut self, part: Part, line: u64, is_refusal: bool, text: impl Into<String>) {
        self.tell(Remark { part, line: Some(line), is_refusal, text: text.into() });
    }

    pub(super) fn warn(&mut self, row: &PersonRow, text: impl Into<String>) {
        self.remark(Part::Customers, row.line, false, text);
    }

    pub(super) fn count(&mut self, taken: &[Counted]) {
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

    pub(super) async fn group(&mut self, conn: &mut Conn, name: &Option<String>) -> Result<i64> {
        if let Some(id) = self.groups.get(name).copied().or(self.is_dry_run.then_some(0)) {
            return Ok(id);
        }
        let id = db::groups::id_of(conn, self.visit.store().id, name.as_deref()).await?;
        self.groups.insert(name.clone(), id);
        Ok(id)
    }
}
