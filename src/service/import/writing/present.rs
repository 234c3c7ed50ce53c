//! Rows about people whom the store knows or has known.

use super::state::Writing;
use crate::{
    crypto::{Digest, old::OldHash},
    db::{
        self, Conn,
        imported::{Addition, Existing, Person},
    },
    domain::{Consent, FieldValues},
    service::{
        Result, Visit,
        base::departed,
        import::reading::{PersonRow, who},
    },
};
use std::collections::{HashMap, HashSet};

pub enum Fate<'a> {
    /// With the unproven registration that holds their address, if there is one.
    New(Option<&'a Existing>),
    Present(&'a Existing),
    /// They are here under another e-mail address, so the row is out of date.
    Moved,
    Departed,
}

/// What the database says about the people of one step.
pub struct Known {
    by_address: HashMap<i64, Existing>,
    by_uid: HashMap<Option<String>, Existing>,
    left_behind: HashSet<String>,
    departed: HashSet<String>,
}

fn digests(visit: &Visit, person: &Person) -> impl Iterator<Item = Digest> + use<> {
    let by_uid = person.uid.as_ref().map(|uid| departed::by_uid(visit, uid));
    by_uid.into_iter().chain([departed::by_email(visit, &person.email, person.is_guest)])
}

impl Known {
    pub async fn look_up(visit: &Visit, conn: &mut Conn, rows: &[PersonRow]) -> Result<Self> {
        let (store, people): (_, Vec<_>) = (visit.store().id, rows.iter().map(|row| &row.person).collect());
        let at_addresses = db::imported::at_addresses(conn, store, &people).await?;
        let with_uids = db::imported::with_uids(
            conn,
            store,
            people.iter().filter_map(|person| person.uid.clone()).collect(),
        )
        .await?;
        let has_departed = db::departed::has_any(conn, store).await?;
        let asked =
            people.iter().filter(|_| has_departed).flat_map(|person| digests(visit, person)).collect();
        Ok(Self {
            by_address: at_addresses.into_iter().map(|found| (who(&found.email, found.key), found)).collect(),
            by_uid: with_uids.into_iter().map(|found| (found.uid.clone(), found)).collect(),
            left_behind: db::imported::left_behind(conn, store, &people).await?,
            departed: db::departed::among(conn, store, asked).await?,
        })
    }

    pub fn fate(&self, visit: &Visit, PersonRow { person, who, .. }: &PersonRow) -> Fate<'_> {
        if let Some(found) = self.by_uid.get(&person.uid) {
            return if found.email == person.email { Fate::Present(found) } else { Fate::Moved };
        }
        if !self.departed.is_empty() && digests(visit, person).any(|digest| self.departed.contains(&digest.0))
        {
            return Fate::Departed;
        }
        // An export from before there were uids holds a store's own unproven accounts too, and they are nobody else's.
        let gives_way = |found: &Existing| {
            found.is_unproven_registration
                && (found.is_pending || person.created_at != Some(found.created_at))
        };
        match self.by_address.get(who) {
            Some(found) if !gives_way(found) => Fate::Present(found),
            _ if !person.is_guest && self.left_behind.contains(person.email.as_str()) => Fate::Moved,
            in_the_way => Fate::New(in_the_way),
        }
    }
}

impl Writing<'_> {
    pub(super) async fn replace(&mut self, conn: &mut Conn, found: &Existing, row: &PersonRow) -> Result<()> {
        if !found.is_pending {
            self.warn(row, "an account in use has this address without having proven it; this customer takes its place, and it is deleted");
        }
        self.report.replaced += 1;
        self.replaced.push((found.id, found.uid.clone()));
        if !self.is_dry_run {
            db::customers::delete(conn, self.visit.store().id, found.id).await?;
        }
        Ok(())
    }

    /// Gives someone who is here already what an earlier run lacked. What they or staff have changed since stays.
    pub(super) async fn complete(
        &mut self,
        conn: &mut Conn,
        found: &Existing,
        row: &PersonRow,
    ) -> Result<()> {
        let person = &row.person;
        self.report.present += u64::from(!row.is_repeat || row.addresses.is_empty());
        if found.is_imported || (person.uid.is_some() && person.uid == found.uid) {
            self.count(&row.taken);
        }
        if row.is_repeat {
            return Ok(());
        }
        if person.is_blocked && !found.is_blocked {
            self.warn(row, "the file blocks this customer, who is here already and stays unblocked");
        }
        if person.uid.is_some() && person.uid != found.uid {
            self.warn(
                row,
                format!(
                    "this address has an account here already, which keeps its own uid and the id {}",
                    found.id.0
                ),
            );
        }
        if let Some(wanted) = person.id.filter(|id| *id != found.id && person.uid == found.uid) {
            self.warn(
                row,
                format!("{} has the id {} here, and not {}", person.email.as_str(), found.id.0, wanted.0),
            );
        }
        self.refresh_hash(conn, found, person).await?;

        let is_as_imported = found.is_imported && !found.has_changed_email;
        let changes_group = match &found.group {
            (_, true) => false,
            (None, _) => person.group.is_some() && !self.is_default_group(conn, &person.group).await?,
            (present, _) => *present == row.unnamed_group && *present != person.group,
        };
        // A later file can withdraw a consent that an import brought, and never gives back a withdrawn one.
        let changes_consent = |new: &&Consent| match &found.consent {
            None => new.is_given,
            Some(old) => old.is_given && !new.is_given && old.source == Consent::IMPORT,
        };
        // Only while nobody has edited them here, or a value that its customer has cleared would come back.
        let own_fields: FieldValues =
            person.own_fields.clone().into_iter().chain(found.own_fields.clone()).collect();
        let addition = Addition {
            own_fields: Some(own_fields)
                .filter(|all| is_as_imported && !found.was_edited && *all != found.own_fields),
            old_id: person
                .old_id
                .as_ref()
                .filter(|_| !found.has_old_id && (found.is_vetted || found.is_proven)),
            proven_at: person.proven_at.filter(|_| is_as_imported && !found.is_proven),
            group: if changes_group && is_as_imported {
                Some(self.group(conn, &person.group).await?)
            } else {
                None
            },
            consent: person
                .consent
                .as_ref()
                .filter(changes_consent)
                .filter(|_| found.is_vetted || found.is_proven),
        };
        if addition != Addition::default() {
            self.report.completed += 1;
            if !self.is_dry_run {
                db::imported::add(conn, found.id, &addition).await?;
                self.to_reindex.extend(addition.old_id.map(|_| found.id));
            }
        }
        Ok(())
    }

    async fn is_default_group(&mut self, conn: &mut Conn, name: &Option<String>) -> Result<bool> {
        if self.default_group.is_none() {
            let groups = db::groups::of_store(conn, self.visit.store().id).await?;
            self.default_group = groups.into_iter().find(|group| group.is_default).map(|group| group.name);
        }
        Ok(*name == self.default_group)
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
            && (self.is_dry_run
                || db::old_hashes::swap_hash(conn, found.id, found.hash.as_ref(), hash).await?)
        {
            self.report.updated += u64::from(differs.is_some());
        }
        Ok(())
    }
}
