//! Writing some hundred rows: who is new, who is here already, and whose each address is.

use super::{
    books::Incoming,
    present::{Fate, Known},
    state::{Owner, Writing},
};
use crate::{
    db::{self, Conn},
    domain::import::Part,
    service::{
        Result,
        import::reading::{AddressRow, PersonRow},
    },
};

impl Writing<'_> {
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
}
