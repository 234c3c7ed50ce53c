//! Adding the addresses that customers' books lack.

use super::state::{Owner, Writing};
use crate::{
    db::{self, Conn, imported_addresses::NewAddress},
    domain::{AddressId, CustomerId, Postal, forms::AddressForm, marks},
    service::{Result, import::files::fingerprint},
};
use std::collections::HashMap;

/// An address on its way to a customer's book.
pub(super) struct Incoming {
    pub owner: Owner,
    pub form: AddressForm,
    /// It is in the row that has just made its owner, so their book is empty and their search terms have it.
    pub came_with_owner: bool,
}

/// One customer's addresses, by their keys.
#[derive(Default)]
struct Book {
    /// What they are now, and what they were when imported.
    held: Vec<i64>,
    /// The imported ones that nobody has edited, each also by the key that it has without escapes and invisible marks.
    unedited: Vec<([i64; 2], AddressId)>,
    /// Whether it has a default for billing, and one for shipping.
    has_default: [bool; 2],
    new: Vec<NewAddress>,
    /// What the file says about each new address, by its place in `new`. It may name one twice.
    claims: Vec<(usize, [Option<bool>; 2])>,
    is_outdated_in_search: bool,
}

impl Book {
    /// The stored address that is this one with fewer parts.
    fn take_lesser_copy(&mut self, postal: &Postal) -> Option<AddressId> {
        let keys = (!self.unedited.is_empty()).then(|| lesser_keys(postal))?;
        let place = self.unedited.iter().position(|(own, _)| own.iter().any(|key| keys.contains(key)))?;
        Some(self.unedited.remove(place).1)
    }

    fn add(&mut self, form: AddressForm, key: i64) {
        let place = self.new.iter().position(|new| new.key == key).unwrap_or(self.new.len());
        self.claims.push((place, [form.default_billing, form.default_shipping]));
        if place == self.new.len() {
            self.new.push(NewAddress { postal: form.postal, key, defaults: [false; 2] });
        }
    }

    /// A default goes to the first address that claims it, or else to the first that does not decline it.
    fn settle_defaults(&mut self) {
        for purpose in (0..2).filter(|purpose| !self.has_default[*purpose]) {
            let first_with = |wanted| self.claims.iter().find(|(_, claim)| claim[purpose] == wanted);
            if let Some((place, _)) = first_with(Some(true)).or_else(|| first_with(None)) {
                self.new[*place].defaults[purpose] = true;
            }
        }
    }
}

impl Writing<'_> {
    pub(super) async fn addresses(&mut self, conn: &mut Conn, incoming: Vec<Incoming>) -> Result<()> {
        let mut books = self.stored_books(conn, &incoming).await?;
        let keys: Vec<_> = incoming.iter().map(|each| key_of(&each.form.postal)).collect();
        // One that the file still has as it is stored is not the lesser copy of another.
        for (each, key) in incoming.iter().zip(&keys) {
            books.entry(each.owner).or_default().unedited.retain(|([stored, _], _)| stored != key);
        }
        let mut owners = Vec::new();
        for (Incoming { owner, form, came_with_owner }, key) in incoming.into_iter().zip(keys) {
            let book = books.entry(owner).or_default();
            if book.held.contains(&key) {
                continue;
            }
            owners.push(owner);
            book.is_outdated_in_search |= !came_with_owner;
            let Some(id) = book.take_lesser_copy(&form.postal) else {
                book.add(form, key);
                continue;
            };
            book.held.push(key);
            if !self.is_dry_run {
                db::imported_addresses::complete(conn, id, &form.postal, key).await?;
            }
        }
        let mut new = Vec::new();
        for (owner, mut book) in owners.into_iter().filter_map(|owner| books.remove_entry(&owner)) {
            book.settle_defaults();
            self.report.addresses += book.new.len() as u64;
            if let (Owner::Stored(id), false) = (owner, self.is_dry_run) {
                new.extend(book.new.into_iter().map(|address| (CustomerId(id), address)));
                self.to_reindex.extend(book.is_outdated_in_search.then_some(CustomerId(id)));
            }
        }
        Ok(db::imported_addresses::insert(conn, self.visit.store().id, &new).await?)
    }

    async fn stored_books(&mut self, conn: &mut Conn, incoming: &[Incoming]) -> Result<HashMap<Owner, Book>> {
        let earlier = incoming.iter().filter_map(|each| match each.owner {
            Owner::Stored(id) if !each.came_with_owner => Some(CustomerId(id)),
            _ => None,
        });
        let mut books = HashMap::<_, Book>::new();
        for (owner, address, imported_as) in
            db::imported_addresses::books(conn, self.visit.store().id, earlier.collect()).await?
        {
            let (book, key) = (books.entry(Owner::Stored(owner.0)).or_default(), key_of(&address.postal));
            book.held.extend([key].into_iter().chain(imported_as));
            book.unedited.extend(
                (imported_as == Some(key)).then(|| ([key, key_of(&unescaped(address.postal))], address.id)),
            );
            book.has_default[0] |= address.default_billing;
            book.has_default[1] |= address.default_shipping;
        }
        Ok(books)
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

/// Release 1 stored an address as its file had it.
fn unescaped(mut postal: Postal) -> Postal {
    let optional = [
        &mut postal.first_name,
        &mut postal.last_name,
        &mut postal.company,
        &mut postal.region,
        &mut postal.postcode,
    ];
    for text in optional.into_iter().flatten().chain(&mut postal.street).chain([&mut postal.city]) {
        *text = marks::without_marks(&htmlize::unescape_attribute(text.as_str())).into_owned();
    }
    postal
}

/// Its key, and those that it had in a run that left out one or more of these parts.
fn lesser_keys(postal: &Postal) -> Vec<i64> {
    let leave_out: [fn(&mut Postal); 4] = [
        |postal| postal.region = None,
        |postal| postal.phone = None,
        |postal| (postal.first_name, postal.last_name, postal.company) = (None, None, None),
        |postal| {
            postal.first_name =
                postal.first_name.as_ref().and_then(|name| Some(name.rsplit_once(' ')?.0.to_owned()))
        },
    ];
    let mut copies = vec![postal.clone()];
    for change in leave_out {
        let mut lesser = copies.clone();
        lesser.iter_mut().for_each(change);
        copies.extend(lesser);
    }
    copies.iter().map(key_of).collect()
}
