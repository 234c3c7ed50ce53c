//! The half of an import that writes. Each batch is one transaction, so a run that is cut short leaves whole customers.

use super::{
    files::{Watcher, fingerprint},
    reading::{PersonRow, Record},
};
use crate::{
    crypto::old::OldHash,
    db::{
        self, Conn,
        imported::{Existing, NewAddress, Person},
    },
    domain::{
        CustomerId, Postal,
        forms::AddressForm,
        import::{Part, Remark, Report},
    },
    service::{Result, Visit},
};
use std::collections::{BTreeMap, HashMap, HashSet};

pub(super) struct Writing<'a> {
    pub visit: &'a Visit,
    pub is_dry_run: bool,
    pub report: Report,
    pub watcher: &'a mut dyn Watcher,
    /// Registrations that gave way, for the caller to record.
    pub replaced: Vec<CustomerId>,
    groups: HashMap<Option<String>, i64>,
    /// By the reference that the addresses' file uses: the customer, and their default address's old id.
    owners: BTreeMap<i64, (CustomerId, u32)>,
    /// The references of customers who are left out on purpose, and their addresses with them.
    left_out: HashSet<i64>,
    /// A dry run gives its customers ids below zero.
    pretend_ids: std::ops::RangeFrom<i64>,
}

/// An address on its way to a customer's book.
type Incoming = (CustomerId, AddressForm);

impl<'a> Writing<'a> {
    pub fn new(visit: &'a Visit, is_dry_run: bool, watcher: &'a mut dyn Watcher) -> Self {
        Self {
            visit,
            is_dry_run,
            watcher,
            report: Report::default(),
            replaced: Vec::new(),
            groups: HashMap::new(),
            owners: BTreeMap::new(),
            left_out: HashSet::new(),
            pretend_ids: 1..,
        }
    }

    fn tell(&mut self, remark: Remark) {
        self.report.refused += u64::from(remark.is_refusal);
        self.report.warnings += u64::from(!remark.is_refusal && remark.line.is_some());
        self.watcher.remark(remark);
    }

    pub fn remark(&mut self, part: Part, line: u64, is_refusal: bool, text: impl Into<String>) {
        self.tell(Remark { part, line: Some(line), is_refusal, text: text.into() });
    }

    /// Passes on what needs no database, and returns the people and the addresses.
    pub fn sort(&mut self, records: Vec<Record>) -> (Vec<PersonRow>, Vec<Record>) {
        let (mut people, mut addresses) = (Vec::with_capacity(records.len()), Vec::new());
        for record in records {
            match record {
                Record::Person(row) => people.push(*row),
                Record::Address { .. } => addresses.push(record),
                Record::LeftOut(reference) => {
                    self.report.left_out += 1;
                    self.left_out.extend(reference);
                }
                Record::Remark(remark) => self.tell(remark),
            }
        }
        (people, addresses)
    }

    pub async fn write(
        &mut self,
        conn: &mut Conn,
        mut people: Vec<PersonRow>,
        addresses: Vec<Record>,
    ) -> Result<()> {
        let ids = self.people(conn, &mut people).await?;
        let mut incoming = Vec::new();
        for (row, id) in people.into_iter().zip(ids) {
            let Some(id) = id else { continue };
            self.owners.extend(row.reference.map(|(reference, default)| (reference, (id, default))));
            incoming.extend(row.addresses.into_iter().map(|form| (id, form)));
        }
        for record in addresses {
            let Record::Address { line, owner, id, mut form } = record else { continue };
            let Some((owner, default)) = self.owners.get(&owner).copied() else {
                if self.left_out.contains(&owner) {
                    self.report.left_out += 1;
                    continue;
                }
                self.remark(
                    Part::Addresses,
                    line,
                    true,
                    "its customer is not in the customers' file, or was refused",
                );
                continue;
            };
            if default != 0 && id != 0 {
                (form.default_billing, form.default_shipping) = (Some(id == default), Some(id == default));
            }
            incoming.push((owner, *form));
        }
        self.addresses(conn, incoming).await
    }

