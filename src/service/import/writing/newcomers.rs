//! Making the customers who are not here yet.

use super::state::{Owner, Writing};
use crate::{
    crypto::random,
    db::{self, Conn, imported::NewPerson},
    domain::{CustomerId, Username},
    service::{Result, import::reading::PersonRow},
};
use std::collections::{HashMap, HashSet};

/// From this many new customers on, an import is large enough to mind where their uids go in the index.
const MANY: u64 = 10_000;

impl Writing<'_> {
    /// Returns each by [`PersonRow::who`], unless someone was quicker.
    pub(super) async fn create(
        &mut self,
        conn: &mut Conn,
        rows: &mut [PersonRow],
    ) -> Result<HashMap<i64, Owner>> {
        self.drop_taken_usernames(conn, rows).await?;
        let kept_ids = self.kept_ids(conn, rows).await?;
        let ids =
            if self.is_dry_run { vec![None; rows.len()] } else { self.insert(conn, rows, &kept_ids).await? };
        let mut made = HashMap::with_capacity(rows.len());
        for ((row, id), kept) in rows.iter().zip(ids).zip(kept_ids) {
            let owner =
                id.map(|id| Owner::Stored(id.0)).or(self.is_dry_run.then_some(Owner::Imagined(row.who)));
            let Some(owner) = owner else { continue };
            made.insert(row.who, owner);
            self.report.created += 1;
            self.report.without_password += u64::from(row.person.hash.is_none() && !row.person.is_guest);
            if let Some(wanted) = row.person.id.filter(|_| kept.is_none()) {
                let new = id.map_or_else(|| "a new one".to_owned(), |id| format!("the id {}", id.0));
                self.report.renumbered += 1;
                self.warn(
                    row,
                    format!(
                        "the id {} has been used here, so {} gets {new}",
                        wanted.0,
                        row.person.email.as_str()
                    ),
                );
            }
        }
        Ok(made)
    }

    /// For each row, the id from its file if nobody has ever had it here.
    async fn kept_ids(&mut self, conn: &mut Conn, rows: &[PersonRow]) -> Result<Vec<Option<CustomerId>>> {
        if let Some(highest) = self.ids_to_reserve.take_if(|_| !rows.is_empty() && !self.is_dry_run) {
            db::ids::reserve(conn, highest).await?;
        }
        let mut free =
            db::ids::never_used(conn, rows.iter().filter_map(|row| Some(row.person.id?.0)).collect()).await?;
        Ok(rows.iter().map(|row| row.person.id.filter(|id| free.remove(&id.0))).collect())
    }

    async fn insert(
        &mut self,
        conn: &mut Conn,
        rows: &mut [PersonRow],
        kept_ids: &[Option<CustomerId>],
    ) -> Result<Vec<Option<CustomerId>>> {
        let (store, mut neighbours) = (self.visit.store().id, random::neighbouring_uids());
        let mut people = Vec::with_capacity(rows.len());
        for (PersonRow { person, .. }, id) in rows.iter().zip(kept_ids) {
            let uid = person
                .uid
                .clone()
                .or_else(|| (self.report.created >= MANY).then(|| neighbours.next()).flatten());
            let group = self.group(conn, &person.group).await?;
            people.push(NewPerson { person, id: *id, uid: uid.unwrap_or_else(random::uid), group });
        }
        let ids = db::imported::insert_people(conn, store, &people, self.visit.now()).await?;
        let texts: Vec<_> = rows
            .iter_mut()
            .zip(&ids)
            .filter_map(|(row, id)| Some(((*id)?, store, std::mem::take(&mut row.terms))))
            .collect();
        db::search_terms::add(conn, &texts).await?;
        Ok(ids)
    }

    async fn drop_taken_usernames(&mut self, conn: &mut Conn, rows: &mut [PersonRow]) -> Result<()> {
        let keys: Vec<_> =
            rows.iter().map(|row| row.person.identity.username.as_ref().map(Username::key)).collect();
        let leaving: Vec<_> = self.replaced.iter().map(|(id, _)| *id).collect();
        let wanted = keys.iter().flatten().cloned().collect();
        let mut taken = db::imported::taken_usernames(conn, self.visit.store().id, wanted, &leaving).await?;
        // An e-mail address signs in its holder, whoever else has it as a username.
        let members: HashSet<_> = rows
            .iter()
            .filter(|row| !row.person.is_guest)
            .map(|row| row.person.email.as_str().to_owned())
            .collect();
        for (row, key) in rows.iter_mut().zip(keys) {
            let is_anothers_address =
                |key: &String| members.contains(key) && key != row.person.email.as_str();
            if key.is_some_and(|key| is_anothers_address(&key) || !taken.insert(key)) {
                row.person.identity.username = None;
                row.taken.retain(|column| Some(*column) != row.username_column);
                self.warn(row, "the username is taken, so this customer signs in by e-mail address");
            }
        }
        Ok(())
    }
}
