//! Customers and their addresses as one CSV file, which `--from latchkey` reads.

pub use super::backup::back_up;

use super::formulas::as_text;
use crate::{
    db::{self, imported::Person},
    domain::{Address, CustomerId, OwnField, Timestamp},
    service::{
        Result,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};
use anyhow::Context;
use std::io::Write;

const PAGE: u32 = 500;
const HEADER: &str = "id,email,email_proven_at,username,first_name,last_name,is_guest,blocked,group,group_pinned,language,date_of_birth,gender,phone,\
tax_number,created_at,last_sign_in_at,password_hash,address_first_name,address_last_name,address_company,address_street,address_city,address_region,\
address_postcode,address_country,address_phone,address_vat_id,address_default_billing,address_default_shipping,\
uid,old_id,old_system,marketing_consent,marketing_consent_at,marketing_consent_source";

fn flag(is_set: bool) -> Option<String> {
    Some(u8::from(is_set).to_string())
}

/// They come after the address, so that a program that reads earlier exports by position keeps working.
fn last_cells(Person { uid, old_id, consent, .. }: &Person) -> [Option<String>; 6] {
    let ((old_id, old_system), consent) =
        (old_id.clone().map(|old| (old.id, old.system)).unzip(), consent.as_ref());
    [
        uid.clone(),
        old_id,
        old_system,
        flag(consent.is_some_and(|consent| consent.is_given)),
        consent.map(|consent| consent.at.rfc3339()),
        consent.map(|consent| consent.source.clone()),
    ]
}

fn field_cell(field: &OwnField, person: &Person) -> Option<String> {
    let value = field.value_in(&person.own_fields);
    value.as_bool().map_or_else(|| value.as_str().map(str::to_owned), flag)
}

fn person_cells(person: Person, with_hash: bool) -> [Option<String>; 18] {
    let (identity, details, time) =
        (person.identity, person.details, |at: Option<Timestamp>| at.map(Timestamp::rfc3339));
    [
        person.id.map(|id| id.0.to_string()),
        Some(person.email.as_str().to_owned()),
        time(person.proven_at),
        identity.username.map(|name| name.as_str().to_owned()),
        Some(identity.first_name),
        Some(identity.last_name),
        flag(person.is_guest),
        flag(person.is_blocked),
        person.group,
        flag(person.group_pinned),
        details.language,
        details.date_of_birth,
        details.gender,
        details.phone,
        details.tax_number,
        time(person.created_at),
        time(person.last_sign_in_at),
        // Only an imported hash has a semicolon, in its JSON. Spelt like this, it gets no apostrophe.
        person.hash.filter(|_| with_hash).map(|hash| hash.0.replace(';', "\\u003b")),
    ]
}

fn address_cells(Address { postal, default_billing, default_shipping, .. }: Address) -> [Option<String>; 12] {
    [
        postal.first_name,
        postal.last_name,
        postal.company,
        Some(postal.street.join("\n")),
        Some(postal.city),
        postal.region,
        postal.postcode,
        Some(postal.country.code().to_owned()),
        postal.phone,
        postal.vat_id,
        flag(default_billing),
        flag(default_shipping),
    ]
}

/// A customer has one row for each address, so the file survives sorting. Returns how many customers it holds.
pub async fn write(
    permit: &Permit<may::ManageCustomers>,
    with_hashes: bool,
    mut output: impl Write,
) -> Result<u64> {
    if with_hashes {
        permit.require_owner()?;
    }
    let own_fields = &permit.visit().store().own_fields;
    let (store, mut tx) = (permit.visit().store().id, permit.visit().app.db.write().await?);
    events::audit(
        permit.visit(),
        &mut tx,
        Entry::new(Action::CustomersExported).fields(if with_hashes { &["password_hash"] } else { &[] }),
    )
    .await?;
    permit.visit().app.commit(tx).await?;

    // Without the mark, Excel takes UTF-8 for a code page.
    let own_names: String = own_fields.iter().map(|field| format!(",{}", field.name())).collect();
    write!(output, "\u{feff}{HEADER}{own_names}\r\n").context("cannot write")?;
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(output);
    let (mut after, mut count) = (CustomerId(0), 0);
    loop {
        let mut conn = permit.visit().app.db.read().await?;
        let people = db::imported::people_after(&mut conn, store, after, PAGE).await?;
        let mut books = db::imported_addresses::books(
            &mut conn,
            store,
            people.iter().filter_map(|person| person.id).collect(),
        )
        .await?;
        let Some(last) = people.last().and_then(|person| person.id) else { break };
        (after, count) = (last, count + people.len() as u64);
        for person in people {
            let own_values = own_fields.iter().map(|field| field_cell(field, &person));
            let further: Vec<_> = last_cells(&person).into_iter().chain(own_values).collect();
            let (id, own) = (person.id, person_cells(person, with_hashes));
            let mut addresses: Vec<_> = books
                .extract_if(.., |(owner, ..)| Some(*owner) == id)
                .map(|(_, address, _)| address_cells(address))
                .collect();
            addresses.resize(addresses.len().max(1), Default::default());
            for address in addresses {
                csv.write_record(
                    own.iter()
                        .cloned()
                        .chain(address)
                        .chain(further.clone())
                        .map(|cell| as_text(&cell.unwrap_or_default())),
                )
                .context("cannot write")?;
            }
        }
    }
    csv.flush().context("cannot write")?;
    Ok(count)
}