    /// The id of each, unless they were refused.
    async fn people(&mut self, conn: &mut Conn, rows: &mut [PersonRow]) -> Result<Vec<Option<CustomerId>>> {
        let (store, now) = (self.visit.store().id, self.visit.now());
        let existing = db::imported::at_addresses(conn, store, rows.iter().map(|row| &row.person)).await?;
        let members = rows.iter().filter(|row| !row.person.is_guest).map(|row| row.person.email.clone());
        let left_behind = db::imported::left_behind(conn, store, members.collect()).await?;
        let mut known: HashMap<(String, i64), CustomerId> = HashMap::new();
        let (mut new, mut is_new, mut has_moved) =
            (Vec::new(), vec![false; rows.len()], vec![false; rows.len()]);
        for (index, row) in rows.iter().enumerate() {
            let identity = (row.person.email.as_str().to_owned(), row.person.key);
            // A store's own export holds its unproven accounts too, and they are nobody else's.
            let gives_way = |found: &Existing| {
                found.is_unproven_registration
                    && (found.is_pending || row.person.created_at != Some(found.created_at))
            };
            match existing.get(&identity) {
                found
                    if found.is_none_or(gives_way)
                        && !row.person.is_guest
                        && left_behind.contains(&row.person.email) =>
                {
                    self.report.present += u64::from(!row.is_repeat);
                    has_moved[index] = true;
                    self.left_out.extend(row.reference.map(|(reference, _)| reference));
                    continue;
                }
                Some(found) if gives_way(found) && !row.is_repeat => {
                    if !found.is_pending {
                        self.remark(Part::Customers, row.line, false, "an account in use has this address without having proven it; this customer takes its place, and it is deleted");
                    }
                    self.report.replaced += 1;
                    self.replaced.push(found.id);
                    if !self.is_dry_run {
                        db::customers::delete(conn, store, found.id).await?;
                    }
                }
                Some(found) if !gives_way(found) => {
                    if row.person.is_blocked && !found.is_blocked && !row.is_repeat {
                        self.remark(
                            Part::Customers,
                            row.line,
                            false,
                            "the file blocks this customer, who is here already and stays unblocked",
                        );
                    }
                    known.insert(identity, found.id);
                    if !row.is_repeat {
                        self.refresh_hash(conn, found, &row.person).await?;
                    }
                    self.report.present += u64::from(!row.is_repeat || row.addresses.is_empty());
                    continue;
                }
                _ if row.is_repeat => {
                    self.report.present += u64::from(row.addresses.is_empty());
                    continue;
                }
                _ => {}
            }
            is_new[index] = true;
            new.push(index);
        }
        self.drop_taken_usernames(conn, rows, &new).await?;

        let mut with_groups = Vec::with_capacity(new.len());
        for index in new {
            with_groups.push((&rows[index].person, self.group(conn, &rows[index].person.group).await?));
        }
        if self.is_dry_run {
            let pretend = with_groups
                .iter()
                .zip(&mut self.pretend_ids)
                .map(|((person, _), id)| ((person.email.as_str().to_owned(), person.key), CustomerId(-id)));
            known.extend(pretend);
        } else {
            known.extend(db::imported::insert_people(conn, store, &with_groups, now).await?);
        }

        let mut ids = Vec::with_capacity(rows.len());
        for ((row, is_new), has_moved) in rows.iter().zip(is_new).zip(has_moved) {
            let id = known.get(&(row.person.email.as_str().to_owned(), row.person.key)).copied();
            match id {
                Some(_) if is_new => {
                    self.report.created += 1;
                    self.report.without_password +=
                        u64::from(row.person.hash.is_none() && !row.person.is_guest);
                }
                None if is_new => self.remark(
                    Part::Customers,
                    row.line,
                    true,
                    "someone took this address or username just now; run the import again",
                ),
                _ => {}
            }
            // In a dry run, the first row of a repeat may have been in an earlier batch.
            ids.push(id.or_else(|| {
                self.pretend_ids.next().filter(|_| self.is_dry_run && !has_moved).map(|id| CustomerId(-id))
            }));
        }
        Ok(ids)
    }

    /// A later file can bring a hash that the first lacked or got wrong, for as long as nobody has used or replaced it.
    async fn refresh_hash(&mut self, conn: &mut Conn, found: &Existing, person: &Person) -> Result<()> {
        let Some(hash) = person.hash.as_ref().filter(|_| found.has_untouched_password) else { return Ok(()) };
        let differs = match found.hash.as_ref().map(OldHash::read) {
            None => Some(true),
            Some(stored) => {
                stored.zip(OldHash::read(hash)).map_or(Some(false), |(stored, new)| stored.differs_from(&new))
            }
        };
        // Where it cannot be told, the file's hash goes in to be wrapped again, or a replaced password would go on working.
        if differs != Some(false)
            && (self.is_dry_run || db::imported::swap_hash(conn, found.id, found.hash.as_ref(), hash).await?)
        {
            self.report.updated += u64::from(differs.is_some());
        }
        Ok(())
    }

    async fn drop_taken_usernames(
        &mut self,
        conn: &mut Conn,
        rows: &mut [PersonRow],
        new: &[usize],
    ) -> Result<()> {
        let wanted: Vec<_> = new
            .iter()
            .filter_map(|index| Some((*index, rows[*index].person.identity.username.as_ref()?.key())))
            .collect();
        let keys = wanted.iter().map(|(_, key)| key.as_str());
        let mut taken: HashSet<_> =
            db::imported::taken_usernames(conn, self.visit.store().id, keys, &self.replaced)
                .await?
                .into_iter()
                .collect();
        for (index, key) in wanted {
            if !taken.insert(key) {
                rows[index].person.identity.username = None;
                self.remark(
                    Part::Customers,
                    rows[index].line,
                    false,
                    "the username is taken, so this customer signs in by e-mail address",
                );
            }
        }
        Ok(())
    }

    async fn group(&mut self, conn: &mut Conn, name: &Option<String>) -> Result<i64> {
        if let Some(id) = self.groups.get(name).copied().or(self.is_dry_run.then_some(0)) {
            return Ok(id);
        }
        let id = db::groups::id_of(conn, self.visit.store().id, name.as_deref()).await?;
        self.groups.insert(name.clone(), id);
        Ok(id)
    }

    /// Adds those that a book lacks. A default goes to the first address that claims it, or else to the first of all.
    async fn addresses(&mut self, conn: &mut Conn, incoming: Vec<Incoming>) -> Result<()> {
        let stored =
            db::imported::books(conn, self.visit.store().id, incoming.iter().map(|(owner, _)| *owner))
                .await?;
        let (mut held, mut taken) = (HashSet::new(), HashMap::<i64, [bool; 2]>::new());
        let mut unedited = HashMap::new();
        for (owner, address, key) in stored {
            unedited.extend(
                key.filter(|key| *key == key_of(&address.postal)).map(|key| ((owner.0, key), address.id)),
            );
            held.extend([Some(key_of(&address.postal)), key].into_iter().flatten().map(|key| (owner.0, key)));
            let defaults = taken.entry(owner.0).or_default();
            *defaults = [defaults[0] || address.default_billing, defaults[1] || address.default_shipping];
        }
        let (mut new, mut places, mut claims) = (Vec::<NewAddress>::new(), HashMap::new(), Vec::new());
        // One that the file still has as it is stored is not the lesser copy of another.
        for (owner, form) in incoming.iter().filter(|_| !held.is_empty()) {
            unedited.remove(&(owner.0, key_of(&form.postal)));
        }
        for (owner, form) in incoming {
            let key = key_of(&form.postal);
            if held.contains(&(owner.0, key)) {
                continue;
            }
            let lesser = (!unedited.is_empty())
                .then(|| lesser_keys(&form.postal))
                .into_iter()
                .flatten()
                .find_map(|key| unedited.remove(&(owner.0, key)));
            if let Some(id) = lesser {
                if !self.is_dry_run {
                    db::imported::complete_address(conn, id, &form.postal, key).await?;
                }
                held.insert((owner.0, key));
            } else {
                let place = *places.entry((owner.0, key)).or_insert(new.len());
                claims.push((place, [form.default_billing, form.default_shipping]));
                if place == new.len() {
                    new.push(NewAddress { owner, postal: form.postal, key, defaults: [false; 2] });
                }
            }
        }
        for wanted in [Some(true), None] {
            for (place, claim) in &claims {
                let taken = taken.entry(new[*place].owner.0).or_default();
                for purpose in 0..2 {
                    if claim[purpose] == wanted && !std::mem::replace(&mut taken[purpose], true) {
                        new[*place].defaults[purpose] = true;
                    }
                }
            }
        }
        self.report.addresses += new.len() as u64;
        if !self.is_dry_run {
            db::imported::insert_addresses(conn, self.visit.store().id, &new).await?;
        }
        Ok(())
    }
}

/// Stored, so it must stay the same in later releases.
fn key_of(postal: &Postal) -> i64 {
    let optional = [
        &postal.first_name,
        &postal.last_name,
        &postal.company,
        &postal.region,
        &postal.postcode,
        &postal.phone,
        &postal.vat_id,
    ];
    let street = postal.street.join("\n");
    let parts: Vec<_> = optional
        .iter()
        .map(|part| part.as_deref().unwrap_or_default())
        .chain([street.as_str(), &postal.city, postal.country.code()])
        .collect();
    fingerprint(&parts)
}

/// The keys that it had in a run that left out its region, its phone number or both.
fn lesser_keys(postal: &Postal) -> [i64; 3] {
    [(None, postal.phone.clone()), (postal.region.clone(), None), (None, None)]
        .map(|(region, phone)| key_of(&Postal { region, phone, ..postal.clone() }))
}
